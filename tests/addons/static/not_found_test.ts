// @ts-nocheck: tests have no annotations
// Files as the answer to a 404. Each file holds its own path in the binding.
import { assert, assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router, serveStatic, skip } from "wayfork";
import { note, say } from "../../support/app.ts";
import { assetsBinding } from "../../support/assets.ts";

const PATHS = [
  "/index.html",
  "/app.js",
  "/about/index.html",
  "/about/team/index.html",
  "/admin/index.html",
  "/admin/key.txt",
  "/manual/index.html",
  "/manual/a.txt",
  "/manual/deep/index.html",
  "/docs/outer.txt",
  "/odd/é 5%?.html",
];
const env = { MISSES: assetsBinding(Object.fromEntries(PATHS.map((path) => [path, path]))) };
const files = (options) =>
  serveStatic({ root: ".", directory: ".", binding: "MISSES", ...options });
const manual = (options) => files({ root: "manual", ...options });
const NOT_FOUND = "404 404 Not Found";
const missing = (c) => c.notFound();

async function ask(app, line, headers) {
  const [method, target] = line.split(" ");
  const response = await app.request(
    new URL(target, "http://h.test").href,
    { method, headers },
    env,
  );
  const body = new TextDecoder().decode(await response.arrayBuffer());
  const detail = response.headers.get("location") ?? response.headers.get("allow") ?? body;
  return `${response.status} ${detail}`.trim();
}

/** The answer after at most two redirects. An index has to come at a URL inside its folder. */
async function follow(app, target, hops = 2) {
  const url = new URL(target, "http://h.test");
  const answer = await ask(app, `GET ${url}`);
  if (answer.startsWith("301") && hops > 0) {
    return follow(app, new URL(answer.slice(4), url), hops - 1);
  }
  assert(/\/(index.html)?$/.test(url.pathname), `${answer} came at ${url}`);
  return answer;
}

async function check(app, answers, headers) {
  for (const [line, answer] of Object.entries(answers)) {
    assertEquals(await ask(app, line, headers), answer, line);
  }
}

test("an API keeps its own 404s, 405s and redirects beside a front end", async () => {
  const api = new Router().get("/me", say("me")).notFound((c) => c.json("none", 404));
  const app = new Router()
    .route("/api", api)
    .get("/:slug", (c) => c.req.param("slug") === "go" ? c.redirect("/there") : c.notFound())
    .notFound(files({ fallback: "index.html" }));
  await check(app, {
    "GET /": "200 /index.html",
    "GET /app.js": "200 /app.js",
    "HEAD /app.js": "200",
    "GET /admin/key.txt": "200 /admin/key.txt",
    "GET /go": "302 /there",
    "GET /settings": "200 /index.html",
    "GET /settings/profile": "200 /index.html",
    "GET /missing.js": NOT_FOUND,
    "GET /api/me": "200 me",
    "GET /api/me/": "301 /api/me",
    "POST /api/me": "405 GET, HEAD, OPTIONS",
    "GET /api/other": '404 "none"',
    "POST /admin/key.txt": NOT_FOUND,
    "OPTIONS /admin/key.txt": NOT_FOUND,
    "DELETE /settings/profile": NOT_FOUND,
  });
});

// Each puts the folder "manual" at /docs.
const SCOPES = {
  "a group": (app, handler) => app.group("/docs").notFound(handler),
  "a group with a param": (app, handler) => app.group("/:section{do.s}").notFound(handler),
  "a sub-router": (app, handler) => app.route("/docs", new Router().notFound(handler)),
  "a sub-router's group": (app, handler) => {
    const inner = new Router();
    inner.group("/docs").notFound(handler);
    app.route("/", inner);
  },
  "a domain's group": (app, handler) => app.domain("h.test").group("/docs").notFound(handler),
  "a mounted router": (app, handler) => app.mount("/docs", new Router().notFound(handler).fetch),
};

for (const [name, place] of Object.entries(SCOPES)) {
  test(`on ${name}, the path below the prefix names the file`, async () => {
    const direct = manual();
    for (const handler of [direct, async (c) => await direct(c)]) {
      const app = new Router();
      place(app, handler);
      await check(app, {
        "GET /docs/": "200 /manual/index.html",
        "GET /docs/a.txt": "200 /manual/a.txt",
        "GET /docs/deep?x=1": "301 /docs/deep/?x=1",
        "GET /docs/deep/": "200 /manual/deep/index.html",
        "GET /docs/app.js": NOT_FOUND,
        "GET /docs/..%2Fapp.js": NOT_FOUND,
        "GET /a.txt": NOT_FOUND,
        "PUT /docs/a.txt": NOT_FOUND,
      });
    }
  });
}

test("the scope's prefix counts, whichever of its routes gave up", async () => {
  const app = new Router();
  const docs = app.group("/:lang/docs").notFound(manual());
  docs.get("/:page", missing).post("/:page", missing).get("/deep/*", (_c, next) => next());
  await check(app, {
    "GET /en/docs": "301 /en/docs/",
    "GET /en/docs/a.txt": "200 /manual/a.txt",
    "GET /en/docs/deep/index.html": "200 /manual/deep/index.html",
    "POST /en/docs/a.txt": NOT_FOUND,
  });
});

test("what has no file goes to the enclosing 404, which may serve files too", async () => {
  const app = new Router().notFound(files());
  app.group("/docs").notFound(manual());
  app.get("/admin/*", manual());
  await check(app, {
    "GET /docs/a.txt": "200 /manual/a.txt",
    "GET /docs/outer.txt": "200 /docs/outer.txt",
    "GET /docs/none.txt": NOT_FOUND,
    "GET /admin/a.txt": "200 /manual/a.txt",
    "GET /admin/key.txt": "200 /admin/key.txt",
  });

  const plain = new Router().notFound((c) => c.text("outer", 404));
  plain.group("/docs").notFound(manual({ fallback: "index.html" }));
  await check(plain, { "GET /docs/none.txt": "404 outer", "POST /docs/a.txt": "404 outer" });
});

test("a domain's files do not hide the routes for any host", async () => {
  const app = new Router().get("/health", say("ok")).notFound(files());
  app.domain("h.test").notFound(manual({ fallback: "index.html" }));
  await check(app, {
    "GET /health": "200 ok",
    "GET /a.txt": "200 /manual/a.txt",
    "GET /some/page": "200 /manual/index.html",
    "GET http://other.test/": "200 /index.html",
    "GET http://other.test/a.txt": NOT_FOUND,
  });
});

test("a broader route does not hide the files of a domain or a group", async () => {
  const routes = [
    (app) => app.get("/:a/:b?", missing),
    (app) => app.get("/:a/:b?", (_c, next) => next()),
    (app) => app.post("/:a/:b?", say("posted")),
  ];
  for (const addRoute of routes) {
    for (const hasOwnFiles of [true, false]) {
      const app = new Router({ wrongMethod: 404 });
      addRoute(app);
      if (hasOwnFiles) app.notFound(files());
      app.domain("h.test").notFound(manual());
      app.group("/docs").notFound(manual());
      await check(app, {
        "GET /index.html": "200 /manual/index.html",
        "GET /app.js": hasOwnFiles ? "200 /app.js" : NOT_FOUND,
        "GET http://other.test/a.txt": NOT_FOUND,
        "GET http://other.test/docs/a.txt": "200 /manual/a.txt",
      });
      assertEquals(await follow(app, "http://other.test/docs"), "200 /manual/index.html");
    }
  }
});

test("a route's own 404 comes before other scopes' files, and their other 404s never", async () => {
  const api = new Router().get("/:id", missing).notFound((c) => c.text("api", 404));
  const app = new Router().route("/api", api).get("/:a/:b", missing);
  app.domain("h.test").notFound(manual({ fallback: "index.html" }));
  app.group("/docs").notFound((c) => c.text("docs", 404));
  await check(app, { "GET /api/7": "404 api", "GET http://other.test/docs/a": NOT_FOUND });
});

test("a guard that hides a path also hides another scope's files there", async () => {
  const app = new Router().get("/:a/:b", (c, _next) => c.notFound(), say("shown"));
  app.group("/docs").notFound(manual());
  await check(app, { "GET /docs/a.txt": NOT_FOUND });
});

test("each spelling of a folder leads to its index, and no redirect loops", async () => {
  const routes = [[], ["/:slug"], ["/:slug/"], ["/:a/:b"], ["/about"], ["/about/"], ["/*"]];
  for (const trailingSlash of ["redirect", "ignore", "strict"]) {
    for (const [fixPath, patterns] of routes.flatMap((each) => [[false, each], [true, each]])) {
      const app = new Router({ trailingSlash, fixPath }).notFound(files());
      for (const pattern of patterns) app.get(pattern, missing);
      for (const path of ["/about", "/about/", "/about/team", "/about/team/"]) {
        const answer = await follow(app, path);
        const what = `${path} beside ${patterns} with ${trailingSlash} and fixPath ${fixPath}`;
        assertEquals(answer, `200 ${path.replace(/\/$/, "")}/index.html`, what);
      }
    }
  }
});

const isUser = (c) => c.req.header("x-user") !== undefined;
const signedIn = (c, next) => isUser(c) ? next() : c.text("Sign in", 401);
const hiding = (c, next) => isUser(c) ? next() : c.notFound();
const asHook = (guard) => (c) => guard(c, () => {});

const GUARDS = {
  "middleware with a pattern": (app, guard) => app.use("/admin/*", guard),
  "a group's middleware": (app, guard) => app.group("/admin", guard),
  "a sub-router's middleware": (app, guard) => app.route("/admin", new Router().use(guard)),
  "a domain's middleware": (app, guard) => app.domain("h.test").use(guard),
  "a hook": (app, guard) => app.hook("/admin/*", "beforeServe", asHook(guard)),
  "middleware that skips the route": (app, guard) => app.use(skip(["GET /:a/:b?"], guard)),
};

for (const [name, addGuard] of Object.entries(GUARDS)) {
  test(`${name} guards the files, also behind a broader route`, async () => {
    for (const [guard, refusal] of [[signedIn, "401 Sign in"], [hiding, NOT_FOUND]]) {
      for (const route of [undefined, missing, (_c, next) => next()]) {
        const app = new Router().notFound(files({ fallback: "index.html" }));
        addGuard(app, guard);
        if (route) app.get("/:a/:b?", route);
        for (const path of ["/admin", "/admin/key.txt", "/%61dmin/key.txt", "/admin/page"]) {
          assertEquals(await ask(app, `GET ${path}`), refusal, path);
        }
        await check(app, { "GET /admin/key.txt": "200 /admin/key.txt" }, { "x-user": "ada" });
      }
    }
  });
}

// Each would have the 404 at /admin/key.txt, in place of the guarded group.
const RIVALS = {
  "a domain": (app) => app.domain("h.test").get("/hello", say("hello")),
  "a domain with files": (app) => app.domain("h.test").notFound(files()),
  "a group with a longer prefix": (app) => app.group("/:owner/:repo").post("/star", say("")),
  "a sub-router with the same prefix": (app) =>
    app.route("/admin", new Router().get("/login", say("login"))),
};

for (const [name, addRival] of Object.entries(RIVALS)) {
  test(`a group guards its files beside ${name}`, async () => {
    const log = [];
    const app = new Router().use(note(log, "root")).notFound(files());
    addRival(app);
    app.group("/:area{admin}", (c, next) => (log.push(c.req.param("area")), next()), signedIn);
    await check(app, { "GET /admin/key.txt": "401 Sign in" });
    assertEquals(log, ["root", "admin"]);
    await check(app, { "GET /admin/key.txt": "200 /admin/key.txt" }, { "x-user": "ada" });
    await check(app, { "GET /docs/outer.txt": "200 /docs/outer.txt" });
  });
}

test("a scope whose prefix is no longer than that of the files guards only its routes", async () => {
  const app = new Router().notFound(files());
  app.group("/", signedIn).get("/me", say("me"));
  app.group("/admin/public").notFound(manual());
  app.group("/admin", signedIn).get("/users", say("users"));
  await check(app, {
    "GET /me": "401 Sign in",
    "GET /app.js": "200 /app.js",
    "GET /admin/public/a.txt": "200 /manual/a.txt",
    "GET /admin/key.txt": "401 Sign in",
  });
});

test("beside /:slug, a folder redirects to its index by name, where a test of the path sees it", async () => {
  const app = new Router().get("/:slug", missing).notFound(files());
  app.use((c, next) => c.req.path.startsWith("/admin/") ? signedIn(c, next) : next());
  await check(app, {
    "GET /%61dmin?x=1": "301 /%61dmin/index.html?x=1",
    "GET /admin/index.html": "401 Sign in",
  });
});

test("the name of an index is escaped in its redirect", async () => {
  const app = new Router().get("/:slug", missing).notFound(files({ index: "é 5%?.html" }));
  await check(app, {
    "GET /odd": "301 /odd/%C3%A9%205%25%3F.html",
    "GET /odd/%C3%A9%205%25%3F.html": "200 /odd/é 5%?.html",
  });
});

test("a literal route sends a folder's index in place", async () => {
  await check(new Router().get("/about", files()), { "GET /about": "200 /about/index.html" });
});

test("a mounted router's own folder gets its slash", async () => {
  const sites = [
    new Router().notFound(files()),
    new Router().get("/*", files()),
    new Router().get("/", files()),
    new Router().mount("/", new Router().notFound(files()).fetch),
  ];
  for (const site of sites) {
    await check(new Router().mount("/ui", site.fetch), {
      "GET /ui?x=1": "301 /ui/?x=1",
      "GET /ui/": "200 /index.html",
    });
    await check(new Router().mount("/", site.fetch), { "GET /": "200 /index.html" });
  }
});

test("a guard runs once, and its headers reach the file", async () => {
  const log = [];
  const app = new Router().use(note(log, "root")).get("/:slug", missing).notFound(files());
  app.group("/app.js", note(log, "admin"), (c, next) => {
    c.header("cache-control", "private");
    return next();
  });
  const response = await app.request("/app.js", {}, env);
  assertEquals([await response.text(), response.headers.get("cache-control"), log], [
    "/app.js",
    "private",
    ["root", "admin"],
  ]);
});

test("a page keeps no-cache behind a guard that its route had not met", async () => {
  const app = new Router().get("/:a/:b", missing).notFound(files());
  app.group("/admin", (_c, next) => next());
  assertEquals(
    (await app.request("/admin/index.html", {}, env)).headers.get("cache-control"),
    "no-cache",
  );
});

test("c.isFileRequest is true for a miss that the files answer", async () => {
  const app = new Router().get("/api/me", say("me")).get("/:slug", missing).notFound(files());
  app.use(async (c, next) => {
    await next();
    c.header("x-file", `${c.isFileRequest}`);
  });
  const isFile = async (path, method) =>
    (await app.request(path, { method }, env)).headers.get("x-file") === "true";
  assert(await isFile("/admin/key.txt", "GET"));
  assert(await isFile("/app.js", "HEAD"));
  assert(!await isFile("/api/me", "GET"));
  assert(!await isFile("/admin/key.txt", "POST"));
});
