// @ts-nocheck: tests have no annotations
import { assert, assertEquals, assertThrows } from "@std/assert";
import { Hono } from "hono";
import { test } from "node:test";
import { honoDifferences, likeHono, Router } from "wayfork";
import { follow } from "../support/follow_advice.ts";
import { build, PARTS, randomProgram, withFunctions } from "../support/hono_programs.ts";
import { Random, SLOW } from "../support/random.ts";

class LikeHono extends Router {
  constructor() {
    super(likeHono);
  }
}

const METHODS = ["GET", "GET", "POST", "PUT", "OPTIONS", "HEAD"];
const ODD_PARTS = [
  "50%",
  "caf%E9",
  "%zz",
  "%",
  "%61",
  "%C3%A9",
  "a%2Fb",
  "%25",
  "%E9.png",
  "%%36%31",
];

async function answerOf(app, method, path) {
  const response = await app.request(path, { method });
  return [response.status, [...response.headers], await response.text()];
}

/** The app of `original`, once all advice has been followed. */
async function moved(original) {
  const program = structuredClone(original);
  while (true) {
    const app = await build(LikeHono, program, []);
    const [line] = honoDifferences(app);
    if (!line) return app;
    follow(program, line);
  }
}

test("under likeHono, a moved program answers misses and odd paths as on Hono", SLOW, async () => {
  const seen = { 200: 0, 404: 0, odd: 0, wrongMethod: 0, otherSlash: 0 };
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const program = withFunctions(randomProgram(random));
    // Hono runs each function of such a route twice in a row, which no advice brings back.
    if (JSON.stringify(program).includes("*/:o?")) continue;
    let hono, here;
    try {
      [hono, here] = [await build(Hono, program, []), await moved(program)];
    } catch (error) {
      // Wayfork refuses some programs at start-up, and Hono 5 others. Neither is silent.
      if (/^Cannot .*(same shape|takes "next"|one wildcard)|^Fatal error$/.test(error.message)) {
        continue;
      }
      throw error;
    }

    for (let i = 0; i < 60; i++) {
      const parts = random.list(0, 3, () => random.pick(random.chance(0.75) ? PARTS : ODD_PARTS));
      const bare = `/${parts.join("/")}`;
      const path = parts.length > 0 && random.chance(0.2) ? `${bare}/` : bare;
      const method = random.pick(METHODS);
      const expected = await answerOf(hono, method, path);
      const label = `seed ${seed}: ${method} ${path} in ${JSON.stringify(program)}`;
      assertEquals(await answerOf(here, method, path), expected, label);

      const [status] = expected;
      seen[status]++;
      if (status === 200 && path.includes("%")) seen.odd++;
      if (status === 404 && (await hono.request(path)).ok) seen.wrongMethod++;
      if (status === 404 && (await hono.request(bare, { method })).ok) seen.otherSlash++;
    }
  }
  for (const [kind, count] of Object.entries(seen)) assert(count > 50, `only ${count} of ${kind}`);
});

test("under likeHono, a param is Hono's, unless a stray escape touches a valid one", async () => {
  const paramsOf = (sent) =>
    Promise.all([new Hono(), new LikeHono()].map(async (app) => {
      app.get("/:tag", (c) => c.text(c.req.param("tag")));
      return (await app.request(`/${sent}`)).text();
    }));
  for (const sent of ODD_PARTS.filter((part) => part !== "%%36%31")) {
    const [theirs, ours] = await paramsOf(sent);
    assertEquals(ours, theirs, sent);
  }
  assertEquals(await paramsOf("caf%E9%20noir"), ["caf%E9%20noir", "caf%E9 noir"]);
});

test("likeHono cannot be changed, but can be spread", async () => {
  assertThrows(() => likeHono.wrongMethod = 405, TypeError);
  const ignoring = new Router({ ...likeHono, trailingSlash: "ignore" });
  const apps = [new Hono({ strict: false }), ignoring].map((app) =>
    app.get("/a", (c) => c.text("a"))
  );
  for (const request of [["GET", "/a/"], ["POST", "/a/"], ["OPTIONS", "/a"]]) {
    assertEquals(await answerOf(apps[1], ...request), await answerOf(apps[0], ...request));
  }
});
