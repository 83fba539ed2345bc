// @ts-nocheck: tests have no annotations
import { assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { Router } from "wayfork";
import { ask, note, rawRequest, say } from "../support/app.ts";
import { SLOW } from "../support/random.ts";

const PATTERNS = [
  "*.example.com",
  "*.eu.example.com",
  "{tenant}.example.com",
  "api.{region}.example.com",
  "API.example.com.",
  "[0:0::1]",
  "127.0.0.1",
  "münchen.example",
];

function domains(options) {
  const app = new Router(options).get("/", say("any"));
  for (const host of PATTERNS) {
    app.domain(host).get(
      "/",
      (c) => c.text([c.route.host, ...Object.values(c.req.param())].join(" ")),
    );
  }
  return app;
}

const HOSTS = {
  "api.example.com": "200 api.example.com",
  "API.Example.com.:8443": "200 api.example.com",
  "Acme.example.com": "200 {tenant}.example.com acme",
  "eu.example.com": "200 {tenant}.example.com eu",
  "api.eu.example.com": "200 api.{region}.example.com eu",
  "a.eu.example.com": "200 *.eu.example.com",
  "a.b.c.example.com": "200 *.example.com",
  "example.com": "200 any",
  "notexample.com": "200 any",
  "api.example.com.evil.test": "200 any",
  "constructor": "200 any",
  "[::1]:80": "200 [::1]",
  "[0:0:0:0:0:0:0:1]": "200 [::1]",
  "127.0.0.1:8000": "200 127.0.0.1",
  "xn--mnchen-3ya.example": "200 xn--mnchen-3ya.example",
  "a_b.example.com:": "200 {tenant}.example.com a_b",
  [`${"a".repeat(63)}.example.com`]: `200 {tenant}.example.com ${"a".repeat(63)}`,
};
for (
  const host of [
    "a b",
    "a/b",
    "a:b",
    "a..example.com",
    ".example.com",
    "a.example.com..",
    "u@api.example.com",
    "*.example.com",
    "{}.example.com",
    "[::1",
    "[zz]",
    "::1",
    "a, b",
    ":80",
    ".",
    `${"a".repeat(64)}.example.com`,
    `a.${"a".repeat(64)}:80`,
  ]
) {
  HOSTS[host] = "400 400 Bad Request: the host is malformed";
}

for (const [host, answer] of Object.entries(HOSTS)) {
  test(`Host: ${host} gets ${answer}`, async () => {
    assertEquals(await ask(domains(), "GET /", { host }), answer);
  });
}

test("without a Host header the URL's authority counts, and without that any host", async () => {
  assertEquals(
    await (await domains().request("http://münchen.example/")).text(),
    "xn--mnchen-3ya.example",
  );
  const relative = Object.defineProperty(new Request("http://x/"), "url", { value: "/" });
  assertEquals(await domains().fetch(relative).text(), "any");
});

test("a malformed Host matters only once a host is registered", () => {
  assertEquals(
    new Router().get("/", say("")).fetch(rawRequest("GET", "/", { host: "a b" })).status,
    200,
  );
});

test("X-Forwarded-Host counts only with trustProxy", async () => {
  const headers = { host: "example.com", "x-forwarded-host": "api.example.com, inner.test" };
  assertEquals(await ask(domains(), "GET /", headers), "200 any");
  assertEquals(await ask(domains({ trustProxy: true }), "GET /", headers), "200 api.example.com");
});

test("a miss falls through every host before any redirect or 405", async () => {
  const app = new Router().post("/a", say("any")).get("/b/", say("any")).put("/c", say(""));
  app.domain(["h.test", "i.test"]).get("/a", say("")).get("/b", say("")).get("/c", say("")).get(
    "/d",
    say(""),
  );
  assertEquals([await ask(app, "POST /a"), await ask(app, "GET /b/")], ["200 any", "200 any"]);
  assertEquals(await ask(app, "DELETE /c"), "405 GET, HEAD, OPTIONS, PUT");
  assertEquals(await ask(app, "GET http://i.test/d/"), "301 /d");
  assertEquals(await ask(app, "GET http://j.test/d/"), "404 404 Not Found");
});

test("a domain's pattern guards an any-host route on that host alone", async () => {
  const log = [];
  const app = new Router().get("/", say(""));
  app.domain("a.test, *.test").use("/*", note(log, "guard"));
  for (const host of ["other", "a.test", "other", "b.test"]) {
    await ask(app, "GET /", { host });
    log.push(host);
  }
  assertEquals(log, ["other", "guard", "a.test", "other", "guard", "b.test"]);
});

test("10,000 domains each get their own route and guard", SLOW, async () => {
  const log = [];
  const app = new Router();
  for (let i = 0; i < 10_000; i++) {
    app.domain(`d${i}.test`).use("/*", note(log, i)).get("/", say(`${i}`));
  }
  for (let i = 0; i < 10_000; i += 101) {
    assertEquals([await ask(app, `GET http://d${i}.test/`), log.splice(0)], [`200 ${i}`, [i]]);
  }
});

for (
  const host of [
    "a.test:80",
    "[::1]:80",
    "https://a.test",
    "a.test/b",
    "",
    "a.test,",
    "a.*.test",
    "a*.test",
    "{a}{b}.test",
    "{a.test",
    "a}.test",
    "{a|nope}.test",
    "ü-{a}.test",
    "xn--{a}.test",
    "{a}:80",
    `${"a".repeat(64)}.test`,
    "*.{a}.test",
    "a b",
  ]
) {
  test(`the host pattern "${host}" is refused`, () => {
    assertThrows(() => new Router().domain(host), SyntaxError, `Cannot add domain "${host}"`);
  });
}

test("inside a domain, only its own hosts can be named", () => {
  const app = new Router();
  const both = app.domain("a.test,b.test").bind("/x@a.test", say(""));
  assertEquals(app.routes.map(({ host }) => host), ["a.test"]);
  assertThrows(() => both.domain("c.test"), TypeError, '"c.test" is not a host of this domain');
  assertThrows(() => app.domain([]), TypeError, "one or more hosts");
});

// Options, request headers, and what c.req.host is.
const SEEN = [
  [{}, { host: "Shop.Example.COM.:8443" }, "shop.example.com"],
  [{}, { host: "[::1]:8000" }, "[::1]"],
  [{}, {}, "h.test"],
  [{}, { host: "a.test", "x-forwarded-host": "b.test" }, "a.test"],
  [{ trustProxy: true }, { host: "a.test", "x-forwarded-host": "B.test:443, c.test" }, "b.test"],
];
for (const domain of [undefined, "other.test", "shop.example.com", "*.test"]) {
  test(`c.req.host is the host that routing sees, with the domain ${domain}`, async () => {
    for (const [options, headers, host] of SEEN) {
      const app = new Router(options).get("/", (c) => c.text(c.req.host));
      if (domain) app.domain(domain).get("/", (c) => c.text(c.req.host));
      // The second request takes the fast path.
      for (let i = 0; i < 2; i++) assertEquals(await ask(app, "GET /", headers), `200 ${host}`);
    }
  });
}

test("c.req.host is empty for a malformed host, where no domain has refused it", async () => {
  const app = new Router().get("/", (c) => c.json(c.req.host));
  assertEquals(await ask(app, "GET /", { host: "a.test/b" }), '200 ""');
});
