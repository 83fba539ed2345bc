// @ts-nocheck: tests have no annotations
// Programs in Hono's common spellings run on both routers, and have to answer alike.
import { zValidator } from "@hono/zod-validator";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Hono } from "hono";
import { css, Style } from "hono/css";
import { HTTPException as HonoException } from "hono/http-exception";
import { ErrorBoundary, jsx } from "hono/jsx";
import { jsxRenderer } from "hono/jsx-renderer";
import { cloneRawRequest, HonoRequest } from "hono/request";
import { basePath, baseRoutePath, matchedRoutes, routePath } from "hono/route";
import { test } from "node:test";
import { asHono, explain, formatRoutes, honoRoutes, HTTPException, Router } from "wayfork";
import { z } from "zod";
import { ask, errorsLogged, note, say } from "../support/app.ts";

const auth = (c, next) => c.req.query("key") ? next() : c.text("denied", 401);
const echoId = (c) => c.text(`${c.req.method} ${c.req.param("id")}`);
const Failing = () => Promise.reject(new Error("failed"));
const Slow = () => Promise.resolve(jsx("i", {}, "slow"));

// A program, then requests and what they get.
const PROGRAMS = {
  "basePath": [
    (App) =>
      new App().route("/v1", new App().basePath("/a").basePath("/:id").get("/", echoId)).basePath(
        "/b",
      ).get("/", say("b")),
    { "GET /v1/a/7": "200 GET 7", "GET /b": "200 b", "GET /c": "404 404 Not Found" },
  ],
  "a route without a path": [
    (App) =>
      new App().get(say("root")).get("/:id", echoId).post(auth, echoId).use("/u/:id", auth).put(
        echoId,
      ),
    {
      "GET /": "200 root",
      "POST /7?key=1": "200 POST 7",
      "POST /7": "401 denied",
      "PUT /u/1?key=1": "200 PUT 1",
    },
  ],
  "an array of paths": [
    (App) => new App().on(["GET", "PUT"], ["/a/:id", "/b/:id"], echoId),
    { "GET /a/1": "200 GET 1", "PUT /b/2": "200 PUT 2" },
  ],
  "a chain that is continued": [
    (App) =>
      new App().get("/:name", auth).get(
        "/:other",
        (c, next) => (c.set("o", c.req.param("other")), next()),
      ).get("/:id", (c) => c.text(c.get("o") + c.req.param("id"))),
    { "GET /7": "401 denied", "GET /7?key=1": "200 77" },
  ],
  "a chain that a guarded sub-router continues": [
    (App) => {
      const sub = new App().use(auth).get("/a", () => Promise.reject(new Error())).onError((_, c) =>
        c.text("sub", 500)
      );
      return new App().get("/a", (_c, next) => next()).route("/", sub);
    },
    { "GET /a": "401 denied", "GET /a?key=1": "500 sub" },
  ],
  "fallbacks": [
    (App) =>
      new App().get("/api", say("api")).get(
        "*",
        (c, next) => c.req.path === "/a.js" ? c.text("file") : next(),
      )
        .get("*", (c, next) => c.req.path === "/page" ? c.text("page") : next()).post(
          "/later",
          say("later"),
        ),
    {
      "GET /api": "200 api",
      "GET /a.js": "200 file",
      "GET /page": "200 page",
      "GET /x": "404 404 Not Found",
      "POST /later": "200 later",
    },
  ],
  "nested JSX layouts": [
    (App) =>
      new App().get("/plain", (c) => c.render("<p>"))
        .use("/page/*", jsxRenderer(({ children, title }) => jsx("html", { title }, children)))
        .use(
          "/page/in",
          jsxRenderer(({ children, Layout }) =>
            jsx(Layout, { title: "in" }, jsx("nav", {}, children))
          ),
        )
        .get("/page/:id", (c) => c.render(jsx("p", {}, "<"), { title: "t" })),
    {
      "GET /plain": "200 <p>",
      "GET /page/1": '200 <!DOCTYPE html><html title="t"><p>&lt;</p></html>',
      "GET /page/in": '200 <!DOCTYPE html><html title="in"><nav><p>&lt;</p></nav></html>',
    },
  ],
  "an async ErrorBoundary": [
    (App) =>
      new App().get(
        "/:id",
        (c) =>
          c.html(
            jsx(
              "p",
              {},
              jsx(
                ErrorBoundary,
                { fallback: "oops" },
                jsx(c.req.param("id") === "1" ? Slow : Failing, {}),
              ),
            ),
          ),
      ),
    { "GET /1": "200 <p><i>slow</i></p>", "GET /2": "200 <p>oops</p>" },
  ],
  "cloneRawRequest after the body was read": [
    (App) =>
      new App().post(
        "/",
        async (c) => c.text(await c.req.text() + await (await cloneRawRequest(c.req)).text()),
      ),
    { "POST /": "200 bb" },
  ],
};

for (const [name, [create, answers]] of Object.entries(PROGRAMS)) {
  test(`${name} works as on Hono`, async () => {
    for (const App of [Hono, Router]) {
      const app = create(App);
      for (const [line, answer] of Object.entries(answers)) {
        const [method, path] = line.split(" ");
        const response = await app.request(path, {
          method,
          body: method === "POST" ? "b" : undefined,
        });
        assertEquals(`${response.status} ${await response.text()}`, answer, `${App.name}: ${line}`);
      }
    }
  });
}

test("hono/css puts its rules in the page", async () => {
  const page = (c) =>
    c.html(jsx("html", {}, jsx(Style, {}), jsx("p", { class: css`color: red;` }, "a")));
  const [hono, ours] = await Promise.all(
    [Hono, Router].map(async (App) => (await new App().get("/", page).request("/")).text()),
  );
  assertStringIncludes(ours, "{color:red}</style>");
  assertEquals(ours, hono);
});

test("hono/route answers as on Hono, before and after next(), and on a miss", async () => {
  const [logs, answered] = [[], []];
  for (const App of [Hono, Router]) {
    const log = [];
    answered.length = 0;
    const look = (c) =>
      log.push([
        routePath(c),
        routePath(c, -1),
        baseRoutePath(c),
        basePath(c),
        matchedRoutes(c).map(({ method, path }) => method + path),
      ]);
    const around = async (
      c,
      next,
    ) => (look(c), await next(), void answered.push(routePath(c), c.req.routePath));
    const sub = new App().use("/posts/*", around).get(
      "/posts/:id",
      around,
      (c) => (look(c), c.text("")),
    );
    const app = new App().use(App === Router ? honoRoutes(HonoRequest) : (_c, next) => next()).use(
      around,
    ).route("/:org", sub);
    for (const path of ["/acme/posts/1", "/acme/posts/1/missing"]) await app.request(path);
    logs.push(log);
  }
  assertEquals(logs[1], logs[0]);
  assertEquals(logs[1][3].slice(0, 4), ["/:org/posts/:id", "/:org/posts/:id", "/:org", "/acme"]);
  // As in Hono 4. Hono 5 gives middleware its own pattern again.
  assertEquals(answered, [...Array(6).fill("/:org/posts/:id"), ...Array(4).fill("/:org/posts/*")]);
  assertThrows(() => honoRoutes(class {}), TypeError, "exactly one symbol");
});

test("asHono(app).routes is what Hono has for the same program, and follows later routes", () => {
  const fill = (app, App) =>
    app.use(auth).route(
      "/:org",
      new App().use("/a/*", auth).on(["GET", "PUT"], "/a/:id{[0-9]+}/:b?", auth, echoId),
    );
  const app = new Router();
  const view = asHono(app);
  fill(app, Router);
  assertEquals(view.routes, fill(new Hono(), Hono).routes);
  const own = new Router().get("/{a}/:b|int/{c|int}.x/*d", echoId).hook("/", "beforeServe", echoId);
  assertEquals(asHono(own).routes.map(({ path }) => path), ["/:a/:b/{c}.x/:d{.*}"]);
});

test("Hono's HTTPException is an instance of ours, but not of a subclass", async () => {
  class Mine extends HTTPException {}
  const values = [
    new HonoException(400),
    new HTTPException(400),
    new Mine(400),
    Object.assign(new Error(), { status: 400 }),
    null,
  ];
  assertEquals(values.map((value) => value instanceof HTTPException), [
    true,
    true,
    true,
    false,
    false,
  ]);
  assertEquals(values.map((value) => value instanceof Mine), [false, false, true, false, false]);

  const app = new Router().post("/", zValidator("json", z.object({})), say(""));
  app.onError((error, c) => c.text("", error instanceof HTTPException ? error.status : 500));
  const headers = { "content-type": "application/json" };
  assertEquals((await app.request("/", { method: "POST", body: "{", headers })).status, 400);
});

test("a route that takes next and is outranked by a later one gets one warning", async () => {
  const warnings = (register) => errorsLogged(() => register(new Router()), "warn");
  const page = say("page");
  assertEquals(
    await warnings((app) => app.all("/admin", auth).on(["GET", "PUT"], "/admin", page)),
    [
      'Wayfork: ALL /admin takes "next", but does not run for the more specific GET /admin. ' +
      "Add a guard with use(), or the more specific route first.",
    ],
  );
  const counts = [
    [1, (app) => app.get("/a/:id", auth).get("/a/stats", page)],
    [1, (app) => app.get("/a/:id", auth).route("/a", new Router().get("/stats", page))],
    [1, (app) => app.route("/", new Router().get("/a/:id", auth).get("/a/stats", page))],
    [1, (app) => app.get("/a", auth).domain("a.test").get("/:x", page)],
    [1, (app) => (app.domain("*.e.test").get("/a", auth), app.domain("a.e.test").get("/a", page))],
    [1, (app) => (app.domain("*.test").get("/a", auth), app.domain("{t}.e.test").get("/a", page))],
    [0, (app) => (app.domain("{t}.test").get("/a", auth), app.domain("*.test").get("/a", page))],
    [0, (app) => (app.domain("a.test").get("/a", auth), app.domain("b.test").get("/a", page))],
    [1, (app) => app.get("/docs/*", auth).get("*", page)],
    [0, (app) => app.get("/a/stats", page).get("/a/:id", auth)],
    [
      0,
      (app) =>
        app.get("/a/:id", auth).get("/a/:id", page).post("/a/stats", page).get("/b/stats", page),
    ],
    [0, (app) => app.get("/a/:id|int", auth).get("/a/stats", page)],
    [0, (app) => app.get("/a/:id", auth, page).get("/a/stats", page)],
  ];
  for (const [count, register] of counts) {
    assertEquals((await warnings(register)).length, count, `${register}`);
  }
});

test("a route under an earlier fallback throws, names both, and is not added", async () => {
  const app = new Router().get("/admin/*", auth);
  const both = 'GET /admin/* takes "next", but does not run for the more specific GET /admin/users';
  assertThrows(() => app.on("GET", ["/ok", "/admin/users"], say("")), Error, both);
  assertThrows(() => app.route("/admin", new Router().get("/users", say(""))), Error, both);
  assertThrows(() => app.mount("/admin/old", () => new Response()), Error, "ALL /admin/old/*");
  assertEquals([await ask(app, "GET /ok"), app.routes.length], ["404 404 Not Found", 1]);
  app.domain("*.e.test").get("/a/*", auth);
  assertThrows(() => app.domain("a.e.test").get("/a/x", say("")), Error, "GET *.e.test/a/* takes");
  for (const method of ["ALL", "POST"]) {
    assertThrows(() => app.on(method, "*", auth), TypeError, "or a fallback with get()");
  }
});

test("the reports show a continued chain as one, and a finished one cannot be continued", () => {
  const app = new Router().get("/:a", note([], "")).get("/:b", echoId);
  assertEquals([formatRoutes(app).includes("!"), explain(app, "GET", "/1").includes("Beats")], [
    false,
    false,
  ]);
  assertThrows(() => app.get("/:c", echoId), Error, "same shape");
});

test("Hono's strict option and a double star are refused with our spelling", () => {
  assertThrows(() => new Router({ strict: false }), TypeError, 'write trailingSlash: "ignore"');
  assertThrows(() => new Router({ strict: true }), TypeError, 'write trailingSlash: "strict"');
  assertThrows(() => new Router().use("/a/**", auth), SyntaxError, 'write "/*"');
});
