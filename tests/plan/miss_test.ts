// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { test } from "node:test";
import { cors, Router } from "wayfork";
import { ask, note, say } from "../support/app.ts";

const NOT_FOUND = "404 404 Not Found";
const RULES = [
  "GET:/",
  "GET,POST:/items",
  "GET:/dir/",
  "GET:/Users/:name/Posts",
  "GET:/n/:id|int",
  "GET:/DB-{table}.Json",
  "GET:/Files/*path/Raw",
  "GET:/café/:code{[A-Z]+}",
  "PUT:/put",
  "OPTIONS:/only",
  "OPTIONS:/own",
  "GET:/own",
  "GET:/*any/tail",
];

// Options, then what each request gets.
const CASES = [
  [{}, {
    "GET /items/": "301 /items",
    "HEAD /items/": "301 /items",
    "POST /items/": "307 /items",
    "GET /dir": "301 /dir/",
    "GET /it%65ms/?a=%2f+b&c[]=1#f": "301 /it%65ms?a=%2f+b&c[]=1",
    "GET /x/../items/": "301 /items",
    "GET /café/A/?q=é": "301 /caf%C3%A9/A?q=%C3%A9",
    "GET /Users/a%2fb{c}/Posts/": "301 /Users/a%2fb%7Bc%7D/Posts",
    "GET /n/x/": NOT_FOUND,
    "PUT /items/": NOT_FOUND,
    "GET /ITEMS": NOT_FOUND,
    "GET //items": NOT_FOUND,
    "GET //evil.test/tail/": NOT_FOUND,
    "GET /\\evil.test/tail/": NOT_FOUND,
    "GET /.//evil.test/tail/": NOT_FOUND,
    "GET /%5Cevil.test/tail/": "301 /%5Cevil.test/tail",
    "GET /%2Fevil.test/tail/": "301 /%2Fevil.test/tail",
    "OPTIONS /items": "204 GET, HEAD, OPTIONS, POST",
    "OPTIONS /items/": "204 GET, HEAD, OPTIONS, POST",
    "OPTIONS /own": "200 /own",
    "OPTIONS /own/": "200 /own",
    "OPTIONS /nothing": NOT_FOUND,
    "DELETE /items": "405 GET, HEAD, OPTIONS, POST",
    "HEAD /put": "405 OPTIONS, PUT",
    "constructor /put": "405 OPTIONS, PUT",
    "__proto__ /put": "405 OPTIONS, PUT",
    "GET /only": NOT_FOUND,
  }],
  [{ trailingSlash: "strict" }, {
    "GET /items/": NOT_FOUND,
    "GET /dir": NOT_FOUND,
    "OPTIONS /items/": NOT_FOUND,
  }],
  [{ trailingSlash: "ignore" }, {
    "GET /items/": "200 /items",
    "GET /dir": "200 /dir/",
    "GET //evil.test/tail/": "200 //evil.test/tail",
    "PUT /items/": "405 GET, HEAD, OPTIONS, POST",
    "GET /items//": NOT_FOUND,
  }],
  [{ fixPath: true }, {
    "GET /ITEMS": "301 /items",
    "POST //Items//?Q=A": "307 /items?Q=A",
    "GET /users/J%6fhn/posts": "301 /Users/J%6fhn/Posts",
    "GET /db-Orders.JSON": "301 /DB-Orders.Json",
    "GET /files/A/b/RAW": "301 /Files/A/b/Raw",
    "GET /CAFÉ/AB": "301 /caf%C3%A9/AB",
    "GET /CAFÉ/ab": NOT_FOUND,
    "GET //evil.test/tail/": "301 /evil.test/tail",
    "GET //": "301 /",
    "PUT /ITEMS": NOT_FOUND,
    "OPTIONS /ITEMS": "204 GET, HEAD, OPTIONS, POST",
  }],
  [{ fixPath: true, trailingSlash: "strict" }, {
    "GET /ITEMS": "301 /items",
    "GET /ITEMS/": NOT_FOUND,
  }],
  [{ rootFallback: true }, {
    "GET /no/such/page": "200 /no/such/page",
    "GET /items/": "301 /items",
    "GET /put": "405 OPTIONS, PUT",
    "POST /nothing": NOT_FOUND,
  }],
];

for (const [options, answers] of CASES) {
  for (const [line, answer] of Object.entries(answers)) {
    test(`with ${JSON.stringify(options)}, ${line} gets ${answer}`, async () => {
      const app = new Router(options);
      for (const rule of RULES) app.bind(rule, (c) => c.text(c.req.path));
      assertEquals(await ask(app, line), answer);
    });
  }
}

test("a redirect comes before a 405", async () => {
  const app = new Router().post("/a/", say("")).get("/a", say(""));
  assertEquals(await ask(app, "GET /a/"), "301 /a");
});

test("fixPath sees routes that are added after it has been used", async () => {
  const app = new Router({ fixPath: true }).get("/a", say(""));
  assertEquals(await ask(app, "GET /B"), NOT_FOUND);
  assertEquals(await ask(app.get("/b", say("")), "GET /B"), "301 /b");
});

test("only a trusted, well-formed X-Forwarded-Prefix goes in front of a redirect", async () => {
  const location = (trustProxy, prefix) =>
    ask(new Router({ trustProxy }).get("/a", say("")), "GET /a/?q", {
      "x-forwarded-prefix": prefix,
    });
  assertEquals(await location(true, "/svc"), "301 /svc/a?q");
  assertEquals(await location(true, "/svc/v%31/"), "301 /svc/v%31/a?q");
  assertEquals(await location(false, "/svc"), "301 /a?q");
  for (
    const bad of [
      "//evil.test",
      "/\\evil.test",
      "http://evil.test",
      "svc",
      "/a/..",
      "/%2e",
      "/a?b",
      "/a b",
      "/%",
      "/a, /b",
      "/",
      "",
    ]
  ) {
    assertEquals(await location(true, bad), "301 /a?q", bad);
  }
});

test("under wrongMethod: 404, notFound answers behind the same middleware, without Allow", async () => {
  const log = [];
  const app = new Router({ wrongMethod: 404, rootFallback: true }).all("/", say("root"));
  const api = app.group("/api", note(log, "api"), cors()).notFound((c) => c.text("No API", 404));
  api.methodNotAllowed(say("never")).put("/a", say("a"));
  app.group("/", note(log, "other")).get("/b", say("b"));

  // `ask` would show Allow in place of the body.
  assertEquals(await ask(app, "GET /api/a"), "404 No API");
  assertEquals(await ask(app, "OPTIONS /api/a"), "404 No API");
  assertEquals(await ask(app, "POST /b"), "404 404 Not Found");
  assertEquals(log, ["api", "api", "other"]);

  const preflight = { origin: "https://a.test", "access-control-request-method": "PUT" };
  assertEquals(await ask(app, "OPTIONS /api/a", preflight), "204");
  assertEquals(await ask(app, "PUT /api/a/"), "307 /api/a");
});
