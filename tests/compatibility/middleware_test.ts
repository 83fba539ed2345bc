// @ts-nocheck: tests have no annotations
// The same app on Hono and on Wayfork gets the same requests, and has to give the same answers.
import { zValidator } from "@hono/zod-validator";
import { assertEquals } from "@std/assert";
import { Hono } from "hono";
import { basicAuth } from "hono/basic-auth";
import { bearerAuth } from "hono/bearer-auth";
import { bodyLimit } from "hono/body-limit";
import { every, except, some } from "hono/combine";
import { compress } from "hono/compress";
import { deleteCookie, getCookie, getSignedCookie, setCookie, setSignedCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { csrf } from "hono/csrf";
import { etag } from "hono/etag";
import { html } from "hono/html";
import { HTTPException } from "hono/http-exception";
import { jwt, sign } from "hono/jwt";
import { languageDetector } from "hono/language";
import { logger } from "hono/logger";
import { prettyJSON } from "hono/pretty-json";
import { requestId } from "hono/request-id";
import { NONCE, secureHeaders } from "hono/secure-headers";
import { stream, streamSSE, streamText } from "hono/streaming";
import { timeout } from "hono/timeout";
import { setMetric, timing } from "hono/timing";
import { test } from "node:test";
import { asHono, Router } from "wayfork";
import { z } from "zod";
import { sleep } from "../support/app.ts";

const ok = (c) => c.json({ id: c.req.param("id"), ...c.var });
const get = (headers = {}, path = "/7") => [path, { headers }];
const post = (body, headers = {}) => ["/7", { method: "POST", body, headers }];
const bearer = (token) => get({ authorization: `Bearer ${token}` });
const basic = (pair) => get({ authorization: `Basic ${btoa(pair)}` });
const JSON_TYPE = { "content-type": "application/json" };
const FORM_TYPE = { "content-type": "application/x-www-form-urlencoded" };
const number = z.object({ id: z.coerce.number() });
const valid = (target) => (c) => c.json(c.req.valid(target));

// Each gives middleware, a handler, and requests with the status that they should get.
const CASES = {
  "basic-auth": () => [basicAuth({ username: "a", password: "b" }), ok, [200, basic("a:b")], [
    401,
    basic("a:c"),
  ], [401, get()]],
  "bearer-auth": () => [bearerAuth({ token: "t" }), ok, [200, bearer("t")], [401, bearer("u")], [
    400,
    bearer("!"),
  ], [401, get()]],
  "body-limit": () => [
    bodyLimit({ maxSize: 4 }),
    async (c) => c.json(await c.req.text()),
    [200, post("1234")],
    [413, post("12345")],
    [413, post("12345", { "content-length": "5" })],
  ],
  "combine's some": () => [
    some(bearerAuth({ token: "t" }), basicAuth({ username: "a", password: "b" })),
    ok,
    [200, bearer("t")],
    [200, basic("a:b")],
    [401, get()],
  ],
  "combine's every": () => [
    every(
      bearerAuth({ token: "t" }),
      (c, next) => (c.set("seen", c.req.param("id")), next()),
      etag(),
    ),
    ok,
    [200, bearer("t")],
    [401, get()],
  ],
  "combine's except":
    () => [except("/open", bearerAuth({ token: "t" })), ok, [200, get({}, "/open")], [
      200,
      bearer("t"),
    ], [401, get()]],
  compress:
    () => [compress(), (c) => c.json("a".repeat(2000)), [200, get({ "accept-encoding": "gzip" })], [
      200,
      get(),
    ]],
  cors: () => [
    cors({ origin: ["https://a.test"], credentials: true, maxAge: 5 }),
    ok,
    [200, get({ origin: "https://a.test" })],
    [200, get({ origin: "https://b.test" })],
    [204, ["/7", {
      method: "OPTIONS",
      headers: {
        origin: "https://a.test",
        "access-control-request-method": "PUT",
        "access-control-request-headers": "x-a",
      },
    }]],
  ],
  "cors on a handler's own Response":
    () => [cors(), () => Response.json(1), [200, get({ origin: "https://a.test" })]],
  csrf: () => [csrf(), ok, [200, post("a=1", { ...FORM_TYPE, origin: "http://localhost" })], [
    403,
    post("a=1", { ...FORM_TYPE, origin: "https://b.test" }),
  ]],
  etag: () => [
    etag(),
    (c) => c.json(1, 200, { "x-a": "1", "cache-control": "no-cache" }),
    [200, get()],
    [304, get({ "if-none-match": '"356a192b7913b04c54574d18c28d46e6395428ab"' })],
  ],
  jwt: async () => [
    jwt({ secret: "s", alg: "HS256" }),
    ok,
    [200, bearer(await sign({ sub: "a" }, "s"))],
    [401, bearer(await sign({}, "other"))],
    [401, get()],
  ],
  language: () => [
    languageDetector({ supportedLanguages: ["en", "fr"], fallbackLanguage: "en" }),
    ok,
    [200, get({ "accept-language": "fr" })],
    [200, get({}, "/7?lang=fr")],
    [200, get({ cookie: "language=xx" })],
  ],
  logger: (
    log,
  ) => [logger((line) => log.push(line.replace(/\d+m?s$/, ""))), ok, [200, get({}, "/7?a=1")], [
    404,
    get({}, "/a/b"),
  ]],
  "pretty-json": () => [prettyJSON(), ok, [200, get({}, "/7?pretty")], [200, get()]],
  "request-id": () => [requestId({ generator: () => "made" }), ok, [200, get()], [
    200,
    get({ "x-request-id": "sent" }),
  ]],
  "secure-headers": () => [secureHeaders(), ok, [200, get()], [404, get({}, "/a/b")]],
  timeout:
    () => [timeout(20), (c) => c.req.param("id") === "slow" ? new Promise(() => {}) : ok(c), [
      200,
      get(),
    ], [504, get({}, "/slow")]],
  timing: () => [timing({ total: false }), (c) => (setMetric(asHono(c), "db", 5), c.text("")), [
    200,
    get(),
  ]],
  "zod-validator on json": () => [
    zValidator("json", number),
    async (c) => c.json([c.req.valid("json"), await c.req.text()]),
    [200, post('{"id":"1"}', JSON_TYPE)],
    [400, post('{"id":"x"}', JSON_TYPE)],
    [400, post("{", JSON_TYPE)],
  ],
  "zod-validator on form": () => [
    zValidator("form", number),
    async (c) => c.json([c.req.valid("form"), await c.req.parseBody()]),
    [200, post("id=1", FORM_TYPE)],
    [400, post("id=x", FORM_TYPE)],
  ],
  "zod-validator on query":
    () => [zValidator("query", number), valid("query"), [200, get({}, "/7?id=1")], [
      400,
      get({}, "/7?id=1&id=2"),
    ]],
  "zod-validator on param":
    () => [zValidator("param", number), valid("param"), [200, get()], [400, get({}, "/x")]],
  HTTPException: () => [
    requestId({ generator: () => "made" }),
    () => Promise.reject(new HTTPException(418, { message: "teapot" })),
    [418, get()],
  ],
  "the html helper":
    () => [etag(), (c) => c.html(html`<p>${Promise.resolve("<")}</p>`), [200, get()]],
  "the cookie helpers": () => [(c, next) => (setCookie(asHono(c), "a", "1"), next()), async (c) => {
    await setSignedCookie(asHono(c), "b", "2", "secret");
    deleteCookie(asHono(c), "old");
    return c.json([getCookie(asHono(c)), await getSignedCookie(asHono(c), "secret", "old")]);
  }, [200, get({ cookie: "old=1; x=%C3%A9" })]],
  "the stream helper":
    () => [secureHeaders(), (c) => stream(asHono(c), (s) => s.write("a")), [200, get()]],
  "the streamText helper":
    () => [cors(), (c) => streamText(asHono(c), (s) => s.writeln("a")), [200, get()]],
  "the streamSSE helper": () => [cors(), (c) =>
    streamSSE(asHono(c), async (s) => {
      await s.writeSSE({ event: "e", data: "1" });
      await sleep();
      await s.writeSSE({ data: "2" });
    }), [200, get()]],
};

const PLACES = {
  "use()": (app, middleware, handler) => app.use("/:id", middleware).all("/:id", handler),
  "a route's chain": (app, middleware, handler) => app.all("/:id", middleware, handler),
};

for (const [name, create] of Object.entries(CASES)) {
  for (const [place, register] of Object.entries(PLACES)) {
    test(`${name} in ${place} answers as on Hono`, async () => {
      const results = [];
      for (const app of [new Hono(), new Router()]) {
        const log = [];
        const [middleware, handler, ...requests] = await create(log);
        register(app, middleware, handler);
        for (const [status, [path, init]] of requests) {
          const response = await app.request(path, init);
          assertEquals(
            response.status,
            status,
            `${app.constructor.name}: ${JSON.stringify([path, init])}`,
          );
          log.push([...response.headers], [...new Uint8Array(await response.arrayBuffer())].join());
        }
        results.push(log);
      }
      assertEquals(results[1], results[0]);
    });
  }
}

test("secure-headers hands its nonce to the handler", async () => {
  const app = new Router().use(secureHeaders({ contentSecurityPolicy: { scriptSrc: [NONCE] } }));
  const response = await app.get("/", (c) => c.text(c.get("secureHeadersNonce"))).request("/");
  assertEquals(
    response.headers.get("content-security-policy"),
    `script-src 'nonce-${await response.text()}'`,
  );
});
