// @ts-nocheck: tests have no annotations
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Hono } from "hono";
import { test } from "node:test";
import { honoDifferences, Router } from "wayfork";
import { errorsLogged } from "../support/app.ts";
import { githubRoutes } from "../support/github.ts";
import { Random, SLOW } from "../support/random.ts";

const auth = (_c, next) => next();
const log = (_c, next) => next();
const page = (c) => c.text("");
const other = (c) => c.text("");
const quietly = async (work) => {
  let result;
  await errorsLogged(() => result = work(), "warn");
  return result;
};

// A program, and the one line that it should get.
const CAUSES = {
  "fall-through": [
    (app) => app.get("/a/:id", auth).get("/a/stats", page),
    /^GET \/a\/stats runs \[auth, page\] on Hono, and \[page\] here. Hono falls through.*use\(\)/,
  ],
  "a less specific route that comes first": [
    (app) => app.get("/:id", other).get("/me", page),
    /^GET \/me .*Register the more specific one first/,
  ],
  "middleware after a route": [
    (app) => app.get("/a", page).get("/b", page).use(auth),
    /^GET \/a .*use\("\/\*", auth\) is registered after/,
  ],
  "a sub-router's siblings": [
    (app) => app.route("/a", new Router().use(auth).get("/", page)).get("/a/b", page),
    /^GET \/a\/b .*only the routes of its own/,
  ],
  "scope order": [
    (app) => app.route("/a", new Router().use("/*", auth)).use(log).get("/a", page),
    /^GET \/a .*outer scopes come first/,
  ],
  "a star in the middle": [(app) => app.get("/a/*/b", page), /^GET \/a\/b .*Write ":name"/],
  "a regex that spans slashes": [
    (app) => app.get("/f/:name{.+\\.png}", page),
    /^GET \/f\/x\/x.png .*\*name\{regex\}/,
  ],
  "a regex with slashes of its own": [
    (app) => app.get("/:day{\\d{4}/\\d\\d/\\d\\d}", page),
    /^GET \/1111\/11\/11 /,
  ],
  "a final slash in use": [
    (app) => app.use("/a/", auth).get("/a/b", page),
    /^GET \/a\/b .*A final "\/"/,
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

const SEGMENTS = ["a", "a", "a", "b", "b", ":p", ":p", ":n{[0-9]+}", "*", ":r{.+}", ":f{.+\\.png}"];
const PARTS = ["a", "b", "1", "z", "z.png"];

/** A program as a list of calls, in the syntax that both routers accept. */
function randomProgram(random, depth = 0) {
  const pathOf = (most, choices = SEGMENTS) => {
    const segments = random.list(
      0,
      most,
      (i) => random.pick(choices).replace(/^:\w/, `$&${depth}${i}`),
    );
    return `/${segments.join("/")}`;
  };
  // Hono's own two routers disagree on what may follow a regex that spans slashes, so nothing does.
  const ending = (path, endings) =>
    (path === "/" ? path : path + random.pick(endings)).replace(/(\{\.\+.*?\}).*/, "$1");
  const plain = random.chance(0.6) ? SEGMENTS.slice(0, 8) : SEGMENTS;
  const calls = random.list(1, depth ? 3 : 5, () => {
    const roll = random.below(100);
    if (roll < 12) return { kind: "use" };
    if (roll < 30) {
      return { kind: "use", path: ending(pathOf(2, plain), ["", "/*", "/*", "/*", "/"]) };
    }
    if (roll < 45 && depth < 2) {
      return {
        kind: random.pick(["route", "route", "basePath"]),
        path: ending(pathOf(1, SEGMENTS.slice(0, 7)), ["", "", "", "/"]),
        calls: randomProgram(random, depth + 1),
      };
    }
    const path = ending(pathOf(2, plain), ["", "", "", "", "/", "/*", "/:o?"]);
    return {
      kind: "on",
      method: random.pick(["GET", "GET", "POST", "ALL"]),
      path,
      own: random.below(2),
      passes: random.chance(0.2),
    };
  });
  // Half the programs have their middleware first, as most real ones do.
  return random.chance(0.5) ? calls.sort((a, b) => (b.kind === "use") - (a.kind === "use")) : calls;
}

function build(App, calls, ran, app = new App(), name = "") {
  calls.forEach(({ kind, path, method, own, passes, calls }, i) => {
    const id = `${name}${i}`;
    const pass = (tag) => (_c, next) => (ran.push(tag), next());
    if (kind === "use") app.use(...path ? [path] : [], pass(id));
    if (kind === "route") app.route(path, build(App, calls, ran, new App(), `${id}.`));
    if (kind === "basePath") build(App, calls, ran, app.basePath(path), `${id}.`);
    if (kind !== "on") return;
    const last = passes ? pass(id) : (c) => (ran.push(`${id} answers`), c.text(""));
    app.on(method, path, ...own ? [pass(`${id} own`)] : [], last);
  });
  return app;
}

test(
  "an empty list means that the real Hono runs the same, and each example really differs",
  SLOW,
  async () => {
    const paths = ["/"];
    for (const path of paths) {
      if (path === "/" || path.split("/").length < 4) {
        paths.push(...PARTS.map((part) => `${path.replace(/\/$/, "")}/${part}`));
      }
    }
    const seen = { same: 0, different: 0, answered: 0 };
    for (let seed = 0; seed < 600; seed++) {
      const random = new Random(seed);
      const calls = randomProgram(random);
      const ran = [];
      let ours;
      try {
        ours = await quietly(() => build(Router, calls, ran));
      } catch (error) {
        assertMatch(error.message, /same shape|takes "next"|one wildcard/);
        continue;
      }
      const hono = build(Hono, calls, ran);
      try {
        await hono.request("/");
        ran.length = 0;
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
