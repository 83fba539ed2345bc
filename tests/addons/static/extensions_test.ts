// @ts-nocheck: tests have no annotations
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { test } from "node:test";
import { explain, Router, serveStatic } from "wayfork";
import { note } from "../../support/app.ts";
import { assetsBinding } from "../../support/assets.ts";

const PATHS = [
  "/about.html",
  "/about/index.html",
  "/v1.2-notes.html",
  "/exact",
  "/exact.html",
  "/old.htm",
  "/both.htm",
  "/both.html",
  "/staff/pay.html",
  "/docs/index.html",
];
const env = { PAGES: assetsBinding(Object.fromEntries(PATHS.map((path) => [path, path]))) };
const files = (options) =>
  serveStatic({ root: ".", binding: "PAGES", extensions: ["html", "htm"], ...options });
const deny = (c) => c.text("Sign in", 401);

async function ask(app, path) {
  const response = await app.request(path, {}, env);
  const body = new TextDecoder().decode(await response.arrayBuffer());
  return `${response.status} ${response.headers.get("location") ?? body}`;
}

const ANSWERS = {
  "/about": "200 /about.html",
  "/about.html": "200 /about.html",
  "/about/": "200 /about/index.html",
  "/v1.2-notes": "200 /v1.2-notes.html",
  "/exact": "200 /exact",
  "/old": "200 /old.htm",
  "/both": "200 /both.html",
  "/docs": "301 /docs/",
  "/old/": "404 404 Not Found",
  "/none": "404 404 Not Found",
};
for (const [path, answer] of Object.entries(ANSWERS)) {
  test(`with extensions, ${path} gets ${answer}`, async () => {
    assertEquals(await ask(new Router().notFound(files()), path), answer);
  });
}

test("a page without its extension has the type of a page", async () => {
  const response = await new Router().notFound(files()).request("/v1.2-notes", {}, env);
  assertEquals(response.headers.get("content-type"), "text/html; charset=utf-8");
});

const GUARDS = {
  "middleware on the short name": (app) => app.use("/staff/pay", deny),
  "middleware on the whole name": (app) => app.use("/staff/{name}.html", deny),
  "a hook on the whole name": (app) => app.hook("/staff/pay.html", "beforeServe", deny),
  "a group at the short name": (app) => app.group("/staff/pay", deny),
  "a group at the whole name": (app) => app.group("/:area/{name}.html", deny),
};
for (const [name, addGuard] of Object.entries(GUARDS)) {
  test(`${name} guards the file under both names`, async () => {
    for (const hasRoute of [false, true]) {
      const app = new Router().notFound(files());
      if (hasRoute) app.get("/*", (c) => c.notFound());
      addGuard(app);
      assertEquals(await ask(app, "/staff/pay"), "401 Sign in");
      assertEquals(await ask(app, "/staff/pay.html"), "401 Sign in");
      assertEquals(await ask(app, "/about"), "200 /about.html");
    }
  });
}

test("each guard runs once, with its own params and the path that was asked for", async () => {
  const log = [];
  const app = new Router().use("/*", note(log, "all")).get("/:a/:b", (c) => c.notFound());
  app.notFound(files()).group("/staff", note(log, "staff"));
  app.use("/staff/{name}.html", (c, next) => (log.push(c.req.param("name"), c.req.path), next()));
  assertEquals(await ask(app, "/staff/pay"), "200 /staff/pay.html");
  assertEquals(log, ["all", "staff", "pay", "/staff/pay"]);
  assertStringIncludes(explain(app, "GET", "/staff/pay"), "/staff/{name}.html");
});

test("the guard of another file's name does not run", async () => {
  const app = new Router().notFound(files()).use("/exact.html", deny);
  assertEquals(await ask(app, "/exact"), "200 /exact");
});

test("a route refuses the option, also behind a wrapper", async () => {
  assertThrows(() => new Router().get("/*", files()), TypeError, "needs notFound(serveStatic");
  const handler = files();
  const app = new Router().get("/*", (c) => handler(c)).onError((e, c) => c.text(e.message, 500));
  assertStringIncludes(await ask(app, "/about"), "needs notFound(serveStatic");
  new Router().get("/*", files({ extensions: [] }));
});

test("an extension has no dot in front, and no slash", () => {
  for (const extensions of ["html", [".html"], [""], ["a/b"], [1]]) {
    assertThrows(() => files({ extensions }), TypeError, 'like ["html"]');
  }
});
