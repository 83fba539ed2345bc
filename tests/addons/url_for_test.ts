// @ts-nocheck: tests have no annotations
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { test } from "node:test";
import { Router, urlFor } from "wayfork";
import { ask } from "../support/app.ts";

/** A router that answers every path with `urlFor(c, ...args)`, or with the error's message. */
const linking = (args, options) =>
  new Router(options).get("/*", (c) => c.text(urlFor(c, ...args)))
    .onError((error, c) => c.text(`${error.name}: ${error.message}`, error.status ?? 500));

// The request's URL, the arguments, and the result.
const CASES = [
  [
    "http://localhost:8787/x",
    ["{tenant}.localhost/p/:id", { tenant: "oak", id: 7 }],
    "http://oak.localhost:8787/p/7",
  ],
  ["https://A.test.:443/", ["/a/:b", { b: "x/y" }, { q: "1 2" }], "https://a.test/a/x%2Fy?q=1+2"],
  ["http://a.test:443/", ["Admin.Test"], "http://admin.test:443/"],
  ["http://[::1]:8000/", ["/"], "http://[::1]:8000/"],
  ["http://[::1]/", ["münchen.test/"], "http://xn--mnchen-3ya.test/"],
  ["http://a.test/", ["{t}.test", { t: "xn--mnchen-3ya" }], "http://xn--mnchen-3ya.test/"],
  ["http://a.test/", ["pr-{n|int}.test/:n", { n: 12 }], "http://pr-12.test/12"],
  ["http://a.test/", ["{t|own}--{b{[^/]+}}.test/", { t: "a", b: "b-c" }], "http://a--b-c.test/"],
];
for (const [url, args, wanted] of CASES) {
  test(`at ${url}, ${args[0]} is ${wanted}`, async () => {
    assertEquals(await ask(linking(args), `GET ${url}`), `200 ${wanted}`);
  });
}

const REFUSED = [
  ...["a.b", "x@y", "evil.test/", "", "a:1", "a#", "a%2e", "a b", "Oak", "münchen", "a".repeat(64)]
    .map((t) => [["{t}.test/", { t }], 'the param "t"']),
  [["{t}.test/", {}], 'the param "t" is missing'],
  [["{t}.test/", { t: {} }], 'the param "t" must be'],
  [["pr-{n|int}.test/", { n: "x" }], 'the param "n" fails its check'],
  [["{a}-{b}.test/", { a: "x", b: "y-z" }], 'the param "a" would not come back'],
  [["{a}--{b}.test/", { a: "xn", b: "y" }], 'the param "a" would not come back'],
  [["a.test/*p", { p: "../x" }], 'the param "p"'],
  [["*.test/"], "names no host"],
  [["https://a.test/"], "has a scheme, port or path"],
  [["a.test:80/"], "has a scheme, port or path"],
  [["//evil.test/"], "names another host"],
  [[""], "give a pattern"],
];
for (const [args, reason] of REFUSED) {
  test(`urlFor refuses ${JSON.stringify(args)}`, async () => {
    const answer = await ask(linking(args), "GET /");
    assertStringIncludes(answer, `Error: Cannot make a URL for "${args[0]}"`);
    assertStringIncludes(answer, reason);
  });
}

const PROXIED = {
  host: "inner:8000",
  "x-forwarded-proto": "HTTPS, http",
  "x-forwarded-host": "shop.test, inner",
  "x-forwarded-prefix": "/app",
};

test("the forwarded headers count only under trustProxy", async () => {
  const at = (pattern, trustProxy, headers = PROXIED) =>
    ask(linking([pattern], { trustProxy }), "GET /", headers);
  assertEquals(await at("/a", false), "200 http://inner:8000/a");
  assertEquals(await at("/a", true), "200 https://shop.test/app/a");
  assertEquals(await at("b.test/a", true), "200 https://b.test/a");
  const odd = { "x-forwarded-proto": "javascript", "x-forwarded-prefix": "//evil.test" };
  assertEquals(await at("/a", true, odd), "200 http://h.test/a");
});

test("behind mounts, a path gets their prefixes, and any router may trust the proxy", async () => {
  for (const trusting of [undefined, 0, 1, 2]) {
    const options = (level) => ({ trustProxy: level === trusting });
    const middle = new Router(options(1)).mount("/:b", linking(["/x"], options(2)).fetch);
    const app = new Router(options(0)).mount("/a", middle.fetch);
    const origin = trusting === undefined ? "http://inner:8000" : "https://shop.test/app";
    assertEquals(await ask(app, "GET /a/é%20/y", PROXIED), `200 ${origin}/a/%C3%A9%20/x`);
  }
});

test("a malformed host or port is the client's error", async () => {
  for (const host of ["a.test/b", "u@a.test", "a.test:65536"]) {
    for (const pattern of ["/", "b.test/"]) {
      assertEquals((await ask(linking([pattern]), "GET /", { host })).slice(0, 3), "400", host);
    }
  }
});

test("urlFor needs the context of a request", () => {
  assertThrows(() => urlFor({}, "/"), TypeError, "give the context");
});
