// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { describeRoute, generateSpecs } from "hono-openapi";
import { test } from "node:test";
import { asHono, Router } from "wayfork/hono";
import { say } from "../../support/app.ts";
import petStore from "../../support/pet_store.ts";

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

test("a domain's document has its own routes and those without a host, but no other domain's", async () => {
  const add = (scope, path) => scope.get(path, describeRoute({}), say(""));
  const app = add(new Router(), "/health");
  const api = add(app.domain("{tenant}.x.test"), "/pets");
  const staff = add(app.domain("staff.x.test, admin.x.test"), "/users");
  add(app.domain("{name}.x.test"), "/same-hosts");
  add(app.domain("*.x.test"), "/broader");
  app.bind("GET:/bound@admin.x.test", describeRoute({}), say(""));

  const pathsOf = async (scope) => Object.keys((await generateSpecs(asHono(scope))).paths);
  assertEquals(await pathsOf(api), ["/health", "/pets", "/same-hosts"]);
  assertEquals(await pathsOf(api.group("/v1")), ["/health", "/pets", "/same-hosts"]);
  assertEquals(await pathsOf(staff), ["/health", "/users", "/bound"]);
  assertEquals((await pathsOf(app)).length, 6);
});
