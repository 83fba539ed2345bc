// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { test } from "node:test";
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
