// @ts-nocheck: tests have no annotations
import { assertEquals, assertThrows } from "@std/assert";
import { Hono } from "hono";
import { compress } from "hono/compress";
import { cors as honoCors } from "hono/cors";
import { etag } from "hono/etag";
import { timeout } from "hono/timeout";
import { test } from "node:test";
import { cors, HTTPException, Router } from "wayfork";
import { say, send } from "../support/app.ts";

const A = "https://a.test";
const PREFLIGHT = {
  origin: A,
  "access-control-request-method": "PUT",
  "access-control-request-headers": "x-a",
};
const VARY_ALL = "Origin, Access-Control-Request-Method, Access-Control-Request-Headers";

// Options, a request's method and headers, and the status and CORS headers that it gets.
const CASES = [
  [undefined, "GET", { origin: A }, 200, { "allow-origin": "*" }],
  [undefined, "OPTIONS", PREFLIGHT, 204, {
    "allow-origin": "*",
    "allow-methods": "PUT",
    "allow-headers": "x-a",
  }],
  [{ origin: [A], credentials: true, exposeHeaders: ["etag", "x-b"] }, "GET", { origin: A }, 200, {
    "allow-origin": A,
    "allow-credentials": "true",
    "expose-headers": "etag, x-b",
  }],
  [{ origin: A, credentials: true }, "GET", { origin: `${A}.evil.test` }, 200, {}],
  [{ origin: A }, "GET", { origin: "null" }, 200, {}],
  [{ origin: A }, "GET", {}, 200, {}],
  [{ origin: "https://b.test" }, "OPTIONS", PREFLIGHT, 204, {}],
  [{ origin: (origin) => Promise.resolve(origin === A) }, "GET", { origin: A }, 200, {
    "allow-origin": A,
  }],
  [{ origin: () => null }, "GET", { origin: A }, 200, {}],
  [{ origin: () => "*", credentials: true }, "GET", { origin: A }, 200, { "allow-origin": "*" }],
  [{ allowMethods: ["GET", "POST"], allowHeaders: [], maxAge: 0 }, "OPTIONS", PREFLIGHT, 204, {
    "allow-origin": "*",
    "allow-methods": "GET, POST",
    "max-age": "0",
  }],
];

CASES.forEach(([options, method, sent, ...expected], i) => {
  test(`CORS case ${i + 1}, a ${method}, is answered alike by middleware and by a hook`, async () => {
    const apps = [
      new Router().use(cors(options)),
      new Router().hook("*", "beforeServe", cors(options)),
    ];
    for (const app of apps) {
      app.get("/", () => new Response("", { headers: { vary: "Accept" } }));
      const { status, headers } = await send(app, `${method} /`, sent);
      const own = [...headers].filter(([name]) => name.startsWith("access-control-"));
      assertEquals([
        status,
        Object.fromEntries(own.map(([name, value]) => [name.slice(15), value])),
      ], expected);
      assertEquals(headers.get("vary"), method === "GET" ? "Accept, Origin" : VARY_ALL);
    }
  });
});

test("an OPTIONS that is no preflight gets the router's own answer", async () => {
  const { headers } = await send(new Router().use(cors()).put("/", () => {}), "OPTIONS /", {
    origin: A,
  });
  assertEquals(headers.get("allow"), "OPTIONS, PUT");
});

test("credentials need a list of origins or a function, and an origin has no path", () => {
  for (const origin of [undefined, "*", [A, "*"], "null"]) {
    assertThrows(() => cors({ origin, credentials: true }), TypeError, "a list or a function");
  }
  for (const origin of [`${A}/`, `${A}:443`, "a.test", "https://*.a.test", /a/]) {
    assertThrows(() => cors({ origin }), TypeError, 'the option "origin" must be');
  }
  assertThrows(() => cors({ methods: [] }), TypeError, 'unknown option "methods"');
});

test('cors puts methods in upper case, and spells "*" out when there are credentials', async () => {
  const origin = "https://a.test";
  const asks = {
    origin,
    "access-control-request-method": "PATCH",
    "access-control-request-headers": "x-a",
  };
  const allowed = async (options) => {
    const app = new Router().use(cors({ origin, ...options }));
    app.get("/", (c) => c.json(1, 200, { "x-total": "1", "set-cookie": "a=1" }));
    const { headers } = await app.request("/", { method: "OPTIONS", headers: asks });
    const exposed = (await app.request("/", { headers: { origin } })).headers;
    return [
      headers.get("access-control-allow-methods"),
      headers.get("access-control-allow-headers"),
      exposed.get("access-control-expose-headers"),
    ];
  };
  const stars = { allowMethods: ["*"], allowHeaders: ["*"], exposeHeaders: ["*"] };
  assertEquals(await allowed({ allowMethods: ["get", "Patch"] }), ["GET, PATCH", "x-a", null]);
  assertEquals(await allowed(stars), ["*", "*", "*"]);
  assertEquals(await allowed({ ...stars, credentials: true }), [
    "PATCH",
    "x-a",
    "content-type, x-total",
  ]);
});

const ALLOW = "access-control-allow-origin";
const allowedBy = async (app, headers = {}) => {
  const response = await send(app, "GET /", { origin: A, ...headers });
  return [response.status, response.headers.get(ALLOW)];
};

// A handler, and the status and allowed origin that the client gets.
const ANSWERS = {
  "an error": [() => Promise.reject(new HTTPException(418)), 418, A],
  "a refusal": [(c) => c.exitAll(), 403, A],
  "a 404": [(c) => c.notFound(), 404, A],
  "an immutable response": [() => Response.redirect("https://b.test/"), 302, A],
  "its own c.header()": [(c) => (c.header(ALLOW, "*"), c.text("")), 200, "*"],
  "its own response": [() => new Response("", { headers: { [ALLOW]: "*" } }), 200, "*"],
  "deleting the header": [(c) => (c.header("Access-Control-Allow-Origin"), c.text("")), 200, null],
  "an empty list for the header": [(c) => c.text("", 200, { [ALLOW]: [] }), 200, null],
};
for (const [name, [handler, ...expected]] of Object.entries(ANSWERS)) {
  test(`a handler that answers with ${name} allows the origin ${expected[1]}`, async () => {
    const asHook = new Router().hook("*", "beforeServe", cors({ origin: A }));
    for (const app of [new Router().use(cors({ origin: A })), asHook]) {
      assertEquals(await allowedBy(app.get("/", handler)), expected);
    }
  });
}

test("a 304 from etag() allows the origin", async () => {
  const app = new Router().use(cors(), etag()).get("/", say("a"));
  const tag = (await send(app, "GET /")).headers.get("etag");
  assertEquals(await allowedBy(app, { "if-none-match": tag }), [304, "*"]);
});

test("an outer timeout's answer allows the origin", async () => {
  const { promise: stuck, resolve: release } = Promise.withResolvers();
  const app = new Router().use(timeout(1), cors({ origin: A })).get("/", () => stuck);
  assertEquals(await allowedBy(app), [504, A]);
  release(new Response());
});

test("outer middleware sees the headers, and has the last word", async () => {
  const app = new Router().use(async (c, next) => {
    await next();
    c.header("x-seen", c.res.headers.get(ALLOW));
    c.res.headers.delete(ALLOW);
  });
  const { headers } = await send(app.use(cors()).get("/", say("")), "GET /");
  assertEquals([headers.get("x-seen"), headers.get(ALLOW)], ["*", null]);
});

const OUTER = {
  "Hono's cors": honoCors(),
  "another cors": cors(),
  "c.header()": (c, next) => (c.header(ALLOW, "*"), next()),
  "deleting the header": (c, next) => (c.header(ALLOW), next()),
};
for (const [name, outer] of Object.entries(OUTER)) {
  test(`cors overrules what was done before it by ${name}`, async () => {
    for (const app of [new Router(), new Hono()]) {
      app.use(outer).use(cors({ origin: A, credentials: true })).get("/", say(""));
      assertEquals(await allowedBy(app), [200, A]);
    }
  });
}

test("inner code can append to the exposed headers, or replace them", async () => {
  const EXPOSE = "access-control-expose-headers";
  const exposed = async (options, ...handlers) => {
    const app = new Router().use(cors({ origin: A, ...options })).get("/", ...handlers);
    const response = await send(app, "GET /", { origin: A, "if-none-match": '"a"' });
    return `${response.status} ${response.headers.get(EXPOSE)}`;
  };
  const listed = { exposeHeaders: ["x-a"] };
  const appends = (c) => (c.header(EXPOSE, "x-b", { append: true }), c.json(1));
  const appendsAfter = (c, next) => next().then(() => c.res.headers.append(EXPOSE, "x-b"));
  const replaces = () => new Response(null, { headers: { [EXPOSE]: "x-b", "x-c": "1" } });
  const isUnchanged = (c) => c.json(1, 200, { etag: '"a"' });

  assertEquals(await exposed(listed, appends), "200 x-a, x-b");
  assertEquals(await exposed(listed, appendsAfter, say("")), "200 x-a, x-b");
  assertEquals(await exposed(listed, replaces), "200 x-b");
  assertEquals(await exposed(listed, etag(), isUnchanged), "304 x-a");
  assertEquals(await exposed({ exposeHeaders: ["*"], credentials: true }, replaces), "200 x-c");
});

test("text behind cors names its type, so that it can be compressed", async () => {
  const app = new Router().use(compress(), cors()).get("/", say("a".repeat(2000)));
  const { headers } = await send(app, "GET /", { "accept-encoding": "gzip" });
  assertEquals(headers.get("content-type"), "text/plain; charset=UTF-8");
  assertEquals(headers.get("content-encoding"), "gzip");
});

test("cors works in a Hono app too", async () => {
  assertEquals(await allowedBy(new Hono().use(cors({ origin: A })).get("/", say(""))), [200, A]);
});
