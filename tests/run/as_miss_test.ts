// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router, skip } from "wayfork";
import { asMiss, notFoundDepthOf, servesAsSpelt } from "../../src/router/addon_api.ts";
import { ask, note, say } from "../support/app.ts";

/** Stands for `serveStatic`, with a file at every path. */
const files = (c) => asMiss(c, c.req.path, () => c.text(`file ${c.req.path}`));
const signedIn = (c, next) => c.req.header("x-user") ? next() : c.text("Sign in", 401);
const hiding = (c, next) => c.req.header("x-user") ? next() : c.notFound();
const withSlugs = () => new Router().get("/:slug", (c) => c.notFound()).notFound(files);

// What guards /admin, and the answer to a stranger.
const GUARDS = {
  "a group's middleware": [(app) => app.group("/admin", signedIn), "401 Sign in"],
  "a domain's middleware": [(app) => app.domain("h.test").use(signedIn), "401 Sign in"],
  "middleware that skips the route": [
    (app) => app.use(skip(["GET /:slug"], signedIn)),
    "401 Sign in",
  ],
  "middleware that skips it inside another function": [
    (app) => app.use((c, next) => skip(["GET /:slug"], signedIn)(c, next)),
    "401 Sign in",
  ],
  "a hook that skips the route": [
    (app) => app.hook("/*", "beforeServe", skip(["GET /:slug"], (c) => signedIn(c, () => {}))),
    "401 Sign in",
  ],
  "middleware that calls c.notFound()": [(app) => app.use("/admin/*", hiding), "404 404 Not Found"],
  "a route's own middleware that calls c.notFound()": [
    (app) => app.get("/admin/*", hiding, (c) => c.notFound()),
    "404 404 Not Found",
  ],
  "a group that calls c.notFound()": [(app) => app.group("/admin", hiding), "404 404 Not Found"],
  "a hook that calls c.notFound()": [
    (app) => app.hook("/admin/*", "beforeServe", (c) => hiding(c, () => {})),
    "404 404 Not Found",
  ],
  "middleware that calls c.notFound() after next()": [
    (app) =>
      app.use(async (c, next) => {
        await next();
        if (!c.req.header("x-user")) c.res = await c.notFound();
      }),
    "404 404 Not Found",
  ],
  "middleware whose error becomes c.notFound()": [
    (app) =>
      app.use((c, next) => c.req.header("x-user") ? next() : Promise.reject(new Error()))
        .onError((_error, c) => c.notFound()),
    "404 404 Not Found",
  ],
  "a group that calls c.exitAll()": [
    (app) => app.group("/admin", (c, next) => c.req.header("x-user") ? next() : c.exitAll()),
    "403 403 Forbidden",
  ],
};
for (const [name, [guard, refusal]] of Object.entries(GUARDS)) {
  test(`${name} guards a file, behind a route as on a miss`, async () => {
    const app = withSlugs();
    guard(app);
    for (const path of ["/admin", "/admin/a.js", "/admin"]) {
      assertEquals(await ask(app, `GET ${path}`), refusal, path);
      assertEquals(await ask(app, `GET ${path}`, { "x-user": "ada" }), `200 file ${path}`);
    }
  });
}

test("each function runs once, and sees the request that it was matched for", async () => {
  const log = [];
  const app = new Router().notFound((c) => asMiss(c, c.req.path, () => files(c)));
  app.hook("/*", {
    beforeServe: () => void log.push("hook"),
    afterServe: () => void log.push("end"),
  });
  app.use(note(log, "root")).get("/:slug", async (c) => {
    const response = await c.notFound();
    log.push(`route ${c.req.param("slug")} ${c.route.pattern} ${c.isFileRequest}`);
    return c.text(`${await response.text()}!`, 201);
  });
  app.group("/:org|int", async (c, next) => {
    log.push(`group ${c.req.param("org")} ${c.route} ${c.isFileRequest}`);
    await next();
    c.header("location", await c.res.clone().text());
  });
  assertEquals(await ask(app, "GET /7"), "201 file /7");
  assertEquals(log, ["root", "hook", "group 7 undefined true", "route 7 /:slug true", "end"]);
});

test("a notFound handler learns the depth of its own scope", async () => {
  const depth = (c) =>
    c.req.query("out") && notFoundDepthOf(c) ? c.notFound() : say(`${notFoundDepthOf(c)}`)(c);
  const app = new Router().notFound(depth).get("/route", depth);
  app.group("/a").group("/:b").notFound(depth);
  app.group("/w/*/end").notFound(depth);
  assertEquals(await ask(app, "GET /a/b/c"), "200 2");
  assertEquals(await ask(app, "GET /w/x/y/end"), "200 1");
  assertEquals(await ask(app, "GET /a/b/c?out=1"), "200 0");
  assertEquals(await ask(app, "GET /route"), "200 undefined");
});

for (const [trailingSlash, kept] of [["redirect", false], ["ignore", false], ["strict", true]]) {
  test(`under ${trailingSlash}, whether /about/ keeps its spelling is ${kept}`, async () => {
    const app = new Router({ trailingSlash });
    app.get("/:slug", (c) => c.json([servesAsSpelt(c, "/about/"), servesAsSpelt(c, "/a/b/")]));
    assertEquals(await ask(app, "GET /about"), `200 [${kept},true]`);
  });
}
