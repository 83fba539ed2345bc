// @ts-nocheck: tests have no annotations
// Feeds one router generated patterns, rules, paths and hosts, most of them malformed.
import { assert, assertMatch } from "@std/assert";
import { explain, formatRoutes, formatTree, Router } from "wayfork";
import { rawRequest } from "../support/app.ts";
import { Random } from "../support/random.ts";

const TEXT = [
  "/",
  "/",
  "/",
  "/",
  "/",
  "a",
  "a",
  "B",
  "1",
  "-",
  ".",
  "é",
  "İ",
  "😀",
  "%2F",
  "%25",
  "%61",
];
const ODD = [
  "%",
  "%zz",
  "%FF",
  "%%36%31",
  "%C3",
  "%2e",
  "..",
  "\\",
  "//",
  " ",
  "?",
  "#",
  "@",
  "%00",
  "%0d%0a",
  "%5C",
  "\t",
  "__proto__",
  "evil.test",
];
const SYNTAX = [
  "/:a",
  "/:b?",
  "/*",
  "/*c",
  "{d}",
  "{e|int}",
  "|int",
  "|min:1",
  "{\\d+}",
  " k:v",
  ":",
  "*",
  "{",
  "}",
  "[",
  "]",
  "(",
  "|",
  "\\:",
  "\ud800",
  "{.struct}",
];
const HOSTS = [
  "a",
  "a",
  "B",
  ".",
  ".",
  "test",
  "*",
  "{t}",
  "{n|int}",
  "{r{[a.,]+}}",
  "{",
  "}",
  "|",
  "1",
  "xn--",
  "a".repeat(31),
  ":",
  "80",
  "[",
  "]",
  "::1",
  "ü",
  "-",
  ",",
  " ",
  "/",
  "@",
  "%",
];
const USUAL_HOSTS = ["a.test", "a.test", "b.a.test", "b-1.a.test"];
const HOST_PATTERNS = ["*", "{t}.a.test", "{t}-{n|int}.a.test, *", "*.test"];
const METHODS = ["GET", "GET", "HEAD", "POST", "OPTIONS", "ALL", "constructor"];

const answer = (c) => c.json([c.req.param(), c.req.values(), c.req.path]);
const pass = (c, next) => (c.req.param(), next?.());

/** Runs one seed, and adds what happened to `tally`. It throws if a promise to users is broken. */
export async function fuzz(seed: number, tally: Record<string, number>) {
  const random = new Random(seed);
  const count = (what) => tally[what] = (tally[what] ?? 0) + 1;
  const mix = (usual, rare) =>
    random.list(0, 5, () => random.pick(random.chance(0.75) ? usual : rare)).join("");
  const pattern = () =>
    (random.chance(0.9) ? "/" : "") + mix(TEXT, random.chance(0.8) ? SYNTAX : ODD);
  const host = () => random.chance(0.6) ? random.pick(USUAL_HOSTS) : mix(HOSTS, HOSTS);
  const rule = () =>
    random.pick(["", "", "GET:", "POST,PUT:", ",:"]) + pattern() +
    (random.chance(0.2) ? `@${host()}` : "");

  const app = new Router({
    trailingSlash: random.pick(["redirect", "redirect", "ignore", "strict"]),
    precedence: random.pick(["exact", "depth"]),
    wrongMethod: random.pick([405, 404]),
    strayPercent: random.pick(["refuse", "literal"]),
    fixPath: random.chance(0.5),
    rootFallback: random.chance(0.2),
    domainFallback: random.chance(0.5),
    trustProxy: random.chance(0.5),
    cache: random.pick([0, 4]),
  });
  const scopes = [app];
  const actions = [
    (scope) => scope.get(pattern(), answer),
    (scope) => scope.bind(rule(), answer),
    (scope) => scope.use(rule(), pass),
    (scope) => scope.hook(rule(), "beforeServe", pass),
    (scope) => scope.controller(rule(), { get: answer, postById: answer }, { name: "n" }),
    (scope) => scope.route(pattern(), new Router().get("/:sub", answer)),
    (scope) => scopes.push(scope.group(pattern(), pass)),
    (scope) => scopes.push(scope.domain(random.chance(0.5) ? host() : random.pick(HOST_PATTERNS))),
  ];
  for (let i = 0; i < 30; i++) {
    const before = app.routes.length;
    try {
      random.pick(actions)(random.chance(0.6) ? app : random.pick(scopes));
      count("accepted");
    } catch (error) {
      count("refused");
      // Our reasons start in lower case or with a quote or method. An engine's read differently.
      assertMatch(error.message, /^Cannot add \w+ "/, `seed ${seed}: ${error.message}`);
      assert(
        !/Cannot read|is not a function|undefined|Invalid|URI|iterable/.test(error.message),
        `seed ${seed}: ${error.message}`,
      );
      assert(app.routes.length === before, `seed ${seed}: a refusal changed the router`);
    }
  }
  formatRoutes(app);
  formatTree(app);

  const known = app.routes.map(({ pattern }) =>
    pattern.replace(/[:*]\w*\??|\{.*?\}|\p{Cs}/gu, "1")
  );
  for (let i = 0; i < 60; i++) {
    const near = random.pick(["", "", "/", "/\\"]) + (random.pick(known) ?? "/") +
      random.pick(["", "/", '/?é"', mix(TEXT, ODD)]);
    const target = random.chance(0.6)
      ? random.pick([near, near.toUpperCase()])
      : `/${mix(TEXT, ODD)}`;
    // workerd warns of each header that is not ASCII.
    const sentHost = () => host().replaceAll("ü", "_");
    const headers = { host: sentHost() };
    if (random.chance(0.3)) headers["x-forwarded-host"] = sentHost();
    if (random.chance(0.3)) {
      headers["x-forwarded-prefix"] = encodeURI(mix(TEXT, ODD)).replaceAll("%5C", "\\");
    }
    const method = random.pick(METHODS);
    const label = `seed ${seed}: ${method} ${JSON.stringify([target, headers])}`;

    const response = await app.fetch(rawRequest(method, target, headers));
    assert(response instanceof Response && response.status < 500, label);
    explain(app, method, target);
    count(response.status);
    const location = response.headers.get("location");
    if (location === null) continue;
    assertMatch(location, /^\/(?![/\\])[!-~]*$/, `${label} went to ${location}`);
    assert(new URL(location, "http://h.test").host === "h.test", label);
    if (headers["x-forwarded-prefix"] !== undefined) continue;
    const { status } = await app.fetch(rawRequest(method, location, headers));
    assert(status === 200, `${label} went to ${location}, which gave ${status}`);
  }
}
