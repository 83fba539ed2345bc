// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { Hono } from "hono";
import { test } from "node:test";
import { cors, Router } from "wayfork";
import { ask, note, say, send } from "../support/app.ts";

const deny = (c) => c.text(`denied ${c.req.param("p") ?? ""}`, 403);

test('under "ignore", a guard on either spelling covers a route on either', async () => {
  for (const routes of [["/a/x"], ["/a/x/"], ["/a/x", "/a/x/"], ["/a/:name/"], ["/a/*"]]) {
    const apps = [
      new Router({ trailingSlash: "ignore" }).use("/a/x", deny),
      new Router({ trailingSlash: "ignore" }).hook("/a/x/", "beforeServe", deny),
    ];
    for (const app of apps) {
      for (const route of routes) app.get(route, say("open"));
      // The first request gives a route the chance to keep a plan without the guard.
      await send(app, "GET /a/y/");
      assertEquals([await ask(app, "GET /a/x"), await ask(app, "GET /a/x/")], [
        "403 denied",
        "403 denied",
      ], `${routes}`);
    }
  }
});

test("in use, a final :name{regex} also covers the paths that it matches across slashes", async () => {
  const cases = [
    ["/x/:p{.+}", { "/x/a": "403 denied a", "/x/a/b": "403 denied a/b", "/x": "200 open" }],
    ["/x/:p{.+\\.png}?", { "/x/a/b.png": "403 denied a/b.png", "/x/a/b.txt": "200 open" }],
    ["/x/:p{[0-9]*}", { "/x/1/2": "200 open", "/x": "200 open" }],
    ["/*/x/:p{.+}", { "/v/x/a/b": "403 denied a/b" }],
  ];
  for (const [pattern, answers] of cases) {
    const inner = () => new Router().use(pattern, deny).get("/*", say("open"));
    for (const app of [inner(), new Router().route("/", inner())]) {
      for (const [path, answer] of Object.entries(answers)) {
        assertEquals(await ask(app, `GET ${path}`), answer, `${pattern} on ${path}`);
      }
    }
  }
});

const ESCAPED = [
  ["[^/]+", "a%2Fb"],
  ["[^@]+", "a%40b"],
  ["[^@]+", "a@b"],
  ["[^@]+@[^@]+", "a%40b@c"],
  ["[^?#]+", "a%3Fb%23c"],
  ["[a-z\\d%]+", "a%2fb"],
  ["[a-z\\d%]+", "a%2Fb"],
  ["\\d+%25", "5%25"],
  ["[^ ]+", "a%20b"],
];

test("a guard's regex runs for an escaped reserved character where Hono's does", async () => {
  for (const [regex, value] of ESCAPED) {
    const hono = new Hono().use(`/f/:p{${regex}}`, deny).get("/f/:n", say("open"));
    const want = await ask(hono, `GET /f/${value}`);
    const guards = {
      param: (app) => app.use(`/f/:p{${regex}}`, deny),
      field: (app) => app.use(`/f/{p{${regex}}}`, deny),
      wildcard: (app) => app.use(`/f/*p{${regex}}`, (c) => c.text(want.slice(4), 403)),
      hook: (app) => app.hook(`/f/:p{${regex}}`, "beforeServe", deny),
      prefix: (app) => app.group(`/f/:p{${regex}}`).use("/*", deny),
    };
    const literal = `/f/${value}`;
    for (const [name, addGuard] of Object.entries(guards)) {
      for (const route of ["/f/:n", literal]) {
        const app = new Router({ cache: 8 }).get(route, say("open"));
        addGuard(app);
        // The route must not keep the plan of a spelling that the guard does not match.
        await send(app, `GET /f/${value.replaceAll("%40", "@").replace("%2f", "%2F")}`);
        assertEquals(await ask(app, `GET /f/${value}`), want, `${name} {${regex}} on ${route}`);
      }
    }
  }
});

test("a route's regex still sees only the decoded value", async () => {
  const app = new Router().get("/f/:n{[^/]+}", say("open")).get(
    "/g/{a{[^@]+}}-{b}",
    (c) => c.text(c.req.param("a")),
  );
  assertEquals((await send(app, "GET /f/a%2Fb")).status, 404);
  assertEquals(await ask(app, "GET /g/x-%40-z"), "200 x");
});

test("a guard's fields are split by the spelling that matched, and its named checks still apply", async () => {
  const app = new Router().use("/f/{p{[^@-]+}}-{rest}", deny).use("/g/:p|int{[^@]+}", deny);
  app.get("/*", say("open"));
  assertEquals(await ask(app, "GET /f/x%40-y-z"), "403 denied x@");
  assertEquals(await ask(app, "GET /g/1%40"), "200 open");
});

test("a group's guard covers a 404 under its prefix as Hono spells it", async () => {
  const app = new Router();
  app.group("/f/:p{[^/]+}", deny);
  assertEquals(await ask(app, "GET /f/a%2Fb/missing"), "403 denied a/b");
});

test("a regular expression knows Unicode, and still takes a needless escape", async () => {
  const app = new Router().get("/a/:name{\\p{L}+}", say("word")).get("/b/:name{.}", say("one")).get(
    "/c/:name{[\\w\\_-]+}",
    say("old"),
  );
  const paths = ["/a/Bern", "/a/Zürich", "/a/p{L}", "/b/😀", "/c/a_b"];
  const statuses = await Promise.all(
    paths.map(async (path) => (await send(app, `GET ${path}`)).status),
  );
  assertEquals(statuses, [200, 200, 404, 200, 200]);
});

const PREFLIGHT = { origin: "https://a.test", "access-control-request-method": "PUT" };
const BROADER = {
  all: (app) => app.all("/api/*", say("broad")),
  mount: (app) => app.mount("/api", () => new Response("broad")),
  options: (app) => app.options("/*", say("broad")),
  "a guarded group": (app) => app.group("/api", deny).all("/*", say("broad")),
};
for (const [name, add] of Object.entries(BROADER)) {
  test(`a preflight reaches the cors of the route that it asks about, beside ${name}`, async () => {
    const app = new Router();
    add(app);
    const origin = (_origin, c) => c.req.param("org") === "acme";
    app.group("/api/:org", cors({ origin })).put("/me", say(""));
    const { status, headers } = await send(app, "OPTIONS /api/acme/me", PREFLIGHT);
    assertEquals([status, headers.get("access-control-allow-origin")], [204, "https://a.test"]);
    assertEquals((await send(app, "OPTIONS /api/acme/other", PREFLIGHT)).headers.get("vary"), null);
  });
}

test("a preflight that no middleware answers goes on to the broader route, through its guards", async () => {
  const log = [];
  const app = new Router().use(note(log, "root"));
  app.group("/api", note(log, "broad")).all("/*", say("broad"));
  app.group("/api/v1", note(log, "asked")).put("/me", say("")).put("/own", say(""));
  app.options("/api/v1/own", say("own"));
  assertEquals([await ask(app, "OPTIONS /api/v1/me", PREFLIGHT), ...log.splice(0)], [
    "200 broad",
    "root",
    "asked",
    "broad",
  ]);
  assertEquals([await ask(app, "OPTIONS /api/v1/own", PREFLIGHT), ...log], ["200 own", "root"]);
});

test("a preflight finds the route that it asks about under its other spelling too", async () => {
  const app = new Router({ trailingSlash: "ignore" }).options("/*", say("broad"));
  app.group("/v1", cors()).put("/me", say(""));
  assertEquals(
    (await send(app, "OPTIONS /v1/me/", PREFLIGHT)).headers.get("access-control-allow-origin"),
    "*",
  );
});
