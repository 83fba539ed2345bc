// @ts-nocheck: tests have no annotations
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { test } from "node:test";
import { explain, formatRoutes, formatTree, Router, serveStatic } from "wayfork";

/** A function of this name, which fails the test if it runs. */
const named = (name) =>
  Object.defineProperty(() => assertEquals(name, "never run"), "name", { value: name });
const text = (lines) => lines[0].slice(1, -1);

function example() {
  const app = new Router().use(named("logger")).use("/admin", named("auth"));
  app.get("/users/:id|int", named("limit"), named("byId")).get("/users/:name", named("byName"));
  app.get("/users/{login}", named("byLogin")).all("/*rest", named(""));
  app.domain("{tenant}.test").hook("/users/*", {
    beforeServe: named("load"),
    afterOutput: named("audit"),
  });
  return app;
}

test("formatRoutes aligns its table and marks an unreachable route", () => {
  assertEquals(
    formatRoutes(example()),
    text`
HOST           METHOD  PRIORITY  PATTERN         HANDLER      KIND
*              ALL     1         /*              logger       middleware
*              ALL     1         /admin          auth         middleware
*              GET     2         /users/:id|int  byId         route
*              GET     2         /users/:name    byName       route        ! unreachable: GET /users/{login} wins
*              GET     2         /users/{login}  byLogin      route
*              ALL     1         /*rest          (anonymous)  route
{tenant}.test  ALL     2         /users/*        load         beforeServe
{tenant}.test  ALL     2         /users/*        audit        afterOutput
`,
  );
});

test("formatRoutes marks exactly the routes and middleware that can never matter", () => {
  const marked = (app) =>
    formatRoutes(app).split("\n").filter((line) => line.includes("!")).map((line) =>
      line.split(/ +/)[4]
    );
  const routes = (options) =>
    new Router(options).get("/", named("root")).get("/*a", named("all")).get("/docs", named("docs"))
      .get("/docs/*", named("pages"))
      .get("/o/:a?", named("optional")).get("/o/{a}", named("braced")).all(
        "/o/:a",
        named("others"),
      );
  assertEquals(marked(routes()), []);
  assertEquals(marked(routes({ precedence: "depth" })), ["docs"]);

  const app = new Router().get("/admin/:page", named("page"));
  app.use("/admin", named("exact")).use("POST:/admin/*", named("method")).use(
    "/admin/users",
    named("fine"),
  );
  app.use("OPTIONS:/*", named("preflight")).group("/admin", named("sibling"));
  assertEquals(marked(app), ["exact", "method", "sibling"]);
});

test("formatTree draws children in the order in which they are tried", () => {
  const app = new Router();
  for (
    const pattern of [
      "/about",
      "/search",
      "/support",
      "/support/:id",
      "/support/{id}",
      "/support/{a}.pdf",
      "/*",
    ]
  ) {
    app.get(pattern, named("page"));
  }
  app.domain("a.test").post("/", named("home"));
  assertEquals(
    formatTree(app),
    text`
POST a.test  [1]
└─ /         [1]  POST  /  home

GET                                 [7]
├─ /                                [6]
│  ├─ s                             [5]
│  │  ├─ upport                     [4]  GET  /support          page
│  │  │  └─ /                       [3]
│  │  │     ├─ {fields, 4 literal}  [1]  GET  /support/{a}.pdf  page
│  │  │     └─ {capture}            [2]  GET  /support/{id}     page
│  │  │                                  GET  /support/:id      page
│  │  └─ earch                      [1]  GET  /search           page
│  └─ about                         [1]  GET  /about            page
└─ /{wildcard}                      [1]  GET  /*                page
`,
  );
});

test("explain tells the winner, whom it beats, the params and all that would run", () => {
  assertEquals(
    explain(example(), "get", "http://Acme.test/x/../users/%37"),
    text`
GET http://Acme.test/x/../users/%37

Host    acme.test
Path    /users/7
Route   GET  /users/:id|int  byId
Beats   GET  /users/{login}  byLogin
        GET  /users/:name    byName
        ALL  /*rest          (anonymous)
Params  id  "7"
Runs    1.  middleware        /*              logger
        2.  beforeServe       /users/*        load
        3.  route middleware  /users/:id|int  limit
        4.  handler           /users/:id|int  byId
        5.  afterOutput       /users/*        audit
`,
  );
});

test("explain tells every kind of miss", () => {
  const app = new Router({ maxUrlLength: 40 }).get("/a", named("a"));
  const results = {
    "GET /a/?b": "301 redirect to /a?b",
    "TRACE /a": "405, as the path has only GET, HEAD, OPTIONS",
    "OPTIONS /a": "204 with Allow: GET, HEAD, OPTIONS",
    "GET /b": "404, as no route matches",
    "GET /%": "400",
    [`GET /${"a".repeat(40)}`]: "414",
  };
  for (const [line, result] of Object.entries(results)) {
    assertStringIncludes(explain(app, ...line.split(" ")), `Result  ${result}`);
  }
  assertThrows(() => explain(app, "/a"), TypeError, "Cannot explain");
  assertThrows(() => explain(app.group("/g"), "GET", "/"), TypeError, "the Router itself");
});

test("explain names the guards of a file", () => {
  const app = new Router().use(named("logger")).notFound(serveStatic({ root: "." }));
  app.get("/:a/:b", named("page")).hook("/staff/*", "beforeServe", named("audit"));
  app.group("/staff", named("requireStaff"));
  assertEquals(
    explain(app, "GET", "/staff/pay.csv"),
    text`
GET /staff/pay.csv

Path    /staff/pay.csv
Route   GET  /:a/:b  page
Params  a  "staff"
        b  "pay.csv"
Runs    1.  middleware   /*        logger
        2.  beforeServe  /staff/*  audit
        3.  handler      /:a/:b    page
Files   if the route declines, /staff/pay.csv from the files at /, guarded by
        1.  middleware   /*        logger
        2.  middleware   /staff/*  requireStaff
        3.  beforeServe  /staff/*  audit
`,
  );
  assertEquals(explain(app, "POST", "/x").includes("Files"), false);
  const open = new Router().notFound(serveStatic({ root: "." }));
  assertEquals(
    explain(open, "GET", "/x").split("\n").at(-1),
    "Files   /x from the files at /, with no guard",
  );
});
