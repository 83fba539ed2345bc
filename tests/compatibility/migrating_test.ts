// @ts-nocheck: tests have no annotations
// Each claim of docs/migrating.md on Hono, run on the real Hono and on Wayfork.
import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Hono } from "hono";
import { createFactory } from "hono/factory";
import { HTTPException as HonoException } from "hono/http-exception";
import { mount } from "hono/mount";
import { Hono as TinyHono } from "hono/tiny";
import { test } from "node:test";
import { asHono, formatRoutes, HTTPException, Router } from "wayfork/hono";
import { ask, errorsLogged, say } from "../support/app.ts";
import { IS_HONO_5 } from "../support/hono_programs.ts";

const deny = (c, _next) => c.text("denied", 401);
const pass = (_c, next) => next();
const fail = (_c, _next) => {
  throw new Error("failed");
};
const NOT_FOUND = "404 404 Not Found";
const FAILED = "500 Internal Server Error";

async function quietly(work) {
  let result;
  await errorsLogged(() => errorsLogged(async () => result = await work(), "warn"));
  return result;
}

// The app, a request, Hono's answer and ours.
const DIFFERENCES = {
  "which route wins": [
    (App) => new App().get("/:a", say("first")).get("/a", say("specific")),
    "GET /a",
    "200 first",
    "200 specific",
  ],
  "next() in a route": [
    (App) => new App().get("/a", pass).get("/:a", say("next")),
    "GET /a",
    "200 next",
    NOT_FOUND,
  ],
  "middleware after a route": [
    (App) => new App().get("/a", say("a")).use(deny),
    "GET /a",
    "200 a",
    "401 denied",
  ],
  "the order of middleware": [
    (App) => new App().route("/a", new App().use(say("inner"))).use(say("outer")),
    "GET /a",
    "200 inner",
    "200 outer",
  ],
  "a sub-app's use(fn)": [
    (App) => new App().route("/a", new App().use(deny)).get("/a/b", say("b")),
    "GET /a/b",
    "401 denied",
    "200 b",
  ],
  "a final slash in use": [
    (App) => new App().use("/a/", deny).get("/a/b", say("b")),
    "GET /a/b",
    "200 b",
    "401 denied",
  ],
  "a star in the middle": [
    (App) => new App().get("/a/*/b", say("b")),
    "GET /a/x/y/b",
    NOT_FOUND,
    "200 b",
  ],
  "a regex that spans slashes": [
    (App) => new App().get("/:p{.+}", say("p")),
    "GET /a/b",
    "200 p",
    NOT_FOUND,
  ],
  "a final slash in a request": [
    (App) => new App().get("/a", say("a")),
    "GET /a/",
    NOT_FOUND,
    "301 /a",
  ],
  "the wrong method": [
    (App) => new App().get("/a", say("a")),
    "PUT /a",
    NOT_FOUND,
    "405 GET, HEAD, OPTIONS",
  ],
  "OPTIONS": [
    (App) => new App().get("/a", say("a")),
    "OPTIONS /a",
    NOT_FOUND,
    "204 GET, HEAD, OPTIONS",
  ],
  "a HEAD route": [(App) => new App().on("HEAD", "/a", say("a")), "HEAD /a", "404", "200"],
  "a sub-app's onError": [
    (App) =>
      new App().use(fail).route(
        "/a",
        new App().get("/", say("a")).onError((_error, c) => c.text("inner", 500)),
      ).onError((_error, c) => c.text("outer", 500)),
    "GET /a",
    "500 outer",
    "500 inner",
  ],
  "a sub-app's notFound": [
    (App) => new App().route("/a", new App().notFound((c) => c.text("inner", 404))),
    "GET /a/b",
    NOT_FOUND,
    "404 inner",
  ],
  "an onError that throws": [
    (App) =>
      new App().use(pass).get("/a", fail).onError((error, c) => {
        if (error.message === "failed") throw new Error("again");
        return c.text(error.message, 400);
      }),
    "GET /a",
    "400 again",
    FAILED,
  ],
  "an escaped @": [(App) => new App().get("/@me", say("me")), "GET /%40me", NOT_FOUND, "200 me"],
  "escapes in c.req.path": [
    (App) => new App().get("/:a", (c) => c.text(c.req.path)),
    "GET /%3F%2F%25",
    "200 /%3F%2F%25",
    "200 /?%2F%25",
  ],
  "a bare star's param": [
    (App) => new App().get("/*", (c) => c.json(c.req.param())),
    "GET /a",
    "200 {}",
    '200 {"*":"a"}',
  ],
  "a lone handler that returns nothing": [
    (App) => new App().get("/a", () => {}),
    "GET /a",
    NOT_FOUND,
    FAILED,
  ],
  "destructuring c": [
    (App) => new App().get("/a", ({ text }) => text("a")),
    "GET /a",
    "200 a",
    FAILED,
  ],
  "executionCtx without Workers' argument": [
    (App) => new App().get("/a", (c) => (c.executionCtx.waitUntil(Promise.resolve()), c.text("a"))),
    "GET /a",
    FAILED,
    "200 a",
  ],
};
for (const [name, [make, request, onHono, here]] of Object.entries(DIFFERENCES)) {
  test(`Hono and Wayfork differ on ${name} as the guide says`, async () => {
    assertEquals(await quietly(() => ask(make(Hono), request)), onHono);
    assertEquals(await quietly(() => ask(make(Router), request)), here);
  });
}

test("a guard that is added with all() works on Hono, and throws here", async () => {
  assertEquals(
    await ask(new Hono().all("/a/*", deny).get("/a/b", say("b")), "GET /a/b"),
    "401 denied",
  );
  assertThrows(() => new Router().all("/a/*", deny), Error, "use()");
});

test("a 400 is a 500 to an onError that tests for Hono's class or SyntaxError", async () => {
  const statusOf = async (App, classes, handler) => {
    const app = new App().post("/", handler).onError((error, c) =>
      c.text("", classes.some((own) => error instanceof own) ? 400 : 500)
    );
    const headers = { "content-type": "application/json" };
    return (await app.request("/", { method: "POST", headers, body: "{" })).status;
  };
  const read = async (c) => c.json(await c.req.json());
  const refuse = () => {
    throw new HonoException(400);
  };
  assertEquals(await statusOf(Hono, [HonoException, SyntaxError], read), 400);
  assertEquals(await statusOf(Router, [HonoException, SyntaxError], read), 500);
  assertEquals(await statusOf(Router, [HTTPException], read), 400);
  assertEquals(await statusOf(Router, [HTTPException], refuse), 400);
});

test("a Hono parent refuses a Router, and takes asHono(router)", async () => {
  const router = new Router().get("/:id", (c) => c.text(c.req.param("id"))).use("/x", deny);
  for (const parent of [() => new Hono(), () => createFactory().createApp()]) {
    assertThrows(() => parent().route("/a", router), TypeError, "asHono(router)");
    assertEquals(await ask(parent().route("/a", asHono(router)), "GET /a/7"), "200 7");
    // By Hono's rules, the guard comes too late.
    assertEquals(await ask(parent().route("/a", asHono(router)), "GET /a/x"), "200 x");
  }
});

test("a Router that a Hono parent mounts keeps its guards, hooks and hosts", async () => {
  const router = new Router().get("/:id", (c) => c.text(c.req.param("id")));
  router.use("/x", deny).hook("/y", "beforeServe", (c) => c.text("hook", 401));
  router.domain("other.test").get("/z", say("other"));
  assertThrows(() => new Hono().route("/a", router), TypeError, "hono/mount");
  const parent = new Hono().all("/a/*", mount(router.fetch));
  assertEquals(await ask(parent, "GET /a/x"), "401 denied");
  assertEquals(await ask(parent, "GET /a/y"), "401 hook");
  assertEquals(await ask(parent, "GET /a/z"), "200 z");
});

test("a mounted Hono app answers behind our guards, and sees none of our variables", async () => {
  const api = new Hono().get("/*", (c) => c.text(`${c.req.path} ${c.get("user")}`));
  const setUser = (c, next) => (c.set("user", "ann"), next());
  assertEquals(
    await ask(new Hono().use(setUser).route("/api", api), "GET /api/me"),
    "200 /api/me ann",
  );
  const app = new Router().use(setUser).use("/api/admin", deny).mount("/api", api.fetch);
  assertEquals(await ask(app, "GET /api/me"), "200 /me undefined");
  assertEquals(await ask(app, "GET /api/admin"), "401 denied");
});

test("strict: false and Hono 4's hono/tiny ignore a final slash, as our option does", async () => {
  const answerOf = (app) => ask(app.get("/a", say("a")), "GET /a/");
  assertEquals(await answerOf(new Hono({ strict: false })), "200 a");
  assertEquals(await answerOf(new TinyHono()), IS_HONO_5 ? NOT_FOUND : "200 a");
  assertEquals(await answerOf(new Router({ trailingSlash: "ignore" })), "200 a");
});

test("Wayfork does what the guide sets against eudore and GoFrame", async () => {
  const app = new Router().get("//api/*", say("api"));
  assertEquals(await ask(app, "GET //api/a"), "200 api");
  assertEquals(await ask(app, "GET /api/a"), NOT_FOUND);
  assertEquals(await ask(app, "PURGE //api/a"), "405 GET, HEAD, OPTIONS");
  assertEquals(await ask(app, "PURGE /none"), NOT_FOUND);
  assertThrows(() => app.get("", say("")), Error, 'write "/"');
  assertThrows(() => app.bind("GET:", say("")), Error, '"/"');

  const hooked = new Router().hook("/a/b", "beforeServe", pass).hook("/a/b", "beforeServe", deny);
  assertMatch(formatRoutes(hooked), /ALL +2 +\/a\/b +pass.*\n.*ALL +2 +\/a\/b +deny/);
});
