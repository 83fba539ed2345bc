// @ts-nocheck: tests have no annotations
import { assertEquals, assertStringIncludes } from "@std/assert";
import { test } from "node:test";
import { cors, Router } from "wayfork";
import { ask, note, say, send, sleep } from "../support/app.ts";

/** The names that middleware noted during one request. */
async function ran(app, log, line, headers) {
  log.length = 0;
  await send(app, line, headers);
  return log.join(" ");
}

test("shallower scopes run first, then the order of registration, before or after the route", async () => {
  const log = [];
  const app = new Router();
  const group = app.group("/g", note(log, "g1"));
  group.get("/a", note(log, "own"), say(""));
  app.use("/g/a", note(log, "r1"));
  group.use("/*", note(log, "g2")).use(note(log, "g3"));
  app.use(note(log, "r2"), note(log, "r3"));
  assertEquals(await ran(app, log, "GET /g/a"), "r1 r2 r3 g1 g2 g3 own");
});

test("middleware unwinds in reverse, and one that answers stops the rest", async () => {
  const log = [];
  const around = (name) => async (_c, next) => {
    log.push(`>${name}`);
    await next();
    log.push(`<${name}`);
  };
  const app = new Router().use(around("a"), around("b"), say("stop"), around("c")).get(
    "/",
    say(""),
  );
  assertEquals([await ask(app, "GET /"), log.join(" ")], ["200 stop", ">a >b <b <a"]);
});

test("next() twice is an error, and next() in a last handler is the 404", async () => {
  const app = new Router().onError((error, c) => c.text(error.message, 500));
  app.get("/twice", async (_c, next) => void (await next(), await next()), say(""));
  app.get("/last", (_c, next) => next()).get("/:other", say("no fall-through"));
  assertStringIncludes(await ask(app, "GET /twice"), "500 next() was called twice");
  assertEquals(await ask(app, "GET /last"), "404 404 Not Found");
});

// The pattern of `use`, the requests that it covers, and those that it does not.
const COVERS = [
  ["/b/*", ["GET /b", "GET /b/", "PUT /b/c/d", "GET /%62/c"], ["GET /blog", "GET /b%2Fc"]],
  ["/b/", ["GET /b", "GET /b/c"], ["GET /blog"]],
  ["/b", ["GET /b"], ["GET /b/c", "GET /b/"]],
  ["/", ["GET /", "GET /a/b"], []],
  ["POST,PUT:/api/*", ["POST /api/a", "PUT /api"], ["GET /api/a"]],
  ["GET:/a", ["GET /a", "HEAD /a"], ["POST /a"]],
  ["HEAD:/a", ["HEAD /a"], ["GET /a"]],
  ["/users/root", ["GET /users/root", "GET /users/r%6Fot", "GET /users/x/../root"], [
    "GET /users/ann",
  ]],
  ["/a@b", ["GET /a@b"], ["GET /a"]],
];

for (const [pattern, covered, others] of COVERS) {
  test(`use("${pattern}") covers its requests and no others, whichever comes first`, async () => {
    for (const lines of [[...covered, ...others], [...others, ...covered]]) {
      const log = [];
      const app = new Router().use(pattern, note(log, "ran"));
      app.get("/users/:name", say("")).get("/a", say("")).all("*", say(""));
      for (const line of lines) {
        assertEquals(await ran(app, log, line), covered.includes(line) ? "ran" : "", line);
      }
    }
  });
}

test("a group's pattern covers anyone's route, and its bare use only its own", async () => {
  const log = [];
  const app = new Router().get("/g/outsider", say(""));
  app.group("/g").use(note(log, "scope")).use("/", note(log, "pattern")).get("/own", say(""));
  assertEquals(await ran(app, log, "GET /g/outsider"), "pattern");
  assertEquals(await ran(app, log, "GET /g/own"), "scope pattern");
});

test("a guard runs under ignore and rootFallback, for either spelling", async () => {
  const log = [];
  const app = new Router({ trailingSlash: "ignore", rootFallback: true });
  app.use("/users/root", note(log, "root")).get("/users/:name", say(""));
  app.use("/:page?", note(log, "home")).use("/lost/*", note(log, "lost")).get("/", say(""));
  assertEquals(await ran(app, log, "GET /users/root/"), "root");
  assertEquals(await ran(app, log, "GET /lost/and/found"), "home lost");
  assertEquals(await ran(app, log, "GET /"), "home");
});

test("no text exhausts its way past a guard with checked fields", async () => {
  const app = new Router().use("/{id|int}-{rest}", say("guard")).get(
    "/{id|int}-x{rest}",
    say("route"),
  );
  assertEquals(await ask(app, `GET /1-x${"-a".repeat(1000)}`), "200 guard");
});

test("middleware sees its own params over the route's, and after next() the route's pattern", async () => {
  const seen = [];
  const look = (c) => seen.push([c.req.routePath, c.req.param(), c.route.pattern]);
  const app = new Router().use("/:id/:kind/* v:mw", async (c, next) => {
    look(c);
    await next();
    look(c);
  });
  let late;
  app.get("/:org/users/:id v:route", (c) => {
    look(c);
    late = sleep().then(() => look(c));
    return c.text("");
  });
  await send(app, "GET /acme/users/7");
  await late;
  const route = "/:org/users/:id";
  const outer = [
    "/:id/:kind/*",
    { id: "acme", kind: "users", "*": "7", org: "acme", v: "mw" },
    route,
  ];
  const inner = [route, { org: "acme", id: "7", v: "route" }, route];
  assertEquals(seen, [outer, inner, [route, ...outer.slice(1)], inner]);
});

test("a redirect carries the headers of global CORS middleware", async () => {
  const app = new Router().use(cors()).get("/items", say(""));
  const { status, headers } = await send(app, "GET /items/", { origin: "https://a.test" });
  assertEquals([status, headers.get("access-control-allow-origin")], [301, "*"]);
});

test("a preflight reaches the CORS of the group whose route it asks about", async () => {
  const app = new Router().post("/v1/me", say(""));
  app.group("/v1", cors()).get("/me", say(""));
  const allowed = async (line, method) => {
    const asks = { origin: "https://a.test", "access-control-request-method": method };
    return (await send(app, line, asks)).headers.get("access-control-allow-origin");
  };
  assertEquals(await allowed("OPTIONS /v1/me", "GET"), "*");
  assertEquals(await allowed("OPTIONS /v1/me/", "GET"), "*");
  assertEquals(await allowed("OPTIONS /v1/me", "POST"), null);
});

test("a miss runs its scope's middleware, with that scope's params and no route", async () => {
  const app = new Router();
  app.group("/:org", async (c, next) => {
    await next();
    c.header("x-seen", `${c.req.param("org")} ${c.route}`);
  }).get("/items", say(""));
  for (
    const line of ["GET /acme/items/", "PUT /acme/items", "OPTIONS /acme/items", "GET /acme/nope"]
  ) {
    assertEquals((await send(app, line)).headers.get("x-seen"), "acme undefined", line);
  }
});
