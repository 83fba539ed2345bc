// OpenAPIHono and chanfana keep their types through asRouter.
import { createRoute, OpenAPIHono, z } from "@hono/zod-openapi";
import { fromHono, OpenAPIRoute } from "chanfana";
import { Hono } from "hono";
import { hc } from "hono/client";
import * as main from "wayfork";
import { type AsHono, asRouter, Router } from "wayfork/hono";
import { exact } from "../exact.ts";

const json = <Schema>(schema: Schema) => ({
  description: "",
  content: { "application/json": { schema } },
});
const putPet = createRoute({
  method: "put",
  path: "/pets/{id}",
  request: {
    params: z.object({ id: z.string() }),
    body: { ...json(z.object({ name: z.string() })), required: true },
  },
  responses: {
    200: json(z.object({ name: z.string() })),
    404: json(z.object({ error: z.string() })),
  },
});
const api = new OpenAPIHono<{ Variables: { plan: string } }>()
  .openapi(putPet, (c) => c.json(c.req.valid("json"), 200))
  .doc31("/doc", { openapi: "3.1.0", info: { title: "", version: "" } });
const app = new Router().domain("{tenant}.example.com").route("/v1", asRouter(api));
const client = hc<AsHono<typeof app>>("/");

const response = await client.v1.pets[":id"].$put({ param: { id: "1" }, json: { name: "Rex" } });
if (response.status === 200) exact<{ name: string }>()(await response.json());
if (response.status === 404) exact<{ error: string }>()(await response.json());
// @ts-expect-error: the body has the wrong type
client.v1.pets[":id"].$put({ param: { id: "1" }, json: { name: 1 } });
client.v1.doc.$get();

const tasks = fromHono(new Hono()).get("/tasks", class extends OpenAPIRoute {});
const withTasks = new Router().route("/v1", asRouter(tasks));
hc<AsHono<typeof withTasks>>("/").v1.tasks.$get();

new main.Router().route("/", main.asRouter(api)).route("/", main.asRouter(tasks));
