// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router, serveStatic } from "wayfork";
import { assetsBinding } from "../../support/assets.ts";

const NAMES = ["index.html", "a.htm", "a.xhtml", "docs/index.html", "own.html", "a.js", "a.page"];
const env = {
  CACHED: assetsBinding(Object.fromEntries(NAMES.map((name) => [`/${name}`, name])), {
    "/own.html": { "cache-control": "max-age=1" },
  }),
};
const files = (options) => serveStatic({ root: ".", binding: "CACHED", ...options });

async function cacheControl(handlers, path, init) {
  const response = await new Router().get("/*", ...handlers).request(path, init, env);
  return `${response.status} ${response.headers.get("cache-control")}`;
}

test("every file is sent with no-cache", async () => {
  for (const path of ["/", "/index.html", "/a.htm", "/a.xhtml", "/docs/", "/a.js", "/a.page"]) {
    assertEquals(await cacheControl([files()], path), "200 no-cache", path);
  }
});

test("a page's HEAD, 304 and 206 have no-cache too", async () => {
  const cases = [
    [{ method: "HEAD" }, 200],
    [{ headers: { "if-none-match": "*" } }, 304],
    [{ headers: { range: "bytes=1-" } }, 206],
  ];
  for (const [init, status] of cases) {
    assertEquals(await cacheControl([files()], "/", init), `${status} no-cache`);
  }
});

const OWN = "max-age=1";
const before = (value) => (c, next) => {
  c.header("Cache-Control", value);
  return next();
};
const wrapping = (change) => async (c) => {
  const response = await files()(c);
  change(c, response);
  return response;
};
function ownCopyOf(response) {
  const copy = new Response(response.body, response);
  copy.headers.set("Cache-Control", OWN);
  return copy;
}
const WAYS = {
  "the option": [files({ headers: { "Cache-Control": OWN } })],
  "middleware before it": [before(OWN), files()],
  "middleware after it": [
    (c, next) => next().then(() => c.header("Cache-Control", OWN)),
    files(),
  ],
  "a wrapper, on c": [wrapping((c) => c.header("Cache-Control", OWN))],
  "a wrapper, on the response": [wrapping((_c, { headers }) => headers.set("Cache-Control", OWN))],
  "a wrapper's copy, after c.res was read": [
    (c, next) => (c.res, next()),
    async (c) => ownCopyOf(await files()(c)),
  ],
  "middleware that assigns a copy": [
    (c, next) => next().then(() => void (c.res = ownCopyOf(c.res))),
    files(),
  ],
  "middleware that gives a default": [
    async (c, next) => {
      await next();
      if (!c.res.headers.has("Cache-Control")) c.header("Cache-Control", OWN);
    },
    files(),
  ],
};

for (const [way, handlers] of Object.entries(WAYS)) {
  test(`a page keeps the Cache-Control that was set by ${way}`, async () => {
    assertEquals(await cacheControl(handlers, "/"), `200 ${OWN}`);
    const conditional = { headers: { "if-none-match": "*" } };
    assertEquals(await cacheControl(handlers, "/", conditional), `304 ${OWN}`);
  });
}

test("an app can send a page without any Cache-Control", async () => {
  assertEquals(await cacheControl([before(undefined), files()], "/"), "200 null");
});

test("a page keeps the Cache-Control that the binding has for it", async () => {
  assertEquals(await cacheControl([files()], "/own.html"), `200 ${OWN}`);
});

test("the fallback page keeps only no-store", async () => {
  const app = files({ fallback: "index.html" });
  assertEquals(await cacheControl([before(OWN), app], "/x"), "200 no-cache");
  assertEquals(await cacheControl([before("no-store"), app], "/x"), "200 no-store");
});
