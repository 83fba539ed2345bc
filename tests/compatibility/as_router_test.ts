// @ts-nocheck: tests have no annotations
// Here and not in tests/addons, so that it also runs on Hono 5.
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Hono } from "hono";
import { except } from "hono/combine";
import { cors } from "hono/cors";
import { HTTPException } from "hono/http-exception";
import { mount } from "hono/mount";
import { Hono as QuickHono } from "hono/quick";
import { HonoRequest } from "hono/request";
import { routePath } from "hono/route";
import { Hono as TinyHono } from "hono/tiny";
import { test } from "node:test";
import {
  asRouter,
  explain,
  formatRoutes,
  honoDifferences,
  honoRoutes,
  likeHono,
  Router,
} from "wayfork/hono";
import { ask, errorsLogged, note, say, send } from "../support/app.ts";
import {
  build,
  named,
  PARTS,
  pathsOf,
  randomProgram,
  withFunctions,
} from "../support/hono_programs.ts";
import { Random, SLOW } from "../support/random.ts";

const deny = named("deny", (c, _next) => c.text("denied", 401));
const pass = (_c, next) => next();
const fail = (message) => (_c) => {
  throw new Error(message);
};
const under = (prefix, hono, options) => new Router(options).route(prefix, asRouter(hono));

async function assertAnswers(app, answers) {
  for (const [line, answer] of Object.entries(answers)) {
    assertEquals(await ask(app, line), answer, line);
  }
}

test("a Hono app's functions see outer variables, the host's params and their route", async () => {
  const show = named("show", (c) => c.json([c.get("plan"), c.req.param(), c.route.pattern]));
  const api = new Hono().get("/pets/:id", show).onError(say("failed"));
  const app = new Router();
  app.domain("{tenant}.x.test").use((c, next) => (c.set("plan", "free"), next())).route(
    "/v1",
    asRouter(api),
  );

  const response = await app.request("http://acme.x.test/v1/pets/7");
  assertEquals(await response.json(), ["free", { tenant: "acme", id: "7" }, "/v1/pets/:id"]);
  assertMatch(formatRoutes(app), /GET +3 +\/v1\/pets\/:id +show +route/);
  assertMatch(
    explain(app, "GET", "http://acme.x.test/v1/pets/7"),
    /handler +\/v1\/pets\/:id +show/,
  );
});

test("under domainFallback: false, a Hono app serves and guards only its own domain", async () => {
  const showTenant = (c) => c.text(c.req.param("tenant"));
  const api = new Hono().get("/who", showTenant).use(cors()).use(deny).put("/me", showTenant);
  const app = new Router({ domainFallback: false });
  app.domain("{tenant}.x.test").route("/v1", asRouter(api));
  app.domain("staff.x.test").get("/v1/own", say("staff"));

  const acme = { host: "acme.x.test" };
  const staff = { host: "staff.x.test" };
  const preflight = { origin: "https://a.test", "access-control-request-method": "PUT" };
  assertEquals(await ask(app, "GET /v1/who", acme), "200 acme");
  assertEquals(await ask(app, "PUT /v1/me", acme), "401 denied");
  assertEquals(await ask(app, "GET /v1/own", acme), "401 denied");
  assertEquals(await ask(app, "OPTIONS /v1/me", { ...acme, ...preflight }), "204");
  assertEquals(await ask(app, "GET /v1/own", staff), "200 staff");
  assertEquals(await ask(app, "GET /v1/who", staff), "404 404 Not Found");
  assertEquals(await ask(app, "PUT /v1/me", staff), "404 404 Not Found");
});

test("routes in front of a use stay public under any prefix, and nothing is listed for them", async () => {
  const api = new Hono().get("/health", say("ok")).use(deny).get("/users", say("users"));
  const apps = {
    "": under("/", api),
    "/v1": under("/v1", api),
    "/acme/v1": new Router().route("/:org", under("/v1", api)),
  };
  for (const [prefix, app] of Object.entries(apps)) {
    await assertAnswers(app, {
      [`GET ${prefix}/health`]: "200 ok",
      [`POST ${prefix}/health`]: "401 denied",
      [`GET ${prefix}/users`]: "401 denied",
      [`GET ${prefix}/missing`]: "401 denied",
    });
    assertEquals(honoDifferences(app), []);
    assert(!explain(app, "GET", `${prefix}/health`).includes("deny"));
  }
});

test("its middleware covers the outer router's later routes, and not the earlier ones", async () => {
  const app = new Router().get("/v1/before", say("before")).get("/v1/chain", pass)
    .route("/v1", asRouter(new Hono().use(deny).get("/chain", say("secret"))))
    .get("/v1/after", say("after")).get("/other", say("other"));
  await assertAnswers(app, {
    "GET /v1/before": "200 before",
    "GET /v1/chain": "401 denied",
    "GET /v1/after": "401 denied",
    "GET /other": "200 other",
  });
});

test("its cors answers a preflight, also behind an earlier catch-all of the outer router", async () => {
  const api = new Hono().use(cors()).put("/me", say(""));
  const preflight = { origin: "https://a.test", "access-control-request-method": "PUT" };
  for (const app of [new Router(), new Router().all("/*", say("site"))]) {
    const { status, headers } = await send(
      app.route("/v1", asRouter(api)),
      "OPTIONS /v1/me",
      preflight,
    );
    assertEquals([status, headers.get("access-control-allow-origin")], [204, "*"]);
  }
});

const page = say("page");
/** A program, and requests that must get Hono's answer. */
const PROGRAMS = {
  "all() as a guard": [(app) => app.all("/admin/*", deny).get("/admin/x", page), "/admin/x"],
  "get() as a guard": [(app) => app.get("/a/:id", deny).get("/a/stats", page), "/a/stats"],
  "a guard in a wrapper": [
    (app) => app.use("/a/*", (...args) => pass(...args)).use("/a/b", deny).get("/a/:x", page),
    "/a/b",
    "/a/c",
  ],
  "a guard on one path": [
    (app) => app.use("/", deny).use("/a/", deny).use("/b", deny).get("/*", page),
    ...["", "/a", "/a/", "/a/x", "/b", "/b/", "/c"],
  ],
  "a guard on a param": [(app) => app.use("/f/:id", deny).get("/f/*", page), "/f/1", "/f/1/"],
  "a star in the middle": [
    (app) => app.use("/*/b/*", deny).get("/*", page),
    "/a/b/c",
    "/b",
    "/a/a/b",
  ],
  "a regex that takes slashes or nothing": [
    (app) => app.get("/f/:p{.*}", (c) => c.text(`(${c.req.param("p") ?? ""})`)).get("/*", page),
    ...["/f/a/b", "/f/a", "/f/", "/f"],
  ],
  "an escaped slash": [(app) => app.use("/f/:n{[^/]+}", deny).get("/f/:n", page), "/f/a%2Fb"],
  "text that is syntax only here": [(app) => app.get("/a@b", say("at")).get("/*", page), "/a@b"],
  "a route that is registered twice": [
    (app) => app.get("/a", say("first")).get("/b", page).get("/a/:x?", say("second")),
    ...["/a", "/a/1"],
  ],
  "overlapping routes that an earlier one decides": [
    (app) => app.get("/a/b", say("both")).get("/:x/b", say("b")).get("/a/:y", say("a")),
    ...["/a/b", "/a/c", "/c/b"],
  ],
  "a public route above a guarded wildcard": [
    (app) => app.get("/docs", page).use(deny).get("/docs/*", say("secret")),
    ...["/docs", "/docs/", "/docs/a"],
  ],
  "a fallback that also matches the root": [
    (app) => app.get("/", page).get("/:path{.*}", say("fallback")),
    ...["", "/a", "/a/b"],
  ],
  "a route that falls through": [(app) => app.get("/a", pass).get("/:x", page), "/a"],
  "a HEAD route": [(app) => app.on("HEAD", "/a", deny).get("/a", page), "/a"],
};
const KINDS = {
  default: () => new Hono(),
  "strict: false": () => new Hono({ strict: false }),
  tiny: () => new TinyHono(),
  quick: () => new QuickHono(),
};

for (const [name, [program, ...paths]] of Object.entries(PROGRAMS)) {
  test(`asRouter keeps Hono's answers for ${name}`, async () => {
    for (const [kind, create] of Object.entries(KINDS)) {
      const hono = create().route("/v1", program(create()));
      for (const precedence of ["exact", "depth"]) {
        const app = under("/v1", program(create()), { ...likeHono, precedence });
        for (const line of paths.flatMap((path) => [`GET /v1${path}`, `HEAD /v1${path}`])) {
          assertEquals(
            await ask(app, line),
            await ask(hono, line),
            `${kind}, ${precedence}: ${line}`,
          );
        }
      }
    }
  });
}

test("a handler that declares next is still a route, behind its group's guard", async () => {
  const handler = (c, _next) => c.text(c.route.pattern);
  const api = new Hono().get("/a", handler).use(pass).get("/b", handler);
  await assertAnswers(under("/v1", api), { "GET /v1/a": "200 /v1/a", "GET /v1/b": "200 /v1/b" });
  const app = new Router();
  app.group("/", deny).route("/", asRouter(api));
  await assertAnswers(app, { "GET /a": "401 denied", "GET /b": "401 denied" });
});

test("middleware that answers runs behind the guards around its app, whoever has the route", async () => {
  const answer = (c, _next) => c.text("secret");
  const api = asRouter(new Hono().use("/rpc/*", answer).get("/files/*", answer));
  const denyTenant = (c, _next) => c.text(c.req.param("tenant") ?? "denied", 401);

  // The router itself owns the 404s here, and not the group or the sub-router.
  const grouped = new Router();
  grouped.group("/", deny).route("/", api);
  const nested = new Router().route("/", new Router().use(deny).route("/", api));
  for (const app of [grouped, nested]) {
    await assertAnswers(app, {
      "POST /rpc/a": "401 denied",
      "GET /files/a": "401 denied",
      "GET /other": "404 404 Not Found",
    });
  }

  const site = new Router();
  site.domain("{tenant}.x.test").use(denyTenant).route("/v1", api);
  site.get("/*", page);
  await assertAnswers(site, {
    "GET http://acme.x.test/v1/rpc/a": "401 acme",
    "GET http://acme.x.test/v1/files/a": "401 acme",
    "GET http://acme.x.test/about": "200 page",
  });
});

test("each onError gets the errors of its own functions, and the outer one gets the rest", async () => {
  const caughtBy = (name) => (error, c) => c.text(`${name}: ${error.message}`, 500);
  const inner = new Hono().get("/", fail("a")).onError(caughtBy("inner"));
  const api = new Hono().route("/inner", inner).get("/own", fail("b")).get("/outer", page)
    .route("/plain", new Hono().get("/", fail("c"))).onError(caughtBy("api"));
  const rethrows = new Hono().get("/", fail("e")).onError(fail("again"));
  const app = under("/v1", api).use("/v1/outer", fail("d")).onError(caughtBy("outer"))
    .route("/bare", asRouter(new Hono().get("/", fail("f")))).route("/again", asRouter(rethrows));
  await assertAnswers(app, {
    "GET /v1/inner": "500 inner: a",
    "GET /v1/own": "500 api: b",
    "GET /v1/plain": "500 api: c",
    "GET /v1/outer": "500 outer: d",
    "GET /bare": "500 outer: f",
    "GET /again": "500 outer: again",
  });
});

test("with an onError, headers are sent once, and a missing response is still an error", async () => {
  const log = [];
  const api = new Hono().use(async (c, next) => {
    c.header("set-cookie", "a=1", { append: true });
    await next();
    log.push(c.error?.message);
  }).get("/", page).get("/nothing", (_c) => {}).get("/teapot", (_c) => {
    throw new HTTPException(418, { message: "tea" });
  }).onError((error) => error.getResponse());
  const app = under("/v1", api);
  assertEquals((await send(app, "GET /v1")).headers.get("set-cookie"), "a=1");
  assertEquals(await ask(app, "GET /v1/teapot"), "418 tea");
  assertEquals(log, [undefined, "tea"]);
  await errorsLogged(async () => assertEquals((await send(app, "GET /v1/nothing")).status, 500));
});

test("c.req.path, except and hono/route see the outer prefix", async () => {
  const show = (c) => c.text(`${c.req.path} ${routePath(c)}`);
  const api = new Hono().use(except("/v1/open/*", deny)).get("/open/:id", show).get("/shut", page);
  await assertAnswers(under("/v1", api).use(honoRoutes(HonoRequest)), {
    "GET /v1/open/7": "200 /v1/open/7 /v1/open/:id",
    "GET /v1/shut": "401 denied",
  });
});

test("with honoRoutes, Hono's mount removes the outer prefix along with its own", async () => {
  const showPath = (request) => new Response(new URL(request.url).pathname);
  const api = new Hono().all("/old/*", mount(showPath));
  await assertAnswers(under("/:tenant", api).use(honoRoutes(HonoRequest)), {
    "GET /acme/old/a/b": "200 /a/b",
  });
});

test("a colon after a word is literal, as in a custom method", async () => {
  const api = new Hono().use("/jobs/:id/runs:cancel", deny).post("/jobs/:id/runs:start", page);
  await assertAnswers(under("/v1", api), {
    "POST /v1/jobs/7/runs:start": "200 page",
    "POST /v1/jobs/7/runs:cancel": "401 denied",
  });
});

test("it copies the app as it is, leaves it usable, and does not copy its notFound", async () => {
  const api = new Hono().get("/a", page).notFound(say("inner"));
  const app = under("/", api).notFound((c) => c.text("outer", 404));
  api.get("/b", page);
  await assertAnswers(app, { "GET /a": "200 page", "GET /b": "404 outer" });
  await assertAnswers(api, { "GET /b": "200 page" });
});

test("it takes a subclass and a basePath, and does not run the subclass's constructor", async () => {
  const log = [];
  class Api extends Hono {
    constructor(name) {
      super();
      this.use(note(log, name.toUpperCase())).onError((_error, c) => c.text("caught"));
    }
  }
  await assertAnswers(under("/v1", new Api("a").basePath("/x").get("/", fail(""))), {
    "GET /v1/x": "200 caught",
  });
  assertEquals(log, ["A"]);
});

test("it throws where it cannot keep Hono's answer, and names the routes, the fix and mount", () => {
  const cases = [
    [
      new Hono().get("/:a", page).get("/b", page),
      /\/b, .*"GET \/:a".*"GET \/b". Register that route first/,
    ],
    [new Hono().all("/a", page).post("/a", page), /"ALL \/a".*"POST \/a"/],
    [new Hono().get("/:f{.+\\.png}", page).get("/a/:b/:c", page), /"GET \/:f.*"GET \/a\/:b\/:c"/],
    [
      new Hono().get("/a", (...args) => pass(...args)).get("/b", page).get("/a", page),
      /declare its next/,
    ],
    [new Hono({ getPath: () => "/" }), /own getPath/],
    [new Hono().use("/api*", deny), /"ALL \/api\*".*write "\/\*"/],
    [new Hono().get("/@:user/:post", page), /"@:user" has a param inside a segment/],
    [new Hono().use("/user_:id/*", deny), /"user_:id" has a param inside a segment/],
    [new Hono().get("/:id|int", page), /":id\|int" is not a plain param/],
    [new Hono().use("/:p{.+}/*", deny), /two of its parts can match a slash/],
    [new Hono().get("/*/:a?", page), /optional param follows a wildcard/],
  ];
  for (const [hono, message] of cases) {
    const error = assertThrows(() => asRouter(hono), Error, "mount()");
    assertMatch(error.message, message);
  }
  for (const value of [new Router(), undefined, {}]) {
    assertThrows(() => asRouter(value), TypeError, "takes a Hono app");
  }
  assertThrows(() => new Router().route("/", new Hono()), TypeError, "asRouter(app)");
});

test(
  "a random program runs the same functions as on the real Hono, or is refused",
  SLOW,
  async () => {
    const paths = pathsOf(PARTS, 2);
    const seen = { converted: 0, refused: 0, answered: 0 };
    for (let seed = 0; seed < 600; seed++) {
      const random = new Random(seed);
      const calls = withFunctions(randomProgram(random));
      const strict = random.chance(0.7);
      const App = class extends Hono {
        constructor() {
          super({ strict });
          if (seed % 3 === 0) this.onError(say("failed"));
        }
      };
      const ran = [];
      let hono, router;
      try {
        hono = await build(App, calls, ran);
        router = asRouter(hono);
      } catch (error) {
        // The first is how Hono 5 refuses a pattern.
        assertMatch(error.message, /^Fatal error|^Cannot convert .*mount\(\)/);
        seen.refused++;
        continue;
      }
      // Hono's own two routers disagree on whether `/*/*` matches `/a`.
      if (hono.routes.some(({ path }) => path.endsWith("*/*"))) continue;
      seen.converted++;
      const prefix = random.pick(["", "/v1"]);
      const options = { ...likeHono, precedence: random.pick(["exact", "depth"]) };
      const app = new Router(options).route(prefix || "/", router);
      const label = `seed ${seed}, strict ${strict}: ${JSON.stringify(calls)}`;
      assertEquals(honoDifferences(app), [], label);

      const longer = random.list(
        40,
        40,
        () => `/${random.list(1, 5, () => random.pick(PARTS)).join("/")}${random.pick(["", "/"])}`,
      );
      for (const path of [...paths, ...longer]) {
        const method = random.pick(["GET", "GET", "POST", "PUT", "HEAD"]);
        const { status } = await hono.request(path, { method });
        const onHono = [status, ...ran.splice(0)];
        const here = await app.request(prefix && path === "/" ? prefix : prefix + path, { method });
        assertEquals([here.status, ...ran.splice(0)], onHono, `${label}\n${method} ${path}`);
        if (status === 200) seen.answered++;
      }
    }
    assert(seen.converted > 400 && seen.refused > 10 && seen.answered > 2000, JSON.stringify(seen));
  },
);
