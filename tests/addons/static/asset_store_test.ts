// @ts-nocheck: tests have no annotations
// How an assets binding is called, and bindings that answer with more than a file or a 404.
import { assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router, serveStatic } from "wayfork";
import { rawRequest } from "../../support/app.ts";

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

/** A binding with one file. It logs each call, and sends no length, as Cloudflare's does. */
function loggingBinding(options) {
  const state = { text: "0123456789", etag: '"1"', calls: [], isRefused: () => false };
  const ODD = {
    fetch(url, { method }) {
      state.calls.push(`${method} ${url}`);
      const init = { status: state.isRefused(url) ? 403 : 200, headers: { etag: state.etag } };
      return Promise.resolve(new Response(new Blob([state.text]).stream(), init));
    },
  };
  const app = new Router(options).get("/*", serveStatic({ root: ".", binding: "ODD" }));
  state.get = (target, headers) => app.fetch(rawRequest("GET", target, headers), { ODD });
  return state;
}

test("the binding gets the request's host, but not its query", async () => {
  const cases = [
    [{ host: "Shop.Test.:8080" }, "shop.test"],
    [{ host: "inner.test", "x-forwarded-host": "shop.test" }, "shop.test"],
    ...["a/private/b.txt?", "a@b", "[::1]", "1.2.3.4.5"].map((host) => [{ host }, "localhost"]),
  ];
  for (const [headers, host] of cases) {
    const binding = loggingBinding({ trustProxy: true });
    await binding.get("/a.txt?raw", headers);
    assertEquals(binding.calls, [`HEAD https://${host}/a.txt`, `GET https://${host}/a.txt`]);
  }
});

test("a binding that refuses the request's host is asked as localhost", async () => {
  const binding = loggingBinding();
  binding.isRefused = (url) => !url.startsWith("https://localhost/");
  assertEquals(await (await binding.get("/a.txt")).text(), "0123456789");
});

test("a file is measured once for each strong ETag", async () => {
  const binding = loggingBinding();
  async function tail() {
    binding.calls = [];
    const response = await binding.get("/a.txt", { range: "bytes=-2" });
    const downloads = binding.calls.filter((call) => call.startsWith("GET")).length;
    return [await response.text(), response.headers.get("content-range"), downloads];
  }
  assertEquals(await tail(), ["89", "bytes 8-9/10", 2]);
  assertEquals(await tail(), ["89", "bytes 8-9/10", 1]);
  Object.assign(binding, { text: "abc", etag: '"2"' });
  assertEquals(await tail(), ["bc", "bytes 1-2/3", 2]);

  binding.etag = 'W/"3"';
  await tail();
  binding.text = "abcd";
  assertEquals((await tail()).slice(0, 2), ["cd", "bytes 2-3/4"]);
});
