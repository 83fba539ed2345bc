// @ts-nocheck: tests have no annotations
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Hono } from "hono";
import { test } from "node:test";
import { honoDifferences, Router, skip } from "wayfork";
import { errorsLogged } from "../../support/app.ts";
import { githubRoutes } from "../../support/github.ts";
import {
  build,
  named,
  PARTS,
  pathsOf,
  randomProgram,
  withFunctions,
} from "../../support/hono_programs.ts";
import { Random, SLOW } from "../../support/random.ts";

const auth = named("auth", (_c, next) => next());
const log = named("log", (_c, next) => next());
const page = named("page", (c) => c.text(""));
const other = named("other", (c) => c.text(""));
const quietly = async (work) => {
  let result;
  await errorsLogged(() => result = work(), "warn");
  return result;
};

// A program, and the one line that it should get.
const CAUSES = {
  "fall-through": [
    (app) => app.get("/a/:id", auth).get("/a/stats", page),
    /^GET \/a\/stats runs \[auth, page\] on Hono, and \[page\] here. Hono falls through.*use\("GET:/,
  ],
  "a less specific route that comes first": [
    (app) => app.get("/:id", other).get("/me", page),
    /^GET \/me .*never runs these routes. Remove them/,
  ],
  "middleware after a route": [
    (app) => app.get("/a", page).get("/b", page).use(auth),
    /^GET \/a .*use\(…\) \(function auth\) to use\(skip\(routes, …\)\)/,
  ],
  "a sub-router's siblings": [
    (app) => app.route("/a", new Router().use(auth).get("/", page)).get("/a/b", page),
    /^GET \/a\/b .*only the routes of its own/,
  ],
  "scope order": [
    (app) => app.route("/a", new Router().use("/*", auth)).use(log).get("/a", page),
    /^GET \/a .*outer scopes comes first/,
  ],
  "a star in the middle": [(app) => app.get("/a/*/b", page), /^GET \/a\/b .*write ":any"/],
  "a regex that spans slashes": [
    (app) => app.get("/f/:name{.+\\.png}", page),
    /^GET \/f\/x\/x.png .*"\*name" for ":name"/,
  ],
  "a regex with slashes of its own": [
    (app) => app.get("/:day{\\d{4}/\\d\\d/\\d\\d}", page),
    /^GET \/1111\/11\/11 /,
  ],
  "a final slash in use": [
    (app) => app.use("/a/", auth).get("/a/b", page),
    /^GET \/a\/b .*a final "\/"/,
  ],
  "a HEAD route": [(app) => app.head("/", page), /^HEAD \/ .*routes HEAD as GET/],
};
for (const [cause, [register, line]] of Object.entries(CAUSES)) {
  test(`honoDifferences reports ${cause}`, async () => {
    const lines = honoDifferences(await quietly(() => register(new Router())));
    assertEquals(lines.length, 1, lines.join("\n"));
    assertMatch(lines[0], line);
  });
}

test("an anonymous function is named by its call and position", () => {
  const app = new Router().use(log, (_c, next) => next()).get("/a", auth, (c) => c.text(""))
    .use((_c, next) => next());
  const [line] = honoDifferences(app);
  assertMatch(line, /^GET \/a runs \[log, use\(…\)#2, auth, get\("\/a", …\)#2\] on Hono/);
  assertMatch(line, /Change use\(…\)#3 to use\(skip\(routes, …\)\)/);
});

// A program, and the change that it should be told.
const CHANGES = {
  "a sub-router's pattern": [
    (app) => app.route("/api", new Router().get("/a", page).use("*", (_c, next) => next())),
    'use("*", …) under "/api" to use("*", skip(routes, …))',
  ],
  "a method and a default parameter": [
    (app) => app.get("/a", page).use("GET:/a role:admin", auth),
    'use("GET:/a role:admin", …) (function auth) to use("GET:/a role:admin", skip(routes, …))',
  ],
  "functions that a factory has named": [
    (app) => app.get("/ws", auth, named("upgradeWebSocket", (_c, next) => next())).get("/:a", page),
    'get("/ws", …) to use("GET:/ws", …, …)',
  ],
};
for (const [what, [register, change]] of Object.entries(CHANGES)) {
  test(`the advice shows no other source than was written, for ${what}`, async () => {
    const [line] = honoDifferences(await quietly(() => register(new Router())));
    assert(line.includes(` Change ${change}.`), line);
  });
}

test("calls that look alike are told apart, and share a line if they share the fix", () => {
  const lines = honoDifferences(new Router().get("/a", page).use(auth).use(auth));
  assertEquals(lines.length, 1);
  assertMatch(
    lines[0],
    /Change use\(…\)#1 \(function auth\) to .* Change use\(…\)#2 \(function auth\) to /,
  );
});

test("one cause is one line that names each route once, also among hundreds", SLOW, async () => {
  const routes = Array.from({ length: 300 }, (_, i) => `${i % 2 ? "GET" : "PUT"} /r${i >> 1}/:id`);
  const register = (app) => routes.reduce((app, own) => app.on(...own.split(" "), page), app);
  for (
    const app of [
      register(new Router()).use(log, auth),
      register(new Router().all("*", other)),
      register(new Router().route("/", new Router().use(auth))),
    ]
  ) {
    const lines = await quietly(() => honoDifferences(app));
    assertEquals(lines.length, 1);
    const [advice, affected] = lines[0].split(" Affected routes: ");
    assert(advice.length < 400, advice);
    assertEquals(JSON.parse(affected).sort(), [...routes].sort());
  }
});

test("a skip that leaves out a route which Hono guards is reported", () => {
  const app = new Router().get("/health", page).use(skip(["GET /health", "GET /me"], auth))
    .get("/me", other);
  const lines = honoDifferences(app);
  assertEquals(lines.length, 1);
  assertMatch(lines[0], /^GET \/me runs \[auth, other\] on Hono, and \[other\] here/);
  assertMatch(lines[0], /to use\(skip\(\["GET \/health"\], …\)\)/);
});

test("a pattern that would need two wildcards is reported without a fix", () => {
  const lines = honoDifferences(new Router().get("/:a{.+}/b/*", page));
  assertEquals(lines.length, 1);
  assertMatch(lines[0], /No pattern here matches the same as get/);
});

test("an ordinary app that is in order has no differences", () => {
  const users = new Router().use(auth).get("/", page).get("/me", page).get("/:id{[0-9]+}", page)
    .put(log, page);
  const app = new Router({ trailingSlash: "ignore" }).use(log).use("/api/*", auth).route(
    "/api/users",
    users,
  ).get("/:a|int/{b}.x", page);
  app.basePath("/v2").use(auth).get("/posts/:id?", page);
  assertEquals(honoDifferences(app), []);
  assertEquals(
    honoDifferences(new Router().use(log).get("/api", page).get("*", auth).get("*", other)),
    [],
  );

  const github = new Router().use(log);
  const routes = githubRoutes().filter(({ pattern }) => pattern.startsWith("/user"));
  for (const { method, pattern } of routes.sort((a, b) => a.pattern < b.pattern ? -1 : 1)) {
    github.on(method, pattern, (c) => page(c));
  }
  assertEquals(honoDifferences(github), []);
});

test(
  "an empty list means that the real Hono runs the same, and each example really differs",
  SLOW,
  async () => {
    const paths = pathsOf(PARTS, 3);
    const seen = { same: 0, different: 0, answered: 0 };
    for (let seed = 0; seed < 600; seed++) {
      const random = new Random(seed);
      const calls = withFunctions(randomProgram(random));
      const ran = [];
      let ours;
      try {
        ours = await build(Router, calls, ran);
      } catch (error) {
        assertMatch(error.message, /same shape|takes "next"|one wildcard/);
        continue;
      }
      let hono;
      try {
        hono = await build(Hono, calls, ran);
      } catch (error) {
        // This is how Hono 5 refuses a pattern.
        assertEquals(error.message, "Fatal error");
        continue;
      }
      const runs = async (method, path) => {
        const lists = [];
        for (const app of [hono, ours]) {
          await app.request(path, { method });
          lists.push(ran.splice(0).join());
        }
        return lists;
      };
      const label = `seed ${seed}: ${JSON.stringify(calls)}`;

      const lines = honoDifferences(ours);
      for (const line of lines) {
        const [onHono, here] = await runs(...line.split(" "));
        assert(onHono !== here, `${label}\n${line}\nBoth run ${here}`);
      }
      seen[lines.length > 0 ? "different" : "same"]++;
      if (lines.length > 0) continue;
      const longer = random.list(
        30,
        30,
        () => `/${random.list(1, 6, () => random.pick(PARTS)).join("/")}${random.pick(["", "/"])}`,
      );
      for (const path of [...paths, ...longer]) {
        const method = random.pick(["GET", "GET", "POST", "PUT", "HEAD"]);
        const [onHono, here] = await runs(method, path);
        if (!`${onHono}${here}`.includes("answers")) continue;
        assertEquals(here, onHono, `${label}\n${method} ${path}`);
        seen.answered++;
      }
    }
    for (const [what, count] of Object.entries(seen)) assert(count > 100, `only ${count} ${what}`);
  },
);
