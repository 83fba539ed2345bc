import { Hono } from "hono";

export default () => new Hono().post("/users", async (c) => c.json(await c.req.json(), 201));
