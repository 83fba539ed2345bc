// @ts-nocheck: tests have no annotations
import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { test } from "node:test";
import { Router } from "wayfork";
import { ask, errorsLogged, say, send, sleep } from "../support/app.ts";

test("synchronous handlers, middleware and hooks give a synchronous response", () => {
  const app = new Router().get("/", say("ok"));
  assert(app.fetch(new Request("http://h.test/")) instanceof Response);
  assert(app.request("/missing") instanceof Response);
  app.use((_c, next) => next()).hook("*", { beforeServe() {}, beforeOutput() {} });
  assert(app.request("/") instanceof Response);
});

test("with no hosts, no header is read", () => {
  const request = Object.defineProperty(new Request("http://h.test/1"), "headers", {
    get: () => assert(false, "headers were read"),
  });
  assertEquals(new Router().get("/:id", say("")).fetch(request).status, 200);
});

test("fetch is bound, and hands its arguments and the response on as they are", () => {
  const [request, env, ctx, response] = [new Request("http://h.test/"), {}, {}, new Response()];
  const { fetch } = new Router().get("/", (c) => {
    assert(c.req.raw === request && c.env === env && c.executionCtx === ctx);
    return response;
  });
  assertStrictEquals(fetch(request, env, ctx), response);
});

test("HEAD gets the GET route's headers and no body, and the stream is cancelled", async () => {
  let cancelled = false;
  const stream = () => new ReadableStream({ cancel: () => void (cancelled = true) });
  const app = new Router().get("/", (c) => c.body(stream(), 201, { "x-method": c.req.method }));
  const response = await app.request("/", { method: "HEAD" });
  await sleep();
  assertEquals([response.status, response.headers.get("x-method"), response.body, cancelled], [
    201,
    "HEAD",
    null,
    true,
  ]);
});

test("a HEAD route wins only if it is at least as specific", async () => {
  const status = (code) => (c) => c.body(null, code);
  const app = new Router().head("/:a", status(201)).get("/:a", status(202)).get("/b", status(203));
  assertEquals([await ask(app, "HEAD /a"), await ask(app, "HEAD /b")], ["201", "203"]);
});

test("any method token can have a route", async () => {
  const app = new Router().on(
    ["TRACE", "query", "PROPFIND", "M-SEARCH"],
    "/",
    (c) => c.text(c.route.method),
  );
  for (const method of ["TRACE", "QUERY", "PROPFIND", "M-SEARCH"]) {
    assertEquals(await ask(app, `${method} /`), `200 ${method}`);
  }
  for (const name of ["get", "post", "put", "patch", "delete", "options", "all"]) {
    app[name](`/${name}`, (c) => c.text(c.route.method));
    assertEquals(await ask(app, `${name.toUpperCase()} /${name}`), `200 ${name.toUpperCase()}`);
  }
});

test("a check that throws, or something that is no request, gets a 500", async () => {
  const app = new Router({ checks: { bad: () => assert(false, "broken check") } });
  app.get("/:a|bad", say(""));
  const logged = await errorsLogged(async () => {
    assertEquals(await ask(app, "GET /a"), "500 Internal Server Error");
    assertEquals(app.fetch(undefined).status, 500);
  });
  assertEquals(logged.length, 2);
});

for (const cache of [0, 8]) {
  test(`with cache ${cache}, 1,000 concurrent requests keep their params and variables apart`, async () => {
    const app = new Router({ cache });
    app.use("/:own/*", async (c, next) => {
      c.set("n", c.req.query("n"));
      c.req.param().own = "changed";
      await sleep(c.req.query("n") % 5);
      await next();
      c.header("x-own", c.req.param("own"));
    });
    app.domain("{tenant}.test").get("/:id/x", async (c) => {
      await sleep(c.req.query("n") % 3);
      return c.json([c.req.param(), c.var]);
    });
    await Promise.all(Array.from({ length: 1000 }, async (_, n) => {
      const [id, tenant] = [`${n % 7}`, `t${n % 3}`];
      const { body, headers } = await send(app, `GET http://${tenant}.test/${id}/x?n=${n}`);
      assertEquals([...JSON.parse(body), headers.get("x-own")], [
        { tenant, id },
        { n: `${n}` },
        id,
      ]);
    }));
  });

  test(`with cache ${cache}, whatever is added after the first request takes effect`, async () => {
    const app = new Router({ cache }).get("/:a", say("capture"));
    assertEquals([await ask(app, "GET /a"), (await send(app, "GET /a/b")).status], [
      "200 capture",
      404,
    ]);
    assertEquals(await ask(app.get("/a", say("literal")), "GET /a"), "200 literal");
    assertEquals(await ask(app.notFound(say("own")), "GET /a/b"), "200 own");
    assertEquals(await ask(app.use("/a", say("guard")), "GET /a"), "200 guard");
    app.domain("h.test").get("/b", say("host"));
    assertEquals(await ask(app, "GET /b"), "200 host");
  });
}

test("the cache remembers up to its limit, and not the query", async () => {
  let lookups = 0;
  const app = new Router({ cache: 2, checks: { counted: () => ++lookups > 0 } });
  app.get("/:a|counted", say(""));
  const cost = async (line) => {
    const before = lookups;
    await send(app, line);
    return lookups - before;
  };
  assertEquals([await cost("GET /1"), await cost("GET /2"), await cost("GET /1?x")], [1, 1, 0]);
  assertEquals([await cost("GET /3"), await cost("GET /1") + await cost("GET /2") > 0], [1, true]);
  assertEquals([await ask(app, "GET /1/?a"), await ask(app, "GET /%31/?b")], [
    "301 /1?a",
    "301 /%31?b",
  ]);
});

test("a method in lower case is the same method, for routes and for guards", async () => {
  const app = new Router().on("constructor", "/", (c) => c.text(c.req.method));
  app.use("POST,DELETE:/api/*", say("guard")).mount("/api", () => new Response("mounted"));
  assertEquals(await ask(app, "constructor /"), "200 CONSTRUCTOR");
  for (const method of ["post", "Delete"]) {
    assertEquals(await ask(app, `${method} /api/x`), "200 guard");
  }
});

test("a check that throws goes to onError, and outdates no guard", async () => {
  const app = new Router({ checks: { big: (value) => BigInt(value) > 0n } });
  app.get("/users/:id|big", say("secret")).onError((error, c) => c.text(error.name, 500));
  assertEquals([await ask(app, "GET /users/1"), await ask(app, "GET /users/x")], [
    "200 secret",
    "500 SyntaxError",
  ]);
  app.use("/users/*", say("guard")).use("/users/me", say("me"));
  assertEquals([await ask(app, "GET /users/1"), await ask(app, "GET /users/1")], [
    "200 guard",
    "200 guard",
  ]);
});

test("a Worker's bindings do not make HEAD take another runtime's way", async () => {
  const app = new Router().get("/", (c) => c.text("body"));
  const foreign = {
    ..."Bun" in globalThis ? {} : { requestIP: "a" },
    ..."Deno" in globalThis ? {} : { remoteAddr: "b" },
  };
  const { body, headers } = await app.request("/", { method: "HEAD" }, foreign);
  assertEquals([body, headers.get("content-length")], [null, null]);
});
