// @ts-nocheck: tests have no annotations
import { assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { Router, serveStatic } from "wayfork";
import { assetsBinding } from "../../support/assets.ts";

const env = {
  EXPORTED: assetsBinding({ "/index.html": "home", "/404.html": "lost", "/404.html.br": "packed" }),
};
const OPTIONS = { root: ".", binding: "EXPORTED", fallback: "404.html", fallbackStatus: 404 };

const request = (path, init, options) =>
  new Router().notFound(serveStatic({ ...OPTIONS, ...options })).request(path, init, env);

async function summaryOf(path, init, options) {
  const response = await request(path, init, options);
  return `${response.status} ${await response.text()}`;
}

test("fallbackStatus is the status of the fallback page alone", async () => {
  assertEquals(await summaryOf("/missing"), "404 lost");
  assertEquals(await summaryOf("/missing", { method: "HEAD" }), "404 ");
  assertEquals(await summaryOf("/missing", {}, { fallbackStatus: 200 }), "200 lost");
  assertEquals(await summaryOf("/missing.js"), "404 404 Not Found");
  assertEquals(await summaryOf("/"), "200 home");
  assertEquals(await summaryOf("/404.html"), "200 lost");
});

test("a 404 page ignores conditions and ranges", async () => {
  const cases = [
    { "if-none-match": '"1"' },
    { "if-none-match": "*" },
    { "if-match": '"other"' },
    { range: "bytes=1-" },
    { range: "bytes=99-" },
  ];
  for (const headers of cases) {
    assertEquals(await summaryOf("/missing", { headers }), "404 lost", JSON.stringify(headers));
  }
});

test("a 404 page has its type and no-cache, but no validators", async () => {
  const { headers } = await request("/missing", {}, { headers: { etag: '"2"', "x-own": "1" } });
  const names = ["content-type", "cache-control", "x-own", "etag", "accept-ranges"];
  assertEquals(
    names.map((name) => headers.get(name)),
    ["text/html; charset=utf-8", "no-cache", "1", null, null],
  );
});

test("a 404 page can be precompressed", async () => {
  const init = { headers: { "accept-encoding": "br" } };
  const { status, headers } = await request("/missing", init, { precompressed: true });
  assertEquals([status, headers.get("content-encoding")], [404, "br"]);
});

test("fallbackStatus needs a fallback, and is 200 or 404", () => {
  assertThrows(() => serveStatic({ root: ".", fallbackStatus: 404 }), TypeError, "add fallback");
  assertThrows(() => serveStatic({ ...OPTIONS, fallbackStatus: 500 }), TypeError, "200 or 404");
});
