// @ts-nocheck: tests have no annotations
import { assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { Router } from "wayfork";
import { ask, errorsLogged, say } from "../support/app.ts";
import { OrderController } from "../support/order_controller.ts";

const lines = (app) => app.routes.map(({ method, pattern }) => `${method} ${pattern}`);

for (
  const [kind, make, second] of [["an object", () => new OrderController(), 2], [
    "a class",
    () => OrderController,
    1,
  ]]
) {
  test(`${kind} exposes its verb methods, inherited ones too, and nothing else`, async () => {
    // A bundler may rename a class, so the name that it has here is not taken for granted.
    Object.defineProperty(OrderController, "name", { value: "OrderController" });
    const app = new Router().controller("/api.v1/{.struct}", make());
    assertEquals(lines(app), [
      "GET /api.v1/order",
      "POST /api.v1/order",
      "GET /api.v1/order/:id",
      "PUT /api.v1/order/items/:id",
      "GET /api.v1/order/api-keys/:org/:userId",
      "ALL /api.v1/order/ping",
      "GET /api.v1/order/user-info",
    ]);
    assertEquals(await ask(app, "PUT /api.v1/order/items/7"), "200 item 7");
    assertEquals(await ask(app, "DELETE /api.v1/order/ping"), "200 pong");
    assertEquals(await ask(app, "GET /api.v1/order/user-info"), "200 inherited");
    assertEquals([await ask(app, "GET /api.v1/order"), await ask(app, "GET /api.v1/order")], [
      "200 call 1",
      `200 call ${second}`,
    ]);
  });
}

test("name replaces the class's name, and parse the naming scheme", () => {
  class HTTPProxyLogController {
    get() {}
    list() {}
  }
  assertEquals(lines(new Router().controller("/{.struct}/", HTTPProxyLogController)), [
    "GET /http-proxy-log",
  ]);
  const parse = (name) => name === "list" ? { method: "query", pattern: "/:page?" } : undefined;
  assertEquals(
    lines(new Router().controller("/{.struct}", HTTPProxyLogController, { name: "logs", parse })),
    ["QUERY /logs/:page?"],
  );
});

test("a rule's methods and hosts limit a controller", () => {
  const app = new Router().controller("GET,PUT:/a@a.test", {
    get: say(""),
    post() {},
    anyPing() {},
  });
  assertEquals(lines(app), ["GET /a", "GET /a/ping", "PUT /a/ping"]);
  assertEquals(app.routes[0].host, "a.test");
});

test("init runs first and may answer, and shut runs afterwards even on a throw", async () => {
  const log = [];
  const app = new Router().onError((_, c) => c.text("failed", 500)).controller("/", {
    init(c) {
      log.push("init");
      if (c.req.query("stop") === "answer") return c.text("stopped", 401);
      if (c.req.query("stop") === "exit") c.exitAll();
    },
    get: (c) => (log.push("get"), c.text("ok")),
    post: () => (log.push("post"), Promise.reject()),
    shut: () => log.push("shut"),
  });
  assertEquals([await ask(app, "GET /"), log.splice(0)], ["200 ok", ["init", "get", "shut"]]);
  assertEquals([await ask(app, "POST /"), log.splice(0)], ["500 failed", ["init", "post", "shut"]]);
  assertEquals([await ask(app, "GET /?stop=answer"), log.splice(0)], ["401 stopped", [
    "init",
    "shut",
  ]]);
  assertEquals([await ask(app, "GET /?stop=exit"), log.splice(0)], ["403 403 Forbidden", [
    "init",
    "shut",
  ]]);
});

test("a controller that cannot be bound throws, and binds nothing", () => {
  const app = new Router().post("/a", say(""));
  const bad = [
    ["/a", { helper() {} }, {}, "exposes no route"],
    ["PUT:/a", { get() {} }, {}, "exposes no PUT route"],
    ["/{.struct}", { get() {} }, {}, 'give the "name" option'],
    ["/a", null, {}, "an object or a class"],
    ["/a", () => {}, {}, "an object or a class"],
    ["/a", { get() {} }, { prefix: "x" }, 'unknown option "prefix"'],
    ["/a", { get() {}, post() {} }, {}, "same shape"],
  ];
  for (const [rule, controller, options, message] of bad) {
    assertThrows(() => app.controller(rule, controller, options), Error, message);
  }
  assertEquals(lines(app), ["POST /a"]);
});

test("shut sees the response or the error, and its own throw does not hide that error", async () => {
  const seen = [];
  const app = new Router().onError((error, c) => c.text(error.message, 500)).controller("/", {
    get: (c) => c.text("", 201),
    post: () => Promise.reject(new Error("first")),
    shut(c) {
      seen.push(c.error?.message ?? c.res.status);
      throw new Error("second");
    },
  });
  const logged = await errorsLogged(async () => {
    assertEquals([await ask(app, "GET /"), await ask(app, "POST /")], ["500 second", "500 first"]);
  });
  assertEquals([seen, logged.length], [[201, "first"], 1]);
});
