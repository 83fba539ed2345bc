// @ts-nocheck: tests have no annotations
// Bindings that do not just give a file or a 404.
import { assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router, serveStatic } from "wayfork";

/** Gives the status, and the `Location`, the body or the error's message. */
async function answer(fetch, path, options) {
  const app = new Router()
    .get("/*", serveStatic({ root: ".", binding: "ODD", ...options }))
    .onError((error, c) => c.text(error.message, 500));
  const response = await app.request(path, {}, { ODD: { fetch } });
  return `${response.status} ${response.headers.get("location") ?? await response.text()}`;
}

const always = (status) => () => Promise.resolve(new Response(null, { status }));

test("a binding's refusal is an error that says so", async () => {
  for (const status of [400, 401, 403, 405, 429, 500]) {
    assertEquals(
      await answer(always(status), "/", { fallback: "index.html" }),
      `500 Cannot serve files: the assets binding refused "/index.html" with status ${status}`,
    );
  }
  for (const status of [302, 404, 410, 414]) {
    assertEquals(await answer(always(status), "/a.txt"), "404 404 Not Found", `${status}`);
  }
});

test("a binding's error page is not sent as the file that its HEAD promised", async () => {
  const fetch = (_url, { method }) =>
    Promise.resolve(new Response("gone", { status: method === "HEAD" ? 200 : 404 }));
  assertEquals(
    await answer(fetch, "/a.txt"),
    '500 Cannot serve files: the assets binding refused "/a.txt" with status 404',
  );
});

for (const hasTags of [true, false]) {
  test(`a binding's page for all missing paths is no file, ${hasTags ? "with" : "without"} tags`, async () => {
    const pages = { "/index.html": "home", "/docs/index.html": "docs", "/shell.html": "shell" };
    const fetch = (url) => {
      const text = pages[new URL(url).pathname] ?? "home";
      const headers = new Headers({ "content-type": "text/html" });
      if (hasTags) headers.set("etag", `"${text}"`);
      return Promise.resolve(new Response(text, { headers }));
    };
    const cases = {
      "/": ["200 home", "200 home"],
      "/docs": ["301 /docs/", "301 /docs/"],
      "/docs/": ["200 docs", "200 docs"],
      "/missing": ["404 404 Not Found", "200 shell"],
      "/missing/": ["404 404 Not Found", "200 shell"],
      "/missing.html": ["404 404 Not Found", "404 404 Not Found"],
      "/missing.js": ["404 404 Not Found", "404 404 Not Found"],
    };
    for (const [path, expected] of Object.entries(cases)) {
      const withFallback = await answer(fetch, path, { fallback: "shell.html" });
      assertEquals([await answer(fetch, path), withFallback], expected, path);
    }
  });
}
