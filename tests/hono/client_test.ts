// @ts-nocheck: tests have no annotations
import { assert, assertEquals, assertThrows } from "@std/assert";
import { Hono } from "hono";
import { parseResponse } from "hono/client";
import { showRoutes } from "hono/dev";
import { testClient } from "hono/testing";
import { test } from "node:test";
import * as main from "wayfork";
import * as entry from "wayfork/hono";
import { ask, errorsLogged, say } from "../support/app.ts";
import { app, CALLS, postNote, putNote } from "../types/hono_entry/calls.ts";

const { asHono, Router } = entry;

test("wayfork/hono exports the very values that the main entry does", () => {
  assertEquals(Object.keys(entry).sort(), Object.keys(main).sort());
  for (const name of Object.keys(main)) assert(entry[name] === main[name], name);
});

test("each spelling that the client's type offers reaches its route", async () => {
  for (const [call, route, params] of CALLS) {
    assertEquals(await (await call()).json(), [route, params]);
  }
  assertEquals(await ask(app, "GET /o/posts/main"), "200 main");
});

test("what the client sends reaches the validators, and their 400 comes back", async () => {
  const expected = { tag: ["a", "b"], token: "t", theme: "dark", text: "café" };
  assertEquals(await parseResponse(postNote("café")), expected);
  assertEquals(await parseResponse(putNote("café")), "café");
  const refused = await postNote("");
  assertEquals([refused.status, (await refused.json()).success], [400, false]);
});

test("testClient calls a router, with its bindings", async () => {
  const app = new Router().get("/:id", (c) => c.text(c.req.param("id") + c.env.TOKEN));
  const client = testClient(asHono(app), { TOKEN: "t" });
  assertEquals(await parseResponse(client[":id"].$get({ param: { id: "7" } })), "7t");
});

test("testClient calls the chain of a group or a domain, behind the router's middleware", async () => {
  const app = new Router().use((c, next) => (c.set("user", "ada"), next()));
  const where = (c) => c.text(`${c.var.user} ${c.req.host} ${c.req.query("q")}`);
  const home = (scope, options) =>
    parseResponse(testClient(asHono(scope), {}, undefined, options).a.$get({ query: { q: "1" } }));

  assertEquals(await home(app.group("/a").get("/", where)), "ada localhost 1");
  const site = app.domain("*.b.test, b.test");
  assertEquals(await home(site.group("/a").get("/", where)), "ada b.test 1");

  const tenants = app.domain("{tenant}.c.test").get("/a", where);
  assertEquals(await home(tenants, { headers: { host: "x.c.test" } }), "ada x.c.test 1");
  assertThrows(() => asHono(tenants).request("/a"), TypeError, 'send a "host" header');
});

test("showRoutes lists a router's routes", async () => {
  const app = new Router().use((_c, next) => next()).get("/a/:id|int", say("a"));
  app.group("/b").post("/", say("b"));
  const lines = await errorsLogged(() => showRoutes(asHono(app), { colorize: false }), "log");
  assertEquals(lines, ["GET   /a/:id", "POST  /b"]);
});

test("c has every member of Hono's context, and c.event throws as there", async () => {
  const namesOf = (value) =>
    value === Object.prototype
      ? []
      : [...Object.getOwnPropertyNames(value), ...namesOf(Object.getPrototypeOf(value))];
  const contexts = [];
  for (const app of [new Hono(), new Router()]) {
    await app.get("/", (c) => (contexts.push(c), c.text(""))).request("/");
  }
  const [theirs, ours] = contexts;
  const missing = (theirs, ours) => namesOf(theirs).filter((name) => !(name in ours));
  // Only Hono 5 has `errorHandler`, and its type allows `undefined`.
  assertEquals(missing(theirs, ours).filter((name) => name !== "errorHandler"), []);
  for (const c of contexts) assertThrows(() => c.event, Error, "This context has no FetchEvent");
  assertEquals(missing(theirs.req, ours.req), []);
});
