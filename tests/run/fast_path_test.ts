// @ts-nocheck: tests have no annotations
// Each fast path returns what the slow path does.
import { assert, assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router, RouteTree } from "wayfork";
import { viewOf } from "../../src/router/addon_api.ts";
import { rawRequest, send } from "../support/app.ts";
import * as model from "../support/model.ts";
import { Random, SLOW } from "../support/random.ts";

const ODD_ROUTES = ["/a%23b", "/a%3Fb", "/a%3Fb/*w", "/a%5Cb", "/a%2Fb", "/5%25/:p", "/.a/:p"];
const ODD_TEXT = [
  "?",
  "?b",
  "?q=/a/%zz",
  "#",
  "#b",
  "\\",
  "\\b",
  "%",
  "%61",
  "%2F",
  "%25",
  "/.",
  "/..",
  "/.a",
  "/",
  "/%2e",
];
const ORIGINS = [
  "http://a.test",
  "https://b.test",
  "http://a.test",
  "http://a.test?",
  "http://a\\b",
  "http://a#",
];
const HOSTS = ["a.test", "a.test", "b.test", "A.test:80", "c.b.test", "other"];

/** With `isSlow`, each handler takes `next` and reads `c.res`, so that no short cut applies. */
function createApp(seed, isSlow) {
  const random = new Random(seed);
  const app = new Router({
    checks: model.CHECKS,
    trailingSlash: random.pick(["redirect", "ignore", "strict"]),
  });
  const scopes = random.chance(0.5)
    ? [app]
    : [app, app.domain(random.pick(["a.test", "{p0}.test", "*.test"]))];
  const patterns = random.list(4, 20, () => model.randomPattern(random));
  const texts = [
    ...patterns.map(model.textOf),
    ...random.list(0, 3, () => random.pick(ODD_ROUTES)),
  ];
  texts.forEach((text, id) => {
    const scope = random.pick(scopes);
    if (random.chance(0.1) && !text.endsWith("/")) {
      return scope.use(text, (c, next) => (c.header(`x-${id}`, "1"), next()));
    }
    const answer = (c) =>
      c.json([id, c.req.path, c.req.param(), c.req.param("p0"), c.req.param("p1")]);
    const slowly = (c, ..._rest) => (c.res, answer(c));
    try {
      scope.on(random.pick(["GET", "GET", "POST", "ALL"]), text, isSlow ? slowly : answer);
    } catch (error) {
      assert(error.message.includes("same shape"), error.message);
    }
  });
  return { app, patterns };
}

test("the fast path, and reusing plans, agree with the slow path", SLOW, async () => {
  const seen = { fast: 0, slow: 0 };
  for (let seed = 0; seed < 350; seed++) {
    const { app, patterns } = createApp(seed, false);
    const { app: reference } = createApp(seed, true);
    const random = new Random(seed + 1e6);
    const paths = random.list(
      8,
      8,
      () =>
        random.chance(0.2)
          ? random.pick(["/a", "/5%25/a", "/.a/b"])
          : model.escaped(model.pathNear(random, random.pick(patterns))),
    );
    // The escaped spelling gives an odd route its plan, and the bare one must not reach it.
    paths.push(...random.pick([["/a%23b", "/a#b"], ["/a%3Fb", "/a?b"], ["/a%5Cb", "/a\\b"]]));
    for (let i = 0; i < 60; i++) {
      let path = random.pick(paths);
      const at = random.chance(0.6) ? path.length : 1 + random.below(path.length);
      if (random.chance(0.4)) path = path.slice(0, at) + random.pick(ODD_TEXT) + path.slice(at);
      const method = random.pick(["GET", "GET", "GET", "POST", "HEAD", "OPTIONS"]);
      const url = (random.chance(0.8) ? ORIGINS[0] : random.pick(ORIGINS)) + path;
      const headers = { host: random.pick(HOSTS) };
      const answerOf = async (app) => {
        const { status, body, headers: got } = await send(app, `${method} ${url}`, headers);
        return [status, body, ...got];
      };
      // Any change makes a router forget its plans, and without one it takes the slow path.
      reference.onError((error) => Promise.reject(error));
      assertEquals(
        await answerOf(app),
        await answerOf(reference),
        `seed ${seed}: ${method} ${url} ${headers.host}`,
      );
      const c = viewOf(app).open(rawRequest(method, url, headers));
      seen[c.plan && c.captures ? "fast" : "slow"]++;
    }
  }
  for (const [way, count] of Object.entries(seen)) assert(count > 2000, `only ${count} ${way}`);
});

// Each has a guarded route, a worse route that matches too, and a request that only the worse one takes.
const RIVALS = [
  ["/admin/*", "/:tenant/.well-known/keys", "/admin/.well-known/keys", "/acme/.well-known/keys"],
  ["/admin/:file", "/:tenant/.env", "/admin/.env", "/acme/.env"],
  ["/*@a.test", "/.well-known/keys", "/.well-known/keys", "http://b.test/.well-known/keys"],
  ["/:page@*.test", "/...", "/...", "http://other/..."],
];
for (const [guarded, worse, path, other] of RIVALS) {
  test(`${guarded} keeps ${path} after ${worse} has answered another request`, async () => {
    const app = new Router().bind(guarded, (c) => c.text("", 401)).get(worse, (c) => c.text(""));
    const url = `http://a.test${path}`;
    const statuses = [];
    for (const target of [url, other, other, url]) {
      statuses.push((await app.request(target)).status);
    }
    assertEquals(statuses, [401, 200, 200, 401]);
  });
}

test("a check may use a tree itself, and a route may have any number of captures", async () => {
  const inner = new RouteTree();
  inner.add("GET", "/:x/:y", 0);
  const outer = new RouteTree({ checks: { no: () => !inner.find("GET", "/long/longer") } });
  for (const pattern of ["/:a/:b|no", "/:a/:b"]) outer.add("GET", pattern, 0);
  assertEquals(outer.find("GET", "/1/2").params, { a: "1", b: "2" });

  const numbers = Array.from({ length: 600 }, (_, i) => i);
  const app = new Router().get(
    numbers.map((i) => `/:p${i}`).join(""),
    (c) => c.text(c.req.param("p599")),
  );
  for (const _ of [1, 2]) assertEquals((await send(app, `GET /${numbers.join("/")}`)).body, "599");
});

test("a handler that reaches next in any way still gets it", async () => {
  const handlers = [
    (...args) => args[1](),
    (_c, ...rest) => rest[0](),
    (_c, next = () => {}) => next(),
    function (_c) {
      return arguments[1]();
    },
    ((_c, next = () => {}) => next()).bind(null),
  ];
  for (const handler of handlers) {
    assertEquals((await send(new Router().get("/", handler), "GET /")).status, 404);
  }
});

test("a plain response is still the context's after it was sent", async () => {
  let context;
  const response = await new Router().get("/", (c) => (context = c).json({})).request("/");
  assertEquals([context.finalized, context.res === response], [true, true]);
});

test("a preflight meets the asked route's middleware, also once the broad route has a plan", async () => {
  const app = new Router().all("/*", (c) => c.text("broad"));
  app.group("/api", (c) => c.text("cors")).post("/x", (c) => c.text(""));
  assertEquals((await send(app, "GET /other")).body, "broad");
  const headers = { "access-control-request-method": "POST" };
  assertEquals((await send(app, "OPTIONS /api/x", headers)).body, "cors");
});
