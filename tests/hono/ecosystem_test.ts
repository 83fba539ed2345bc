// Real packages for Hono. Those that need Node's own modules are in tests/e2e/ecosystem_e2e.ts.
import { httpInstrumentationMiddleware } from "@hono/otel";
import { trpcServer } from "@hono/trpc-server";
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from "@opentelemetry/sdk-trace-base";
import { assertEquals } from "@std/assert";
import { initTRPC } from "@trpc/server";
import { HonoRequest } from "hono/request";
import { test } from "node:test";
import { honoRoutes, Router } from "wayfork";
import { z } from "zod";
import { say } from "../support/app.ts";
import petStore from "../support/pet_store.ts";

test("@hono/otel names a span after the route that answered", async () => {
  const exporter = new InMemorySpanExporter();
  const tracerProvider = new BasicTracerProvider({
    spanProcessors: [new SimpleSpanProcessor(exporter)],
  });
  const app = new Router().use(
    honoRoutes(HonoRequest),
    httpInstrumentationMiddleware({ tracerProvider }),
  );
  app.group("/users").get("/:id", say("user"));
  assertEquals(await (await app.request("/users/7")).text(), "user");
  await tracerProvider.forceFlush();
  assertEquals(
    exporter.getFinishedSpans().map(({ name, attributes }) => [name, attributes["http.route"]]),
    [["GET /users/:id", "/users/:id"]],
  );
});

test("@hono/trpc-server finds its endpoint, and reads a body", async () => {
  const t = initTRPC.create();
  const double = t.procedure.input(z.number());
  const router = t.router({
    get: double.query(({ input }) => 2 * input),
    set: double.mutation(({ input }) => 2 * input),
  });
  const app = new Router().use(honoRoutes(HonoRequest)).use("/api/rpc/*", trpcServer({ router }));
  const post = { method: "POST", body: "3", headers: { "content-type": "application/json" } };
  assertEquals(await (await app.request("/api/rpc/get?input=2")).json(), { result: { data: 4 } });
  assertEquals(await (await app.request("/api/rpc/set", post)).json(), { result: { data: 6 } });
});

test("hono-openapi documents groups, sub-routers and checked params by their names", async () => {
  const { paths } = await (await petStore.request("/openapi.json")).json();
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map((
      [method, { parameters = [], tags = [] }],
    ) => [method, path, parameters.map(({ name }) => name).sort(), tags])
  );
  assertEquals(operations, [
    ["get", "/shops/{shop}/pets/{id}", ["id", "shop"], ["shops"]],
    ["post", "/shops/{shop}/orders", ["shop"], ["shops"]],
  ]);
});
