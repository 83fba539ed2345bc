import { cors } from "@elysiajs/cors";
import { Elysia, t } from "elysia";
import { newElysia, serveElysia } from "../elysia_setup.mjs";
import { findUser, ORIGINS, RESOURCES } from "./domain.mjs";

/** The rules of schema.mjs, for Elysia's own validator. */
const Person = t.Object({
  name: t.String({ minLength: 1 }),
  email: t.String({ format: "email" }),
  tags: t.Array(t.String()),
  age: t.Integer({ minimum: 0 }),
});

function createRouter(resource) {
  return new Elysia({ prefix: `/api/${resource}` }).get("/:id", ({ params, query, user }) => {
    return { resource, id: params.id, view: query.view, by: user.name };
  }).post("", ({ body, status, user }) => {
    return status(201, { resource, name: body.name, by: user.name });
  }, { body: Person });
}

export default function ({ runtime }) {
  const app = newElysia(runtime)
    .use(cors({ origin: ORIGINS }))
    .derive(async ({ headers, status }) => {
      const user = await findUser(headers.authorization);
      return user ? { user } : status(401, { error: "Log in" });
    });
  for (const resource of RESOURCES) app.use(createRouter(resource));
  return serveElysia(app, runtime);
}
