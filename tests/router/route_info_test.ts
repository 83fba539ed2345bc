// @ts-nocheck: tests have no annotations
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Hono } from "hono";
import { inspectRoutes, showRoutes } from "hono/dev";
import { test } from "node:test";
import { inspect } from "node:util";
import { Router } from "wayfork";
import { say } from "../support/app.ts";

const secret = say("secret");
const app = new Router().get("/b", (c) => c.text("", 401), secret);

test("Hono and its tools refuse a Router, and name asHono", () => {
  const uses = [(app) => new Hono().route("/a", app), showRoutes, inspectRoutes];
  for (const use of uses) {
    for (const router of [app, app.basePath("/c")]) {
      assertThrows(() => use(router), TypeError, "pass asHono(router)");
    }
  }
});

test("the lines of app.routes can be printed, copied and compared as plain objects", () => {
  const data = { kind: "route", method: "GET", pattern: "/b", host: undefined, priority: 1 };
  const plain = { ...data, handler: secret };
  const [line] = app.routes;
  assertEquals(app.routes, [plain]);
  assertEquals({ ...line }, plain);
  assertEquals(JSON.stringify(line), JSON.stringify(data));
  assertStringIncludes(inspect(app.routes), "/b");
  assertEquals(Object.assign(line, { path: "/own" }).path, "/own");
});
