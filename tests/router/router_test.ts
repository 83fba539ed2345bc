// @ts-nocheck: tests have no annotations
import { assert, assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import * as wayfork from "wayfork";
import { say } from "../support/app.ts";

const { Router } = wayfork;

test("the package exports these values and no others", () => {
  assertEquals(Object.keys(wayfork).sort(), [
    "HTTPException",
    "RouteTree",
    "Router",
    "asHono",
    "asRouter",
    "clientAddress",
    "cors",
    "explain",
    "formatRoutes",
    "formatTree",
    "honoDifferences",
    "honoRoutes",
    "likeHono",
    "link",
    "serveStatic",
    "skip",
    "upgradeWebSocket",
    "urlFor",
    "websocket",
  ]);
});

const BAD_OPTIONS = [
  [{ strict: true }, 'unknown option "strict"'],
  [{ getPath: () => "/" }, '"Put the language in the path" in docs/recipes.md'],
  [{ constructor: 1 }, 'unknown option "constructor"'],
  [
    { trailingSlash: "add" },
    '"trailingSlash" must be "redirect" or "ignore" or "strict", not "add"',
  ],
  [{ precedence: null }, '"precedence" must be'],
  [{ fixPath: "yes" }, '"fixPath" must be true or false'],
  [{ rootFallback: 1 }, '"rootFallback" must be'],
  [{ trustProxy: "false" }, '"trustProxy" must be'],
  [{ cache: -1 }, '"cache" must be an integer of 0 or more, not -1'],
  [{ cache: Infinity }, '"cache" must be'],
  [{ maxUrlLength: 0 }, '"maxUrlLength" must be an integer of 1 or more'],
  [{ checks: { a: /x/ } }, '"checks" must be an object of functions'],
  [null, "must be an object"],
];

for (const [options, message] of BAD_OPTIONS) {
  test(`a bad option throws: ${message}`, () => {
    assertThrows(() => new Router(options), TypeError, message);
  });
}

test("request() takes a path, a URL or a request", async () => {
  const app = new Router({ cache: undefined }).all(
    "*",
    (c) => c.text(`${c.req.method} ${c.req.url}`),
  );
  const text = async (...args) => (await app.request(...args)).text();
  assertEquals(await text("/a?b"), "GET http://localhost/a?b");
  assertEquals(await text("//a"), "GET http://localhost//a");
  assertEquals(await text(new URL("https://a.test/")), "GET https://a.test/");
  assertEquals(await text(new Request("http://a.test/"), { method: "PUT" }), "PUT http://a.test/");
});

test("request() can be passed on without its router, also that of a subclass or a base path", async () => {
  class Signed extends Router {
    request(path) {
      return super.request(path, { headers: { user: "ada" } });
    }
  }
  const user = (c) => c.text(c.req.header("user") ?? "guest");
  const cases = [
    [new Router().get("/a", user), "guest"],
    [new Router().basePath("/a").get("/", user), "guest"],
    [new Signed().get("/a", user), "ada"],
  ];
  for (const [{ request }, expected] of cases) {
    assertEquals(await (await request("/a")).text(), expected);
  }
});

test("a base path's request() goes through its own fetch", async () => {
  const view = new Router().basePath("/api").get("/", say("open"));
  view.fetch = () => new Response("wrapped");
  assertEquals(await (await view.request("/api")).text(), "wrapped");
});

test("routes is a read-only list of what is registered", () => {
  const handler = say("");
  const app = new Router().get("/a/:b", say("own middleware"), handler).hook(
    "PUT:/c@d.test",
    "afterServe",
    handler,
  );
  app.group("/e").use(handler);
  assertEquals(app.routes, [
    { kind: "route", method: "GET", pattern: "/a/:b", host: undefined, priority: 2, handler },
    { kind: "afterServe", method: "PUT", pattern: "/c", host: "d.test", priority: 1, handler },
    { kind: "middleware", method: "ALL", pattern: "/e/*", host: undefined, priority: 2, handler },
  ]);
  assert(Object.isFrozen(app.routes));
});
