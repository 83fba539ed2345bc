// @ts-nocheck: tests have no annotations
// The real @hono/zod-openapi and chanfana. Each request goes to Hono too, and must get the same answer.
import { swaggerUI } from "@hono/swagger-ui";
import { createRoute, OpenAPIHono, z } from "@hono/zod-openapi";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { contentJson, fromHono, NotFoundException, OpenAPIRoute } from "chanfana";
import { Hono } from "hono";
import { bearerAuth } from "hono/bearer-auth";
import { hc } from "hono/client";
import { test } from "node:test";
import { asRouter, formatRoutes, honoDifferences, Router } from "wayfork/hono";

const ORIGIN = "http://acme.x.test";
const AUTH = { authorization: "Bearer secret" };
const responses = { 200: { description: "OK" } };

const setPlan = (c, next) => (c.set("plan", "free"), next());
const post = (body, type = "application/json") => ({
  method: "POST",
  body,
  headers: { ...AUTH, "content-type": type },
});

/** Puts `api` under `prefix` on both routers. `send` checks that they agree, and returns the answer. */
function onBoth(prefix, api) {
  const hono = new Hono().use(setPlan).route(prefix, api.original ?? api);
  const app = new Router();
  app.domain("{tenant}.x.test").use(setPlan).route(prefix, asRouter(api));
  const answerOf = async (server, path, init) => {
    const response = await server.request(ORIGIN + path, init);
    return { status: response.status, body: await response.text() };
  };
  const send = async (path, init = { headers: AUTH }) => {
    const answer = await answerOf(app, path, init);
    assertEquals(answer, await answerOf(hono, path, init), path);
    return answer;
  };
  return { app, send };
}

function petApi() {
  const params = z.object({ id: z.coerce.number() });
  const content = { "application/json": { schema: z.object({ name: z.string() }) } };
  const pets = new OpenAPIHono()
    .openapi(
      createRoute({ method: "get", path: "/{id}", request: { params }, responses }),
      (c) => c.json({ ...c.req.valid("param"), plan: c.get("plan") }),
    )
    .openapi(
      createRoute({ method: "post", path: "/", request: { body: { content } }, responses }),
      (c) => c.json(c.req.valid("json")),
    );
  pets.onError((error, c) => c.text(`pets: ${error.status}`, error.status));

  const info = { title: "Pets", version: "1" };
  const defaultHook = (result, c) => result.success ? undefined : c.text("invalid", 422);
  return new OpenAPIHono({ defaultHook })
    .doc31("/doc", { openapi: "3.1.0", info, servers: [{ url: "/v1" }] })
    .get("/ui", swaggerUI({ url: "/v1/doc" }))
    .use(bearerAuth({ token: "secret" }))
    .route("/pets", pets)
    .get("/tenant", (c) => c.text(c.req.param("tenant")));
}

test("OpenAPIHono validates, with its defaultHook and a nested app's onError", async () => {
  const { send } = onBoth("/v1", petApi());
  assertEquals(await send("/v1/pets/7"), { status: 200, body: '{"id":7,"plan":"free"}' });
  assertEquals(await send("/v1/pets/x"), { status: 422, body: "invalid" });
  assertEquals(await send("/v1/pets", post('{"name":"Rex"}')), {
    status: 200,
    body: '{"name":"Rex"}',
  });
  assertEquals(await send("/v1/pets", post("{}")), { status: 422, body: "invalid" });
  assertEquals(await send("/v1/pets", post("{")), { status: 400, body: "pets: 400" });
  assertEquals(await send("/v1/pets", post("a", "text/plain")), { status: 415, body: "pets: 415" });
  assertEquals((await send("/v1/pets/7", {})).status, 401);
});

test("OpenAPIHono's document and its page stay public in front of the guard", async () => {
  const { app, send } = onBoth("/v1", petApi());
  const { servers, paths } = JSON.parse((await send("/v1/doc", {})).body);
  assertEquals([servers, Object.keys(paths)], [[{ url: "/v1" }], ["/pets/{id}", "/pets"]]);
  assert((await send("/v1/ui", {})).body.includes("/v1/doc"));
  assertMatch(formatRoutes(app), /\{tenant\}\.x\.test +GET +3 +\/v1\/pets\/:id .* route/);
  assertEquals(honoDifferences(new Router().route("/v1", asRouter(petApi()))), []);
});

test("hc reaches an OpenAPIHono app under its prefix and host", async () => {
  const { app } = onBoth("/v1", petApi());
  const client = hc(ORIGIN, { fetch: app.request, headers: AUTH });
  assertEquals(await (await client.v1.tenant.$get()).text(), "acme");
});

class GetTask extends OpenAPIRoute {
  schema = { request: { params: z.object({ id: z.number() }) }, responses };
  async handle(c) {
    const { params } = await this.getValidatedData();
    if (params.id === 0) throw new NotFoundException();
    if (params.id === 1) throw new Error("broken");
    return { id: params.id, plan: c.get("plan") };
  }
}

class AddTask extends OpenAPIRoute {
  schema = { request: { body: contentJson(z.object({ name: z.string() })) }, responses };
  async handle() {
    return (await this.getValidatedData()).body;
  }
}

function taskApi() {
  const hono = new Hono().onError((error, c) =>
    error.getResponse?.() ?? c.text(`api: ${error.message}`, 500)
  );
  const api = fromHono(hono, { base: "/v1" });
  api.use("/tasks/*", bearerAuth({ token: "secret" }));
  api.route("/tasks", fromHono(new Hono()).get("/:id", GetTask).post("/", AddTask));
  return api;
}

test("chanfana validates in a nested app, and its errors reach its onError", async () => {
  const { app, send } = onBoth("/", taskApi());
  assertEquals(await send("/v1/tasks/7"), { status: 200, body: '{"id":7,"plan":"free"}' });
  assertEquals((await send("/v1/tasks/x")).status, 400);
  assertEquals((await send("/v1/tasks/0")).status, 404);
  assertEquals(await send("/v1/tasks/1"), { status: 500, body: "api: broken" });
  assertEquals((await send("/v1/tasks", post('{"name":"a"}'))).body, '{"name":"a"}');
  assertEquals((await send("/v1/tasks", post("{}"))).status, 400);
  assertEquals((await send("/v1/tasks/7", {})).status, 401);
  assertMatch(formatRoutes(app), /GET +3 +\/v1\/tasks\/:id .* route/);
});

test("chanfana's page finds its document when the prefix is its own base", async () => {
  const { send } = onBoth("/", taskApi());
  assert((await send("/v1/docs", {})).body.includes("/v1/openapi.json"));
  const { paths } = JSON.parse((await send("/v1/openapi.json", {})).body);
  assertEquals(Object.keys(paths).sort(), ["/v1/tasks", "/v1/tasks/{id}"]);
});
