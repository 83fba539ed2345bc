// @ts-nocheck: tests have no annotations
import { assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { cors, Router } from "wayfork";
import { send } from "../support/app.ts";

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
