// @ts-nocheck: tests have no annotations
// serveStatic as a handler of a real Hono app. tests/e2e/servers/static_hosts_e2e.ts has the disk.
import { assertEquals, assertThrows } from "@std/assert";
import { Hono } from "hono";
import { test } from "node:test";
import { serveStatic } from "wayfork";
import { assetsBinding } from "../../support/assets.ts";

const env = {
  IN_HONO: assetsBinding({ "/index.html": "home", "/a.txt": "abc", "/docs/index.html": "docs" }),
};
const files = (options) => serveStatic({ root: ".", binding: "IN_HONO", ...options });

async function answer(app, path, init) {
  const response = await app.request(path, init, env);
  const { status, headers } = response;
  const detail = headers.get("location") ?? await response.text();
  return `${status} ${detail} (${headers.get("cache-control")})`;
}

test("a Hono route serves files", async () => {
  const app = new Hono().all("/*", files());
  const cases = [
    ["/", {}, "200 home (no-cache)"],
    ["/a.txt", { method: "HEAD" }, "200  (no-cache)"],
    ["/a.txt", { headers: { range: "bytes=1-" } }, "206 bc (no-cache)"],
    ["/docs?a=1", {}, "301 /docs/?a=1 (null)"],
    ["/docs/", {}, "200 docs (no-cache)"],
    ["/missing", {}, "404 404 Not Found (null)"],
    ["/a.txt", { method: "POST" }, "405 405 Method Not Allowed (null)"],
  ];
  for (const [path, init, expected] of cases) assertEquals(await answer(app, path, init), expected);
});

test("the Cache-Control of Hono middleware wins, except on the fallback page", async () => {
  const app = new Hono()
    .use((c, next) => (c.header("Cache-Control", "max-age=9"), next()))
    .get("/*", files({ fallback: "index.html" }));
  assertEquals(await answer(app, "/a.txt"), "200 abc (max-age=9)");
  assertEquals(await answer(app, "/missing"), "200 home (no-cache)");
});

test("a folder is not redirected in a loop when Hono hides the final slash", async () => {
  const app = new Hono({ strict: false }).get("/*", files());
  assertEquals(await answer(app, "/docs"), "301 /docs/ (null)");
  assertEquals(await answer(app, "/docs/"), "200 docs (no-cache)");
});

test("files as Hono's notFound do not call themselves for a missing file", async () => {
  const app = new Hono().notFound(files());
  assertEquals(await answer(app, "/a.txt"), "200 abc (no-cache)");
  assertEquals(await answer(app, "/missing"), "404 404 Not Found (null)");
});

test("the errors for the options of Hono's serveStatic say what to write", () => {
  assertThrows(() => serveStatic({ path: "./index.html" }), TypeError, 'fallback: "index.html"');
  assertThrows(() => serveStatic({ path: "./favicon.ico" }), TypeError, 'get("/favicon.ico"');
  assertThrows(() => files({ rewriteRequestPath: (path) => path }), TypeError, 'get("/static/*"');
});
