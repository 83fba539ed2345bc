import { newElysia, serveElysia } from "../elysia_setup.mjs";

export default function ({ runtime }) {
  const app = newElysia(runtime).post("/users", ({ body, status }) => status(201, body));
  return serveElysia(app, runtime);
}
