// @ts-nocheck: tests have no annotations
// Follows the advice of honoDifferences word for word, and compares with the original on real Hono.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { Hono } from "hono";
import { bearerAuth } from "hono/bearer-auth";
import { except } from "hono/combine";
import { test } from "node:test";
import { honoDifferences, Router, skip } from "wayfork";
import { follow } from "../../support/follow_advice.ts";
import {
  build,
  IS_HONO_5,
  PARTS,
  pathsOf,
  randomProgram,
  withFunctions,
} from "../../support/hono_programs.ts";
import { Random, SLOW } from "../../support/random.ts";

const on = (method, path, more) => ({ kind: "on", method, path, ...more });
const get = (path, more) => on("GET", path, more);
const use = (path, more) => ({ kind: "use", path, ...more });
const route = (path, ...calls) => ({ kind: "route", path, calls });
const PASSES = { passes: true };
const ANSWERS = { passes: false };

/** For each request, the functions that run, and the status and body if one of them answers. */
async function outcomesOf(App, program, requests) {
  const ran = [];
  const app = await build(App, program, ran);
  const outcomes = [];
  for (const [method, path] of requests) {
    const response = await app.request(path, { method });
    const answer = `${response.status} ${await response.text()}`;
    const isAnswered = ran.at(-1)?.endsWith("answers");
    outcomes.push({
      request: `${method} ${path}`,
      ran: ran.splice(0),
      answer: isAnswered && answer,
    });
  }
  return outcomes;
}

/** Each function that runs without one that Hono runs before it, which may be its guard. */
function unguarded(hono, here) {
  return hono.flatMap(({ request, ran }, i) =>
    here[i].ran.flatMap((own, at) =>
      ran.slice(0, Math.max(ran.indexOf(own), 0))
        .filter((guard) => !here[i].ran.slice(0, at).includes(guard))
        .map((guard) => `${request}: ${own} without ${guard}`)
    )
  );
}

function answersThatDiffer(hono, here) {
  return hono.flatMap((own, i) => {
    const [theirs, ours] = [own, here[i]].map((outcome) => JSON.stringify(outcome));
    return (own.answer || here[i].answer) && theirs !== ours ? `${theirs} but ${ours}` : [];
  });
}

/** Follows one line at a time until none is left. No step may cost a function its guard. */
async function move(original, requests, pick = (lines) => lines[0]) {
  const hono = await outcomesOf(Hono, original, requests);
  const program = structuredClone(original);
  const first = await outcomesOf(Router, program, requests);
  const followed = [];
  let here = first;
  for (let lines; (lines = honoDifferences(await build(Router, program, []))).length > 0;) {
    assertEquals(new Set(lines).size, lines.length, lines.join("\n"));
    followed.push(pick(lines));
    assert(followed.length < 40, `the list never empties:\n${followed.join("\n")}`);
    follow(program, followed.at(-1));

    const before = here;
    here = await outcomesOf(Router, program, requests);
    // A respelt pattern lets requests go elsewhere, and only the next list speaks of those.
    const isRewrite = / Change /.test(followed.at(-1)) && !/a final "\/"/.test(followed.at(-1));
    const known = unguarded(hono, before);
    const lost = isRewrite ? unguarded(hono, here).filter((own) => !known.includes(own)) : [];
    assertEquals(lost, [], followed.join("\n"));
  }
  assertEquals(unguarded(hono, here), [], followed.join("\n"));
  return {
    followed,
    before: [...answersThatDiffer(hono, first), ...unguarded(hono, first)],
    after: answersThatDiffer(hono, here),
  };
}

const REQUESTS = pathsOf(["a", "b", "z.png"], 3)
  .flatMap((path) => path === "/" ? path : [path, `${path}/`])
  .flatMap((path) => ["GET", "POST", "HEAD"].map((method) => [method, path]));

// The advice that should come first, and the program.
const CASES = {
  "middleware after a public route": [
    /to use\("\/\*", skip\(routes/,
    get("/a"),
    use("/*"),
    get("/b"),
  ],
  "a bare star in a sub-router": [
    /Change use\("\*", …\) under "\/a" \(function f0_1\) to use\("\*", skip/,
    route("/a", get("/a"), use("*"), get("/b")),
  ],
  "a bare star that hides part of a route": [
    /Change get\("\*", …\) to use\("GET:\*", …\)/,
    get("*"),
    on("ALL", "/a"),
  ],
  "a public and a guarded method on one path": [/skip/, get("/a"), use(), on("POST", "/a")],
  "a guarded route under a public pattern": [/skip/, get("/a/:p{[b]}"), use(), get("/a/:q")],
  "middleware after a public sub-router": [
    /skip/,
    route("/a", get("/a")),
    route("/a", use("/*"), get("/b")),
  ],
  "a guard before middleware that answers": [/skip/, get("/a"), use(), use("/b/*", ANSWERS)],
  "a route that is hidden": [/Remove them/, get("/:p"), get("/a", { own: 1 })],
  "a route that is hidden in part": [/to use\("GET:\/:p\/a"/, get("/:p/a"), get("/b/:q")],
  "a route that is hidden for one method": [
    /comes first, and Wayfork/,
    get("/:p"),
    on("ALL", "/a"),
  ],
  "a guarded route that hides part of another": [
    /Change use\(…\) \(function f0_0\) to use\("\/\*", …\)\. Change get/,
    route("/", use(), get("/:p/a", PASSES), get("/:p/a")),
    get("/b/:q"),
  ],
  "fall-through to a more specific route": [/falls through/, get("/a/:p", PASSES), get("/a/b")],
  "fall-through to a broader route": [/falls through/, get("/a", PASSES), get("/:p")],
  "fall-through from the root": [/"GET:\/\*rest\{\^\$\}", …\)/, get("/", PASSES), get("/*")],
  "fall-through to middleware": [/falls through/, get("/a", PASSES), use(), get("/a")],
  "a sub-router's middleware and its siblings": [
    /only the routes of its own/,
    get("/a/a"),
    route("/a", use(), get("/")),
    get("/a/b"),
  ],
  "a sub-router's guard before middleware that answers": [
    /only the routes of its own/,
    route("/", use(), use("/a/*", PASSES)),
  ],
  "outer middleware after inner": [
    /to basePath\("\/"\)\.basePath\("\/"\)\.use/,
    route("/a", route("/b", use("/*"))),
    use(),
    use("/b/*", ANSWERS),
    get("/a/b"),
  ],
  "a final slash in use": [/except/, use("/a/"), get("/*")],
  "use on the root": [/a final "\/"/, use("/"), get("/*")],
  "use on a sub-router's root": [/except/, route("/a", use("/")), get("/*")],
  "a star in the middle of a route": [/":any"/, get("/a/*/b")],
  "a star in the middle of a guard": [/":any"/, use("/*/b"), get("/*")],
  // Hono 5 refuses this pattern.
  ...IS_HONO_5
    ? {}
    : { "a star before an optional param": [/put a copy/, use("/*/:p?"), get("/*")] },
  "a prefix with a final slash": [/loses its end/, route("/a/", use(), get("/"), get("/b"))],
  "a prefix with a final star": [/loses its end/, route("/a/*", use(), get("/b"), get("/"))],
  "a regex that spans slashes": [/keep the regex/, use("/a/:p{.+}"), get("/a/:p{.+\\.png}")],
  "a guard that is a route with such a regex": [
    /to use\("\/:p/,
    on("ALL", "/:p{.+}", PASSES),
    get("/a/b"),
  ],
  "a regex that takes nothing": [/keep the regex/, use("/:p{.*}"), get("/")],
  "an optional regex that spans slashes": [/put a copy/, get("/a/:p{.+}?")],
  "a HEAD route": [/Remove them/, on("HEAD", "/a"), get("/a")],
};
for (const [name, [advice, ...calls]] of Object.entries(CASES)) {
  test(`the advice on ${name} restores Hono's answers`, SLOW, async () => {
    const { followed, before, after } = await move(withFunctions(calls), REQUESTS);
    assert(before.length > 0, "it was the same all along");
    assertMatch(followed[0], advice);
    assertEquals(after, [], followed.join("\n"));
  });
}

test("the advice on a regex that takes nothing names the one path that it adds", async () => {
  const { followed, after } = await move(withFunctions([get("/a/:p{.*}")]), REQUESTS);
  assertMatch(followed[0], /Unlike on Hono, it then also matches without that segment/);
  assertEquals(after.map((own) => /"request":"(.*?)"/.exec(own)[1]), ["GET /a", "HEAD /a"]);
});

test("no route is skipped while it matches more than on Hono", async () => {
  const program = withFunctions([get("/*/b"), use(), get("/b")]);
  const lines = honoDifferences(await build(Router, program, []));
  assertEquals(lines.length, 1);
  assertMatch(lines[0], /write ":any"/);
  assertMatch((await move(program, REQUESTS)).followed[1], /skip.*\["GET \/:any\/b"\]$/);
});

test("skip keeps each guard, where a group or a list of paths drops one", async () => {
  const auth = bearerAuth({ token: "secret" });
  const ok = (c) => c.text("ok");
  const statuses = async (App, guard) => {
    const app = new App().get("/items", ok);
    guard(app).post("/items", ok);
    app.use("/files/*", except("/items", ok));
    const requests = [["GET", "/items"], ["POST", "/items"], ["GET", "/files/a"], ["GET", "/none"]];
    const responses = requests.map(([method, path]) => app.request(path, { method }));
    return (await Promise.all(responses)).map(({ status }) => status);
  };
  assertEquals(await statuses(Hono, (app) => app.use("*", auth)), [200, 401, 401, 401]);
  assertEquals(await statuses(Router, (app) => app.use("*", auth)), [401, 401, 401, 401]);
  assertEquals(
    await statuses(Router, (app) => app.use("*", skip(["GET /items"], auth))),
    [200, 401, 401, 401],
  );
  assertEquals(await statuses(Router, (app) => app.group("/", auth)), [200, 401, 200, 404]);
  assertEquals(await statuses(Router, (app) => app.use(except("/items", auth))), [
    200,
    200,
    401,
    401,
  ]);
});

test("a route that has become middleware keeps its params", async () => {
  const show = (c) => c.text(`${c.req.param("org")} ${c.req.param("id")}`);
  const original = (app) =>
    app.get("/:org/users/:id", show).get("/acme/:kind/7", (c) => c.text(""));
  assertMatch(
    honoDifferences(original(new Router()))[0],
    /to use\("GET:\/:org\/users\/:id", …\)/,
  );
  const moved = new Router().use("GET:/:org/users/:id", show).get(
    "/acme/:kind/7",
    (c) => c.text(""),
  );
  for (const path of ["/acme/users/7", "/a%20b/users/8", "/acme/teams/7"]) {
    const [theirs, ours] = [await original(new Hono()).request(path), await moved.request(path)];
    assertEquals(await ours.text(), await theirs.text());
  }
});

test("the advice restores Hono's answers for random programs, in any order", SLOW, async () => {
  const paths = pathsOf(PARTS, 3);
  let moved = 0;
  for (let seed = 0; seed < 400; seed++) {
    const random = new Random(seed);
    const someAnswer = (call) => ({
      ...call,
      ...call.kind === "use" && random.chance(0.15) ? ANSWERS : {},
      calls: call.calls?.map(someAnswer),
    });
    const program = withFunctions(randomProgram(random).map(someAnswer));
    // Hono runs each function of such a route twice in a row, which no advice brings back.
    if (JSON.stringify(program).includes("*/:o?")) continue;
    const requests = random.list(60, 60, () => [
      random.pick(["GET", "GET", "POST"]),
      random.pick(random.chance(0.6) ? paths.slice(0, 31) : paths).replace(
        /\b$/,
        random.pick(["", "", "/"]),
      ),
    ]);
    try {
      const { followed, after } = await move(program, requests, (lines) => random.pick(lines));
      assertEquals(after, [], followed.join("\n"));
      if (followed.length > 0) moved++;
    } catch (error) {
      // Wayfork refuses some programs at start-up, and Hono 5 others. Neither is silent.
      if (/^Cannot .*(same shape|takes "next"|one wildcard)|^Fatal error$/.test(error.message)) {
        continue;
      }
      throw new Error(`seed ${seed}: ${JSON.stringify(program)}`, { cause: error });
    }
  }
  assert(moved > 100, `only ${moved} programs needed advice`);
});
