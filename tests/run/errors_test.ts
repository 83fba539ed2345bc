// @ts-nocheck: tests have no annotations
import { assertEquals, assertStrictEquals, assertStringIncludes } from "@std/assert";
import { test } from "node:test";
import { HTTPException, Router } from "wayfork";
import { ask, errorsLogged, send } from "../support/app.ts";

const FAILED = "500 Internal Server Error";
const thrower = (value) => () => {
  throw value;
};

for (
  const value of [new Error("secret"), "secret", undefined, null, 0, Object.create(null), Symbol()]
) {
  test(`a thrown ${value instanceof Error ? "Error" : JSON.stringify(value) ?? typeof value} is logged and leaks nothing`, async () => {
    for (const handler of [thrower(value), () => Promise.reject(value)]) {
      const logged = await errorsLogged(async () => {
        assertEquals(await ask(new Router().get("/", handler), "GET /"), FAILED);
      });
      assertEquals(logged.length, 1);
      assertStrictEquals(value instanceof Error ? logged[0] : logged[0].cause, value);
    }
  });
}

test("an error with getResponse() supplies its response and is not logged", async () => {
  const res = new Response("own", { headers: { "x-a": "1" } });
  const app = new Router()
    .get("/message", thrower(new HTTPException(418, { message: "teapot" })))
    .get("/res", thrower(new HTTPException(401, { res })))
    .get(
      "/other",
      thrower(
        { getResponse: () => new Response("x", { status: 402 }) },
      ),
    );
  const logged = await errorsLogged(async () => {
    assertEquals([await ask(app, "GET /message"), await ask(app, "GET /other")], [
      "418 teapot",
      "402 x",
    ]);
    const { status, body, headers } = await send(app, "GET /res");
    assertEquals([status, body, headers.get("x-a")], [401, "own", "1"]);
  });
  assertEquals(logged, []);
});

test("a chain that ends without a response is a 500 that names the route", async () => {
  for (
    const handlers of [[() => {}], [() => Promise.resolve("text")], [() => {}, (c) => c.text("")]]
  ) {
    const app = new Router().get("/users/:id", ...handlers);
    const [error] = await errorsLogged(async () =>
      assertEquals(await ask(app, "GET /users/1"), FAILED)
    );
    assertStringIncludes(error.message, "GET /users/:id");
  }
});

test("an error is a response and c.error by the time next() resolves", async () => {
  const error = new Error("boom");
  const app = new Router().onError((error, c) => c.text(error.message, 503)).get(
    "/",
    thrower(error),
  );
  app.use(async (c, next) => {
    await next();
    c.header("x-seen", `${c.error === error} ${c.res.status}`);
  });
  const { body, headers } = await send(app, "GET /");
  assertEquals([body, headers.get("x-seen")], ["boom", "true 503"]);
});

test("the nearest onError answers, and the next one out if it fails", async () => {
  const app = new Router().onError((error, c) => c.text(`root ${error.message}`, 500));
  app.group("/a").onError((_, c) => c.text("a", 500)).group("/b").get("/", thrower("x"));
  app.group("/throws").onError(thrower("again")).get("/", thrower("x"));
  app.group("/silent").onError(() => {}).get("/", thrower("x"));
  assertEquals(await ask(app, "GET /a/b"), "500 a");
  assertEquals(await ask(app, "GET /throws"), "500 root again");
  assertStringIncludes(await ask(app, "GET /silent"), "must return a Response");
});

test("when every handler of errors fails, there is still a response", async () => {
  const broken = Object.assign(new Error(), { getResponse: () => thrower(broken)() });
  const app = new Router().onError(() => Promise.reject(broken)).get("/", thrower("x"));
  const logged = await errorsLogged(async () => assertEquals(await ask(app, "GET /"), FAILED));
  assertEquals(logged, [broken]);
});

test("an error's response does not announce the length of the body that never came", async () => {
  const app = new Router().get("/", (c) => {
    c.header("content-length", "1000");
    throw new HTTPException(409);
  });
  assertEquals((await send(app, "GET /")).headers.get("content-length"), null);
});

test("an error's response drops the headers that describe the response it replaces", async () => {
  const own = {
    "content-encoding": "gzip",
    "cache-control": "max-age=99",
    etag: '"a"',
    "x-kept": "1",
  };
  const app = new Router().use((_c, next) => next().then(thrower(new HTTPException(502))));
  const { status, headers } = await send(app.get("/", (c) => c.text("", 200, own)), "GET /");
  assertEquals([status, ...headers], [502, ["x-kept", "1"]]);
});

test("a c.res that is no response, or a value that cannot be looked at, gets a 500", async () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const app = new Router().onError((error, c) => c.text(error.message, 500));
  app.get("/res", (c) => void (c.res = {})).get("/proxy", () => Promise.reject(proxy));
  assertEquals(await ask(app, "GET /res"), "500 c.res takes a Response, or undefined");
  assertEquals(await ask(app, "GET /proxy"), "500 A value that is no Error was thrown");
});

test("an error drops the headers that its handler set for a success, except no-store", async () => {
  const after = async (error, set) => {
    const app = new Router().onError((error, c) => c.body(null, error.status ?? 500));
    app.get("/", (c) => {
      for (const [name, value] of Object.entries(set)) c.header(name, value);
      throw error;
    });
    return Object.fromEntries((await send(app, "GET /")).headers);
  };
  const download = {
    "content-disposition": "attachment",
    "cache-control": "max-age=9",
    "cdn-cache-control": "max-age=9",
    etag: '"a"',
  };
  assertEquals(await after(new Error(), { ...download, "x-a": "1" }), { "x-a": "1" });
  for (
    const [error, kept] of [
      [new Error(), { "cache-control": "no-store, max-age=0" }],
      [new HTTPException(302), { location: "/login" }],
      [new HTTPException(416), { "content-range": "bytes */1" }],
    ]
  ) assertEquals(await after(error, kept), kept);
});
