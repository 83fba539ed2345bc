// @ts-nocheck: tests have no annotations
import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { test } from "node:test";
import { explain, formatRoutes, Router } from "wayfork";
import { ask, note, say } from "../support/app.ts";

const echoHost = (c) => c.text([c.route.host, ...Object.values(c.req.param())].join(" "));
const on = (app, host, path = "/") => ask(app, `GET ${path}`, { host });

function appOf(patterns, options) {
  const app = new Router(options);
  for (const pattern of patterns) app.domain(pattern).get("/", echoHost);
  return app;
}

// The patterns, a host, and the pattern and params that it gets.
const CASES = [
  [["pr-{n|int}.test", "{t}.test"], "pr-12.test", "pr-{n|int}.test 12"],
  [["pr-{n|int}.test", "{t}.test"], "pr-x.test", "{t}.test pr-x"],
  [["PR-{Num}.Test"], "Pr-7.test:80", "pr-{Num}.test 7"],
  [["{tenant}--{branch}.test"], "oak--fix-1.test", "{tenant}--{branch}.test oak fix-1"],
  [["{tenant}--{branch}.test", "{t}.test"], "xn--mnchen-3ya.test", "{t}.test xn--mnchen-3ya"],
  [["{a}-{b}.test", "*"], "xn--mnchen-3ya.test", "*"],
  [["{t{x.+}}.test"], "xn--mnchen-3ya.test", "{t{x.+}}.test xn--mnchen-3ya"],
  [["{n|int}.test", "{t}.test"], "7.test", "{n|int}.test 7"],
  [["a.{t}.test", "{t}.{n|int}.test"], "a.7.test", "{t}.{n|int}.test a 7"],
  [["*.a.b.test", "{x}.{y}.{z}.test"], "c.a.b.test", "{x}.{y}.{z}.test c a b"],
  [["{n{\\d{1,2}}}.test, b.test"], "12.test", "{n{\\d{1,2}}}.test 12"],
  [["{n|min:10}.test", "*.test"], "9.test", "*.test"],
  [["{n|between:1,9}.test"], "9.test", "{n|between:1,9}.test 9"],
  [["*", "*.test"], "a.b.test", "*.test"],
  [["*", "*.test"], "test", "*"],
  [["*", "{t}.test"], "127.0.0.1:8000", "*"],
  [["*", "{t}"], "[::1]", "*"],
];
const checks = { between: (value, bounds) => value >= bounds[0] && value <= bounds[2] };
for (const [patterns, host, answer] of CASES) {
  test(`among ${patterns.join(" and ")}, ${host} gets ${answer}`, async () => {
    for (const order of [patterns, patterns.toReversed()]) {
      for (const precedence of ["exact", "depth"]) {
        assertEquals(await on(appOf(order, { precedence, checks }), host), `200 ${answer}`);
      }
    }
  });
}

test('"*" is no fallback for a host that a domain or a rule matches', async () => {
  const app = new Router().hook("/*@rule.test", "beforeServe", () => {}).get("/health", say("ok"));
  app.domain("a.test");
  app.domain("*").get("/", echoHost);
  assertEquals(await on(app, "b.test"), "200 *");
  assertEquals(await on(app, "b.test", "/health"), "200 ok");
  assertEquals(await on(app, "a.test"), "404 404 Not Found");
  assertEquals(await on(app, "rule.test"), "404 404 Not Found");
});

test('the middleware of "*" runs for its misses, and for a request without a host', async () => {
  const app = new Router().get("/health", say("ok"));
  app.domain("*").use((c) => c.text(`unknown "${c.req.host}"`, 421)).get("/", say("shop"));
  assertEquals(await on(app, "b.test", "/any/path"), '421 unknown "b.test"');
  assertEquals(await on(app, "b.test", "/health"), "200 ok");
  const relative = Object.defineProperty(new Request("http://x/"), "url", { value: "/" });
  assertEquals(await app.fetch(relative).text(), 'unknown ""');
});

test('formatRoutes tells the domain "*" from any host', () => {
  const app = new Router().get("/any", say(""));
  app.domain("*").get("/other", say(""));
  const [, any, other] = formatRoutes(app).split("\n");
  assertEquals([any.split(/ {2,}/)[0], other.split(/ {2,}/)[0]], ["*", "* (other hosts)"]);
});

test("a host's check that throws reaches the router's onError, and no domain", async () => {
  const log = [];
  const broken = () => {
    throw new Error("no database");
  };
  const app = new Router({ checks: { broken } }).onError((error, c) =>
    c.text(`${error.message} for ${c.req.host}${c.req.path}`, 503)
  );
  app.domain("{t|broken}.test").get("/", say("tenant"));
  app.domain("*.test, *").use(note(log, "other")).get("/", say("other"));
  assertEquals([await on(app, "a.test"), log], ["503 no database for a.test/", []]);
  assertEquals((await on(app, "a.test", "/%zz")).slice(0, 3), "400");
  assertStringIncludes(explain(app, "GET", "http://a.test/"), "500, as a check throws");
  assertEquals(await on(app, "a.b.test"), "200 other");
});

test("a label with too many splits is an error, and does not reach the next domain", async () => {
  const app = appOf(["{a}-{b}-{c}-{d}-{e|int}.test", "*.test"]).onError((e, c) =>
    c.text(e.message)
  );
  assertStringIncludes(await on(app, `${"a-".repeat(31)}a.test`), "too many ways");
  assertEquals(await on(app, "a-b-c-d-e.test"), "200 *.test");
});

test("a sub-router's host keeps that router's checks, which another may not redefine", async () => {
  const sub = (known) => appOf(["{t|known}.test"], { checks: { known } });
  const isOak = (name) => name === "oak";
  const app = new Router().route("/", sub(isOak)).route("/again", sub(isOak));
  assertEquals(await on(app, "oak.test", "/again"), "200 {t|known}.test oak");
  assert((await on(app, "elm.test")).startsWith("404"));
  assertThrows(() => app.route("/b", sub(() => true)), TypeError, "another function for its check");
});

test('beside the host "*", a path cannot have a param that would pass for the tenant', () => {
  const app = new Router();
  const tenants = app.domain("{tenant}.test, *");
  for (
    const add of [
      () => tenants.get("/x/:tenant", say("")),
      () => tenants.group("/{tenant}"),
      () => tenants.domain("*").use("/*tenant", say("")),
      () => tenants.route("/", new Router().get("/:tenant", say(""))),
    ]
  ) {
    assertThrows(add, TypeError, 'the param "tenant"');
  }
  app.domain("{tenant}.example").get("/:tenant", say(""));
  app.domain("*").get("/:tenant", say(""));
  assertEquals(app.routes.length, 2);
});
