// @ts-nocheck: tests have no annotations
import { assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { Router } from "wayfork";
import { ask, echo, note, say, send } from "../support/app.ts";

test("a group's final slash or star is dropped, and its root is the prefix itself", () => {
  const app = new Router();
  app.group("/a/").get("/", echo).post("", echo).get("/b/", echo).get("*", echo);
  app.group("/c/*").group("").group("/").group("/:d").get("/e", echo);
  app.group("*").get("/", echo);
  assertEquals(app.routes.map(({ pattern }) => pattern), [
    "/a",
    "/a",
    "/a/b/",
    "/a/*",
    "/c/:d/e",
    "/",
  ]);
  assertThrows(() => app.group("a"), SyntaxError, 'Cannot add group "a"');
  assertThrows(() => app.group("/:a?"), SyntaxError, "a prefix cannot be optional");
  assertThrows(() => app.group("/*a").get("/*b", echo), SyntaxError, "one wildcard");
});

test("a group's captures and defaults are inherited, and the route's own defaults win", async () => {
  const app = new Router();
  app.group("/:org/* a:outer b:outer org:x").group(" c:inner").get("/:id b:route", echo);
  const { params } = JSON.parse((await send(app, "GET /acme/7")).body);
  assertEquals(params, { org: "acme", id: "7", a: "outer", b: "route", c: "inner" });
});

test("a 404 belongs to the longest prefix, a matching host's first, the first on a tie", async () => {
  const app = new Router().notFound(say("root"));
  app.group("/a").notFound(say("a")).group("/b").notFound(say("ab")).group("/c");
  app.group("/a").notFound(say("second a"));
  app.domain("d.test").notFound(say("domain"));
  const answers = {
    "/x": "root",
    "/ax": "root",
    "/a": "a",
    "/a/x": "a",
    "/a/b/c/x": "ab",
    "http://d.test/a/b": "domain",
  };
  for (const [target, body] of Object.entries(answers)) {
    assertEquals(await ask(app, `GET ${target}`), `200 ${body}`);
  }
});

test("a 405 and c.notFound() go to the nearest handler around the route", async () => {
  const app = new Router().get("/a/outsider", say(""));
  const group = app.group("/a").methodNotAllowed(() => new Response("own", { status: 405 }))
    .notFound(say("own 404"));
  group.group("/b").get("/", (c) => c.notFound());
  const { body, headers } = await send(app, "PUT /a/b");
  assertEquals([body, headers.get("allow")], ["own", "GET, HEAD, OPTIONS"]);
  assertEquals((await send(app, "PUT /a/outsider")).body, "405 Method Not Allowed");
  assertEquals(await ask(app, "GET /a/b"), "200 own 404");
});

test("c.notFound() in a notFound handler asks the next scope out", async () => {
  const app = new Router().notFound((c) =>
    c.req.path.endsWith("root") ? c.text("root") : c.notFound()
  );
  app.group("/a").notFound(async (c) => await c.notFound());
  assertEquals([await ask(app, "GET /a/root"), await ask(app, "GET /a/x")], [
    "200 root",
    "404 404 Not Found",
  ]);
});

test("c.notFound() gives the same answer each time that it is called", async () => {
  const app = new Router().notFound(say("own")).hook("*", "afterServe", (c) => c.notFound());
  assertEquals(await ask(app, "GET /"), "200 own");
});

test("of two sub-routers under one prefix, each keeps its middleware to itself", async () => {
  const log = [];
  const first = new Router().use(note(log, "first")).get("/a", say("a")).notFound(
    say("first's 404"),
  );
  const second = new Router().use(note(log, "second")).get("/b", say("b"));
  const app = new Router().route("/api", first).route("/api", second).use(note(log, "app"));
  assertEquals([await ask(app, "GET /api/b"), log.splice(0)], ["200 b", ["app", "second"]]);
  assertEquals([await ask(app, "GET /api/x"), log.splice(0)], ["200 first's 404", [
    "app",
    "first",
  ]]);
  assertEquals(await ask(app, "GET /x"), "404 404 Not Found");
});

test("a sub-router brings its groups, domains, hooks, onError and checks", async () => {
  const sub = new Router({ checks: { mine: (value) => value === "sub" } });
  sub.get("/", say("root")).get("/:a|mine", echo).onError((_, c) => c.text("sub's error"));
  sub.group("/g").get("/throws", () => Promise.reject()).hook(
    "/hooked",
    "beforeServe",
    say("hook"),
  );
  sub.domain("d.test").get("/", say("domain"));
  const app = new Router({ checks: { mine: (value) => value === "app" } });
  app.route("/:v|mine", sub).route("/again", sub);
  const answers = {
    "/app": "root",
    "/again": "root",
    "/app/sub": '{"pattern":"/:v|mine/:a|mine","params":{"v":"app","a":"sub"}}',
    "/app/g/throws": "sub's error",
    "/app/g/hooked": "hook",
    "http://d.test/app": "domain",
  };
  for (const [target, body] of Object.entries(answers)) {
    assertEquals(await ask(app, `GET ${target}`), `200 ${body}`);
  }
});

test("a guard's check is not mistaken for a sub-router's of the same name", async () => {
  const sub = new Router({ checks: { mine: () => true } }).get("/:a|mine", say("open"));
  const app = new Router({ checks: { mine: (value) => value === "secret" } });
  app.use("/:a|mine", say("guard")).route("/", sub);
  assertEquals([await ask(app, "GET /a"), await ask(app, "GET /secret")], [
    "200 open",
    "200 guard",
  ]);
});

test("a copied router refuses changes, and a copy that fails changes neither router", async () => {
  const sub = new Router().use(say("sub")).get("/b", say("")).get("/a", say(""));
  const group = sub.group("/g");
  const app = new Router().get("/a", say("app"));
  assertThrows(() => app.route("/", sub), Error, "same shape");
  assertEquals([app.routes.length, await ask(app, "GET /b")], [1, "404 404 Not Found"]);
  app.route("/sub", sub.get("/c", say("")));
  for (
    const change of [
      () => sub.get("/d", say("")),
      () => group.use(say("")),
      () => sub.onError(say("")),
      () => sub.group("/h"),
    ]
  ) {
    assertThrows(change, Error, "route() has already copied this router");
  }
  assertThrows(() => app.route("/self", app), TypeError, "into itself");
  for (const other of [group, { fetch }]) {
    assertThrows(() => app.route("/x", other), TypeError, "use mount()");
  }
});

test("a mounted handler gets the rest of the URL, still escaped", async () => {
  const app = new Router();
  app.group("/:org").mount("/old/", (request) => new Response(request.url));
  const urls = {
    "/acme/old": "/",
    "/a%63me/%6Fld/a%2Fb/%61?q=%20": "/a%2Fb/%61?q=%20",
    "/acme/x/../old/y/%2e%2e/z": "/z",
    "/acme/old//evil.test/": "//evil.test/",
  };
  for (const [target, rest] of Object.entries(urls)) {
    assertEquals(await ask(app, `GET ${target}`), `200 http://h.test${rest}`);
  }
});

test("a mounted handler gets the method, headers, body and env, behind the guards", async () => {
  const inner = new Router().put(
    "/a",
    async (c) => c.json([c.req.header("x-a"), await c.req.text(), c.env]),
  );
  const app = new Router().use("/m/secret", say("guard")).mount("/m", inner.fetch);
  const response = await app.request(
    "/m/a",
    { method: "PUT", body: "b", headers: { "x-a": "1" } },
    { e: 1 },
  );
  assertEquals([await response.json(), await ask(app, "GET /m/secret")], [
    ["1", "b", { e: 1 }],
    "200 guard",
  ]);
});

test("a mounted handler gets a body that middleware has read, and no request it cannot take", async () => {
  const app = new Router().use((c, next) => c.req.text().then(next));
  app.mount("/m", async (request) => new Response(await request.text()));
  assertEquals(await (await app.request("/m", { method: "POST", body: "sent" })).text(), "sent");
  assertEquals((await send(app, "GET http://h.test:99999/m")).status, 400);
  assertThrows(() => app.mount("/n", new Router()), TypeError, "use route()");
});
