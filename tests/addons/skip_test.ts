// @ts-nocheck: tests have no annotations
import { assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { Router, skip } from "wayfork";
import { ask, say } from "../support/app.ts";

test("skip refuses a route that is not a method and a pattern", () => {
  const pass = (_c, next) => next();
  for (const args of [["GET /a", pass], [["/a"], pass], [["get /a"], pass], [["GET /a"]]]) {
    assertThrows(() => skip(...args), TypeError, 'skip(["GET /health"], middleware)');
  }
});

const deny = (c) => c.text("Sign in", 401);

test("skip goes by the route that answers, and never by the request's path", async () => {
  const app = new Router().use(skip(["GET /health", "GET /docs/:page", "GET /gone"], deny));
  app.get("/:name", say("secret")).get("/docs/:page", say("page")).get("/docs/draft", say("draft"));
  assertEquals(await ask(app, "GET /docs/intro"), "200 page");
  for (const path of ["/health", "/gone", "/docs/draft", "/docs/a/b"]) {
    assertEquals(await ask(app, `GET ${path}`), "401 Sign in", path);
  }
  const empty = new Router().use(skip(["GET /gone"], deny));
  assertEquals(await ask(empty, "GET /gone"), "401 Sign in");
});

for (const phase of ["beforeServe", "afterServe", "beforeOutput"]) {
  test(`skip works around a ${phase} hook`, async () => {
    const app = new Router().hook("/*", phase, skip(["GET /health"], deny));
    app.get("/health", say("OK")).get("/secret", say("secret"));
    assertEquals(await ask(app, "GET /health"), "200 OK");
    assertEquals(await ask(app, "GET /secret"), "401 Sign in");
  });
}

test("skip opens a route on every domain", async () => {
  const app = new Router().use(skip(["GET /"], deny)).get("/", say("home"));
  app.domain("admin.test").get("/", say("admin"));
  assertEquals(await ask(app, "GET http://admin.test/"), "200 admin");
});
