// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router, skip } from "wayfork";
import { behindFileGuards, notFoundDepthOf, servesAsSpelt } from "../../src/router/addon_api.ts";
import { ask, note, say, sleep } from "../support/app.ts";

/** Stands for `serveStatic`, with a file at every path. */
const files = (c) => behindFileGuards(c, c.req.path, (c) => c.text(`file ${c.req.path}`));
const signedIn = (c, next) => c.req.header("x-user") ? next() : c.text("Sign in", 401);
const hiding = (c, next) => c.req.header("x-user") ? next() : c.notFound();
const withSlugs = () => new Router().get("/:slug", (c) => c.notFound()).notFound(files);

// What guards /admin, and the answer to a stranger.
const GUARDS = {
  "a group's middleware": [(app) => app.group("/admin", signedIn), "401 Sign in"],
  "a domain's middleware": [(app) => app.domain("h.test").use(signedIn), "401 Sign in"],
  "middleware that skips the route": [
    (app) => app.use(skip(["GET /:slug"], signedIn)),
    "401 Sign in",
  ],
  "middleware that skips it inside another function": [
    (app) => app.use((c, next) => skip(["GET /:slug"], signedIn)(c, next)),
    "401 Sign in",
  ],
  "a hook that skips the route": [
    (app) => app.hook("/*", "beforeServe", skip(["GET /:slug"], (c) => signedIn(c, () => {}))),
    "401 Sign in",
  ],
  "middleware that calls c.notFound()": [(app) => app.use("/admin/*", hiding), "404 404 Not Found"],
  "a route's own middleware that calls c.notFound()": [
    (app) => app.get("/admin/*", hiding, (c) => c.notFound()),
    "404 404 Not Found",
  ],
  "a group that calls c.notFound()": [(app) => app.group("/admin", hiding), "404 404 Not Found"],
  "a hook that calls c.notFound()": [
    (app) => app.hook("/admin/*", "beforeServe", (c) => hiding(c, () => {})),
    "404 404 Not Found",
  ],
  "middleware that calls c.notFound() after next()": [
    (app) =>
      app.use(async (c, next) => {
        await next();
        if (!c.req.header("x-user")) c.res = await c.notFound();
      }),
    "404 404 Not Found",
  ],
  "middleware whose error becomes c.notFound()": [
    (app) =>
      app.use((c, next) => c.req.header("x-user") ? next() : Promise.reject(new Error()))
        .onError((_error, c) => c.notFound()),
    "404 404 Not Found",
  ],
  "a group that calls c.exitAll()": [
    (app) => app.group("/admin", (c, next) => c.req.header("x-user") ? next() : c.exitAll()),
    "403 403 Forbidden",
  ],
};
for (const [name, [guard, refusal]] of Object.entries(GUARDS)) {
  test(`${name} guards a file, behind a route as on a miss`, async () => {
    const app = withSlugs();
    guard(app);
    for (const path of ["/admin", "/admin/a.js", "/admin"]) {
      assertEquals(await ask(app, `GET ${path}`), refusal, path);
      assertEquals(await ask(app, `GET ${path}`, { "x-user": "ada" }), `200 file ${path}`);
    }
  });
}

test("each function runs once, and sees the request that it was matched for", async () => {
  const log = [];
  const app = new Router().notFound((c) => behindFileGuards(c, c.req.path, (c) => files(c)));
  app.hook("/*", {
    beforeServe: () => void log.push("hook"),
    afterServe: () => void log.push("end"),
  });
  app.use(note(log, "root")).get("/:slug", async (c) => {
    const response = await c.notFound();
    log.push(`route ${c.req.param("slug")} ${c.route.pattern} ${c.isFileRequest}`);
    return c.text(`${await response.text()}!`, 201);
  });
  app.group("/:org|int", async (c, next) => {
    log.push(`group ${c.req.param("org")} ${c.route} ${c.isFileRequest}`);
    await next();
    c.header("location", await c.res.clone().text());
  });
  assertEquals(await ask(app, "GET /7"), "201 file /7");
  assertEquals(log, ["root", "hook", "group 7 undefined true", "route 7 /:slug true", "end"]);
});

test("a notFound handler learns the depth of its own scope", async () => {
  const depth = (c) =>
    c.req.query("out") && notFoundDepthOf(c) ? c.notFound() : say(`${notFoundDepthOf(c)}`)(c);
  const app = new Router().notFound(depth).get("/route", depth);
  app.group("/a").group("/:b").notFound(depth);
  app.group("/w/*/end").notFound(depth);
  assertEquals(await ask(app, "GET /a/b/c"), "200 2");
  assertEquals(await ask(app, "GET /w/x/y/end"), "200 1");
  assertEquals(await ask(app, "GET /a/b/c?out=1"), "200 0");
  assertEquals(await ask(app, "GET /route"), "200 undefined");
});

for (const [trailingSlash, kept] of [["redirect", false], ["ignore", false], ["strict", true]]) {
  test(`under ${trailingSlash}, whether /about/ keeps its spelling is ${kept}`, async () => {
    const app = new Router({ trailingSlash });
    app.get("/:slug", (c) => c.json([servesAsSpelt(c, "/about/"), servesAsSpelt(c, "/a/b/")]));
    assertEquals(await ask(app, "GET /about"), `200 [${kept},true]`);
  });
}

const deny = (c) => c.text("Sign in", 401);
const missing = (c) => c.notFound();
const NOT_FOUND = "404 404 Not Found";

test("the guard of the scope that has the files runs on a host with a domain too", async () => {
  const wiki = new Router().use(skip(["GET /wiki/:page"], deny)).get("/:page", missing);
  const app = new Router().route("/wiki", wiki.notFound(files));
  app.domain("h.test");
  assertEquals(await ask(app, "GET http://other.test/wiki/plan.csv"), "401 Sign in");
  assertEquals(await ask(app, "GET /wiki/plan.csv"), "401 Sign in");
});

test("a prefix with a wildcard guards all below it, and sees its own params", async () => {
  const app = new Router().notFound(files);
  app.group("/*area/staff", (c) => c.text(`[${c.req.param("area")}]`, 401));
  assertEquals(await ask(app, "GET /staff/pay.csv"), "401 []");
  assertEquals(await ask(app, "GET /a/b/staff/2026/pay.csv"), "401 [a/b]");
  assertEquals(await ask(app, "GET /a/staff"), "401 [a]");
  assertEquals(await ask(app, `GET /staff${"/a".repeat(255)}`), "401 []");
  assertEquals(
    await ask(app, `GET /staff${"/a".repeat(256)}`),
    "414 The path has over 256 segments",
  );
  assertEquals(await ask(app, "GET /staffroom/menu.txt"), "200 file /staffroom/menu.txt");
});

const throwing = () => Promise.reject(new Error("403"));
const timeout = async (_c, next) => void await Promise.race([next(), sleep(1).then(throwing)]);

// Each refuses /a.txt in a way that ends in c.notFound().
const REFUSALS = {
  "a handler that throws": (app) => app.get("/:name", throwing),
  "a timeout": (app) => app.use(timeout).get("/:name", (c) => sleep(20).then(() => c.notFound())),
  "an onError that clears c.error": (app) =>
    app.get("/:name", throwing).onError((_, c) => (c.error = undefined, c.notFound())),
  "a controller's init": (app) => app.controller("/:name", { init: missing, get: say("") }),
  "a controller's shut": (app) =>
    app.controller("/:name", { get: say(""), shut: async (c) => c.res = await c.notFound() }),
  "an afterServe hook": (app) => app.get("/:name", say("")).hook("/*", "afterServe", missing),
  "a beforeOutput hook": (app) => app.get("/:name", say("")).hook("/*", "beforeOutput", missing),
};
for (const [name, refuse] of Object.entries(REFUSALS)) {
  test(`${name} sends no file`, async () => {
    const app = new Router().notFound(files).onError((_error, c) => c.notFound());
    refuse(app);
    assertEquals(await ask(app, "GET /a.txt"), NOT_FOUND);
    await sleep(25);
  });
}

test("a controller's action declines, with or without init and shut", async () => {
  for (const around of [{}, { init() {}, shut() {} }]) {
    const app = new Router().notFound(files).controller("/:name", { ...around, get: missing });
    assertEquals(await ask(app, "GET /a.txt"), "200 file /a.txt");
  }
});

for (const domainFallback of [true, false]) {
  test(`with domainFallback ${domainFallback}, removing a domain opens no file`, async () => {
    const slow = (c) => sleep().then(() => c.notFound());
    for (const hasOwnFiles of [true, false]) {
      const app = new Router({ domainFallback });
      const domain = app.domain("h.test").get("/:a/:b", slow);
      (hasOwnFiles ? domain : app).notFound(files);
      domain.group("/staff", deny);
      const pending = [ask(app, "GET /staff/pay.csv"), ask(app, "GET /open/a.txt")];
      domain.remove();
      const wanted = hasOwnFiles ? [NOT_FOUND, NOT_FOUND] : ["401 Sign in", "200 file /open/a.txt"];
      assertEquals(await Promise.all(pending), wanted);
    }
  });
}

test("reloading a domain of two scopes opens no file to a request in flight", async () => {
  const app = new Router().notFound(files);
  const scopes = [app.domain("h.test"), app.domain("h.test")];
  scopes[0].group("/staff", deny).get("/", deny);
  scopes[1].get("/:a/:b", (c) => sleep().then(() => c.notFound()));
  const pending = ask(app, "GET /staff/pay.csv");
  scopes.forEach((scope) => scope.remove());
  app.domain("h.test").group("/staff", deny);
  assertEquals(await pending, "401 Sign in");
});

test("files that are removed while their guard waits send nothing", async () => {
  const app = new Router();
  const docs = app.group("/docs").get("/:a/:b", missing).notFound(files);
  docs.group("/staff", (_c, next) => (docs.remove(), next()));
  assertEquals(await ask(app, "GET /docs/staff/a.txt"), NOT_FOUND);
});

test("after a timeout in a file's guard, outer middleware and onError see the route", async () => {
  const seen = [];
  const look = (c) => seen.push([c.route?.pattern, c.req.param(), c.req.routePath, c.get("by")]);
  const app = new Router().notFound(files);
  app.use(async (c, next) => {
    await next();
    look(c);
    await sleep(30);
    look(c);
  }, timeout);
  app.group("/").get("/:a/:b", missing).onError((_, c) => (look(c), c.text("route's", 504)));
  app.group("/:area{staff}", (c, next) => (c.set("by", "guard"), sleep(10).then(next)))
    .onError(say("guard's"));
  assertEquals(await ask(app, "GET /staff/pay.csv"), "504 route's");
  assertEquals(seen, Array(3).fill(["/:a/:b", { a: "staff", b: "pay.csv" }, "/:a/:b", "guard"]));
});

test("a file's guard shares c and c.req with the functions around it", async () => {
  const app = new Router().get("/:a/:b", missing).notFound(files);
  app.use(async (c, next) => {
    c.user = "ada";
    c.req.raw = new Request(c.req.raw.url, { headers: { "x-role": "staff" } });
    await next();
    c.res = c.text(`${await c.res.text()} for ${c.seen}`);
  });
  app.group("/staff", (c, next) => (c.seen = `${c.user} ${c.req.header("x-role")}`, next()));
  assertEquals(await ask(app, "GET /staff/a"), "200 file /staff/a for ada staff");
});

test("a route that replaces a guarded file's body does not keep its type or length", async () => {
  const sized = (c) =>
    behindFileGuards(c, c.req.path, (c) => c.html("<p>", 200, { "content-length": "3" }));
  for (const replace of [(c) => c.text("longer"), () => new Response("longer")]) {
    const app = new Router().notFound(sized);
    app.get("/:a/:b", async (c) => (await c.notFound(), replace(c)));
    app.group("/staff", (_c, next) => next());
    const { headers } = await app.request("/staff/a");
    assertEquals([headers.get("content-length"), /html/.test(headers.get("content-type"))], [
      null,
      false,
    ]);
  }
});

test("a request that middleware has turned into a GET gets the guards of a GET", async () => {
  const app = new Router().notFound(files).use("GET:/staff/*", deny);
  app.use((c, next) => (c.req.raw = new Request(c.req.raw.url), next()));
  assertEquals(await ask(app, "POST /staff/a"), "401 Sign in");
});

test("a response that outer middleware gave meanwhile is not replaced by the route's", async () => {
  const app = new Router().notFound(files);
  app.use(
    (_c, next) => next().then(() => sleep(30)),
    (c, next) => Promise.race([next(), sleep(1).then(() => c.text("late", 504))]),
  );
  app.get("/:a/:b", async (c) => (await c.notFound(), c.text("route")));
  app.group("/staff", (_c, next) => sleep(10).then(next));
  assertEquals(await ask(app, "GET /staff/a"), "504 late");
});

test("the files' own guard runs even where their prefix does not match the path", async () => {
  const app = new Router({ rootFallback: true });
  app.group("/*as{a*}", skip(["GET /*as{a*}"], deny)).get("/", missing).notFound(files);
  assertEquals(await ask(app, "GET /b"), "401 Sign in");
});

test("a guard that reads the outer c, as through context storage, finds its params", async () => {
  let stored;
  const app = new Router().get("/:section/:page", missing).notFound(files);
  app.use((c, next) => (stored = c, next()));
  app.group("/:team", async (c, next) => {
    await sleep();
    return stored.req.param("team") === "staff" ? deny(c) : next();
  });
  assertEquals(await ask(app, "GET /staff/pay.csv"), "401 Sign in");
  assertEquals(stored.req.param("team"), undefined);
  assertEquals(await ask(app, "GET /open/a.txt"), "200 file /open/a.txt");
});
