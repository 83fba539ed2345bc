// @ts-nocheck: tests have no annotations
// Under `domainFallback: false`, a request belongs to one domain.
import { assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { test } from "node:test";
import { explain, formatRoutes, Router, serveStatic } from "wayfork";
import { ask, errorsLogged, note, say, sleep, unwarned } from "../support/app.ts";

const NOT_FOUND = "404 404 Not Found";
const separate = (options) => new Router({ domainFallback: false, ...options });

async function check(app, answers) {
  for (const [line, answer] of Object.entries(answers)) {
    const [method, target] = line.split(" ");
    // The second request takes the fast path.
    for (const _ of [1, 2]) {
      assertEquals(await ask(app, `${method} http://${target}`), answer, line);
    }
  }
}

function product(log) {
  const app = separate().use(note(log, "root")).get("/health", say("ok"));
  app.domain("example.com, localhost").route("/", new Router().get("/", say("home")));
  app.domain("api.example.com").route("/", new Router().post("/cart", say("api")));
  app.domain("admin.example.com");
  const shop = new Router()
    .get("/cart", (c) => c.text(`cart of ${c.req.param("tenant") ?? c.req.host}`))
    .hook("/*", "beforeServe", () => void log.push("hook"));
  app.domain("{tenant}.example.com, *").use("/*", note(log, "tenant")).notFound(say("shop's 404"))
    .route("/", shop);
  return app;
}

test("nothing of another domain applies", async () => {
  const log = [];
  await check(product(log), {
    "GET admin.example.com/cart": NOT_FOUND,
    "GET admin.example.com/cart/": NOT_FOUND,
    "PUT admin.example.com/cart": NOT_FOUND,
    "OPTIONS admin.example.com/cart": NOT_FOUND,
    "GET api.example.com/cart": "405 OPTIONS, POST",
    "GET api.example.com/health": "200 ok",
    "GET localhost:8787/": "200 home",
  });
  assertEquals(new Set(log), new Set(["root"]));
});

test("the tenants' domain takes subdomains and all other hosts", async () => {
  const log = [];
  await check(product(log), {
    "GET oak.example.com/cart": "200 cart of oak",
    "GET oak.shop/cart": "200 cart of oak.shop",
    "GET a.b.example.com/cart/": "301 /cart",
    "GET 10.0.0.1/nothing": "200 shop's 404",
  });
  assertEquals(log.slice(0, 3), ["root", "tenant", "hook"]);
});

test("scopes with one pattern are one domain, and each keeps its own middleware", async () => {
  const log = [];
  const app = separate();
  app.domain("{a}.test").use(note(log, "first")).get("/a", (c) => c.text(c.req.param("a")));
  app.domain("{b}.test").use(note(log, "second")).get("/b", (c) => c.text(c.req.param("b")));
  await check(app, { "GET x.test/a": "200 x", "GET x.test/b": "200 x" });
  assertEquals(log, ["first", "first", "second", "second"]);
});

for (const cache of [0, 9]) {
  test(`with a cache of ${cache}, a host moves on when its last scope is removed`, async () => {
    const app = separate({ cache });
    app.domain("{tenant}.test").get("/:page|int", say("tenant"));
    const scopes = [app.domain("a.test"), app.domain("a.test")];
    for (const scope of scopes) {
      await check(app, { "GET a.test/1": NOT_FOUND });
      scope.remove();
    }
    await check(app, { "GET a.test/1": "200 tenant" });
  });
}

test("a request that outlives its domain gets nothing of the next one, and leaves no trace", async () => {
  const app = separate({ cache: 9 });
  app.domain("{tenant}.test").get("/x", say("tenant")).notFound(say("tenant's 404"));
  const own = app.domain("a.test").get("/x", (c) => sleep().then(() => c.notFound()));
  const pending = ask(app, "GET http://a.test/x");
  own.remove();
  assertEquals(await pending, NOT_FOUND);
  await check(app, { "GET a.test/x": "200 tenant" });
});

test("a rule may name a host only inside a domain of that host", async () => {
  const app = separate();
  const both = app.domain("a.test, b.test");
  const withRule = () => new Router().bind("/sub@a.test", say("sub"));
  for (
    const add of [
      () => app.hook("/*@a.test", "beforeServe", () => {}),
      () => app.group("/g").bind("/x@c.test", say("")),
      () => app.controller("/x@*", { get: say("") }),
      () => app.route("/", withRule()),
    ]
  ) {
    assertThrows(add, TypeError, "inside domain(");
  }
  both.bind("/x@a.test", say("a")).route("/", withRule());
  await check(app, {
    "GET a.test/x": "200 a",
    "GET a.test/sub": "200 sub",
    "GET b.test/x": NOT_FOUND,
  });
});

test("route() refuses a sub-router that has domains under the other setting", () => {
  const withDomain = (options) => {
    const router = new Router(options);
    router.domain("a.test");
    return router;
  };
  const [off, on] = [{ domainFallback: false }, { domainFallback: true }];
  for (const [outer, inner] of [[off, on], [off, {}], [on, off], [{}, off]]) {
    assertThrows(() => new Router(outer).route("/", withDomain(inner)), TypeError, "same setting");
    new Router(outer).route("/", new Router(inner).get("/", say("")));
  }
  for (const [outer, inner] of [[off, off], [on, {}], [{}, on]]) {
    new Router(outer).route("/", withDomain(inner));
  }
  const guard = new Router().hook("/*@*.test", "beforeServe", () => {});
  assertThrows(() => separate().domain("a.test, *.test").route("/", guard), TypeError, "same");
});

test("another domain's fallback route does not conflict with a route", () => {
  const app = separate();
  app.domain("{tenant}.test").get("*", (_c, next) => next());
  app.domain("a.test").get("/x", say(""));
  assertEquals(app.routes.length, 2);
});

test("explain says which domain took the request", () => {
  const domainOf = (app, url) => /^Domain +(.*)$/m.exec(explain(app, "GET", url))?.[1];
  const app = product([]);
  assertEquals(domainOf(app, "http://admin.example.com/cart"), "admin.example.com");
  assertEquals(domainOf(app, "http://oak.example.com/health"), "{tenant}.example.com");
  assertEquals(domainOf(app, "http://oak.shop/cart"), "*");

  const [strict, falling] = [separate(), new Router()];
  for (const own of [strict, falling]) own.domain("{t}.test").get("/", say("")).domain("{t}.test");
  falling.domain("a.test");
  assertEquals(domainOf(strict, "http://other/"), "none");
  assertEquals(domainOf(falling, "http://a.test/"), "{t}.test");
  assertMatch(explain(app, "GET", "http://admin.example.com/cart"), /404, as no route matches/);
});

test("formatRoutes marks middleware whose only routes are another domain's", () => {
  const app = separate();
  app.domain("{tenant}.test").use("/admin/*", (_c, next) => next());
  app.domain("a.test").get("/admin/users", say(""));
  assertStringIncludes(formatRoutes(app), "covers no route");
});

const missing = (c) => c.notFound();
const siteWith404 = (log, name) =>
  new Router().use(note(log, name)).notFound((c) => c.text(`${name}'s 404`, 404));

test(
  "the first site at / that has a notFound owns its domain's 404",
  unwarned(async () => {
    const log = [];
    const app = separate().get("/any", missing);
    const domain = app.domain("a.test").use(note(log, "domain")).get("/own", missing);
    domain.route("/", new Router().use(note(log, "plain")).get("/plain", missing));
    domain.route("/deep", siteWith404(log, "deep"));
    domain.route("/", siteWith404(log, "site")).route("/", siteWith404(log, "later"));
    domain.group("/group", note(log, "group"));
    app.domain("a.test").get("/twin", missing);

    const cases = {
      "/none": ["404 site's 404", "domain", "site"],
      "/own": ["404 site's 404", "domain"],
      "/plain": ["404 site's 404", "domain", "plain"],
      "/group/none": ["404 site's 404", "domain", "group"],
      "/twin": ["404 site's 404"],
      "/deep/none": ["404 deep's 404", "domain", "deep"],
      "/any": [NOT_FOUND],
    };
    for (const [path, wanted] of Object.entries(cases)) {
      assertEquals([await ask(app, `GET http://a.test${path}`), ...log.splice(0)], wanted, path);
    }
  }),
);

test("a site's 404 is asked once, and then the router's", async () => {
  const log = [];
  const app = separate().notFound(say("root"));
  const site = new Router().get("/x", missing).notFound((c) => (log.push("site"), c.notFound()));
  app.domain("a.test").route("/", new Router().route("/", site));
  assertEquals(await ask(app, "GET http://a.test/x"), "200 root");
  assertEquals(await ask(app, "GET http://a.test/y"), "200 root");
  assertEquals(log, ["site", "site"]);
});

test("a site does not get the 404 from a domain that has one, or by default", async () => {
  const [own, falling] = [separate(), new Router()];
  own.domain("a.test").route("/", siteWith404([], "site")).notFound(say("domain"));
  falling.domain("a.test").route("/", siteWith404([], "site"));
  await check(own, { "GET a.test/x": "200 domain" });
  await check(falling, { "GET a.test/x": NOT_FOUND });
  await check(separate().route("/", siteWith404([], "site")), { "GET a.test/x": NOT_FOUND });
});

test(
  "a site beside the scope that owns the 404 cannot take it from that scope's guard",
  unwarned(async () => {
    const app = separate();
    app.domain("a.test").use((c) => c.text("Sign in", 401));
    app.domain("a.test").route("/", siteWith404([], "site"));
    await check(app, { "GET a.test/x": "401 Sign in" });
  }),
);

test("a site's 404 counts from when it is set until it is removed", async () => {
  const app = separate({ cache: 9 });
  const site = app.domain("a.test, b.test").get("/x", missing).group("/");
  const answers = (answer) => ({ "GET a.test/x": answer, "GET b.test/y": answer });
  await check(app, answers(NOT_FOUND));
  site.notFound(say("site"));
  await check(app, answers("200 site"));
  site.remove();
  await check(app, answers(NOT_FOUND));
});

test("a site that has only files and their guard earns no warning", async () => {
  const app = separate();
  const site = new Router().use(say("guard")).notFound(serveStatic({ root: "." }));
  app.domain("a.test").get("/ping", say("pong")).route("/", site);
  assertEquals(await errorsLogged(() => check(app, { "GET a.test/x": "200 guard" }), "warn"), []);
});
