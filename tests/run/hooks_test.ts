// @ts-nocheck: tests have no annotations
import { assert, assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { Router } from "wayfork";
import { ask, errorsLogged, say, send, sleep } from "../support/app.ts";

const PHASES = ["beforeServe", "afterServe", "beforeOutput", "afterOutput"];

/** Sends a request, and waits for what it left under `waitUntil`. */
async function finish(app, path) {
  const waiting = [];
  const ctx = { waitUntil: (promise) => waiting.push(promise) };
  const response = await app.fetch(new Request(`http://h.test${path}`), {}, ctx);
  await Promise.all(waiting);
  return `${response.status} ${await response.text()}`.trim();
}

/** An app that logs two hooks a phase, its middleware and its handler; `acts` add to any of them. */
function traced(acts = {}, slow = false) {
  const log = [];
  const step = (name) => (c) => {
    log.push(name);
    return slow ? sleep().then(() => acts[name]?.(c)) : acts[name]?.(c);
  };
  const app = new Router().onError((_, c) => c.text("failed", 500));
  for (const phase of PHASES) {
    app.hook("*", phase, step(`${phase}1`)).hook("*", phase, step(`${phase}2`));
  }
  app.use(async (c, next) => {
    const early = await step("in")(c);
    if (early) return early;
    await next();
    log.push("out");
  });
  app.get("/", async (c) => await step("handler")(c) ?? c.text("ok"));
  return { app, log };
}

const ALL =
  "in beforeServe1 beforeServe2 handler afterServe1 afterServe2 out beforeOutput1 beforeOutput2 afterOutput1 afterOutput2"
    .split(" ");
const from = (name) => ALL.slice(ALL.indexOf(name)).filter((step) => step !== "out");
const exitHook = (c) => c.exitHook();
const exitAll = (c) => c.exitAll();
const answer = (c) => c.text("early", 202);
const boom = () => assert(false);

// Who acts, how, the answer, and what is skipped.
const FLOWS = [
  ["in", answer, "202 early", ALL.slice(1, 7)],
  ["beforeServe1", answer, "202 early", ["beforeServe2", "handler"]],
  ["afterServe1", answer, "202 early", []],
  ["beforeOutput1", answer, "202 early", []],
  ["afterOutput1", answer, "200 ok", []],
  ["beforeServe1", boom, "500 failed", ["beforeServe2", "handler"]],
  ["handler", boom, "500 failed", []],
  ["afterServe1", boom, "500 failed", ["afterServe2"]],
  ["beforeOutput1", boom, "500 failed", ["beforeOutput2"]],
  ...PHASES.map((phase) => [`${phase}1`, exitHook, "200 ok", [`${phase}2`]]),
  ["in", exitHook, "200 ok", []],
  ["handler", exitHook, "200 ok", []],
  ["in", exitAll, "403 403 Forbidden", from("beforeServe1")],
  ["beforeServe1", exitAll, "403 403 Forbidden", from("beforeServe2")],
  [
    "beforeServe1",
    function exitAllAndAnswer(c) {
      c.exitAll();
      return answer(c);
    },
    "202 early",
    from("beforeServe2"),
  ],
  ["handler", exitAll, "200 ok", from("afterServe1")],
  ...PHASES.slice(1).map((phase) => [`${phase}1`, exitAll, "200 ok", from(`${phase}2`)]),
];

for (const [who, act, result, skipped] of FLOWS) {
  test(`${act.name} in ${who} gives ${result} and skips ${skipped.length} steps`, async () => {
    for (const slow of [false, true]) {
      const { app, log } = traced({ [who]: act }, slow);
      assertEquals(await finish(app, "/"), result);
      assertEquals(log, ALL.filter((step) => !skipped.includes(step)));
    }
  });
}

test("exitAll() without a response answers 403, from a handler or middleware and without hooks", async () => {
  const app = new Router().get("/handler", exitAll).get("/middleware", exitAll, say("secret"));
  for (const path of ["/handler", "/middleware"]) {
    assertEquals(await finish(app, path), "403 403 Forbidden");
  }
});

test("the four phases run in order on a route, a 404, a redirect and a thrown non-Error", async () => {
  const log = [];
  const app = new Router().onError((error, c) => c.text(`${error.cause}`, 500));
  const hooks = PHASES.map((
    phase,
  ) => [phase, (c) => void log.push(`${phase} ${c.req.param("uid")}`)]);
  app.hook("/:name/info/{uid}", Object.fromEntries(hooks.reverse()));
  app.get("/john/info/:id", say("ok")).get("/moved/info/:id/", say(""));
  app.get("/throws/info/:id", () => Promise.reject(42));
  const answers = { john: "200 ok", nobody: "404 404 Not Found", moved: "301", throws: "500 42" };
  for (const [name, result] of Object.entries(answers)) {
    assertEquals(await finish(app, `/${name}/info/7`), result);
    assertEquals(log.splice(0), PHASES.map((phase) => `${phase} 7`), name);
  }
});

test("two hooks on one pattern run in order and hand values to the handler", async () => {
  const app = new Router().get("/", (c) => c.text(c.get("name")));
  app.hook("/", "beforeServe", (c) => c.set("name", "john"));
  app.hook("/", "beforeServe", (c) => c.set("name", `${c.get("name")} smith`));
  assertEquals(await ask(app, "GET /"), "200 john smith");
});

test("one hook sets the query, and another replaces the body using its own params", async () => {
  const app = new Router().get(
    "/:name/list/:file",
    (c) => c.text(`uid ${c.req.query("uid")}`, 200, { "content-length": "8" }),
  );
  app.hook("/:name/list/*", "beforeServe", (c) => c.req.setQuery("uid", "1000"));
  app.hook("/{object}/list/{page}.java", "beforeOutput", async (c) => {
    return c.text(`${c.req.param("object")} ${c.req.param("page")}, was ${await c.res.text()}`);
  });
  assertEquals(await ask(app, "GET /user/list/1.php?uid=1"), "200 uid 1000");
  const { body, headers } = await send(app, "GET /user/list/1.java");
  assertEquals([body, headers.get("content-length")], ["user 1, was uid 1000", null]);
});

test("hooks run most specific first, and a host's before others, however they were registered", async () => {
  const ranked = ["/*@h.test", "/priority/show", "/priority/:name", "/priority/*any", "/*"];
  for (let shift = 0; shift < ranked.length; shift++) {
    const log = [];
    const app = new Router();
    for (const rule of [...ranked.slice(shift), ...ranked.slice(0, shift)].reverse()) {
      app.hook(rule, "beforeServe", () => void log.push(rule));
    }
    await send(app, "GET /priority/show");
    assertEquals(log, ranked);
  }
});

test("hooks take their group's prefix, their domain's host and their rule's method", async () => {
  const app = new Router();
  app.domain("{t}.test").group("/g").hook("POST:/", "beforeServe", (c) => c.text(c.req.param("t")));
  assertEquals(await ask(app, "POST /g"), "200 h");
  for (const line of ["GET /g", "POST /g/a", "POST http://other/g"]) {
    assertEquals((await send(app, line)).status, 404, line);
  }
});

test("afterOutput starts after fetch has returned, and cannot change the response", async () => {
  let seen;
  const app = new Router().get("/", say("ok")).hook("/", "afterOutput", (c) => {
    seen = c.res.status;
    c.header("x-late", "1");
    c.res.headers.set("x-later", "1");
  });
  const response = await app.request("/");
  assertEquals(seen, undefined);
  await sleep(10);
  const late = [...response.headers.keys()].filter((name) => name.startsWith("x-"));
  assertEquals([seen, late, await response.text()], [200, [], "ok"]);
});

test("a throw or a rejection in afterOutput is logged and harms nothing", async () => {
  const { app, log } = traced({ afterOutput1: boom, afterOutput2: () => Promise.reject("late") });
  const logged = await errorsLogged(async () => assertEquals(await finish(app, "/"), "200 ok"));
  assertEquals([logged.length, logged[1], log], [2, "late", ALL]);
});

test("an unknown phase throws, and a retired one points to afterOutput", () => {
  const app = new Router();
  assertThrows(
    () => app.hook("/", "BeforeClose", say("")),
    TypeError,
    '"BeforeClose", use afterOutput',
  );
  assertThrows(
    () => app.hook("/", { beforeServe() {}, later() {} }),
    TypeError,
    "use beforeServe, afterServe",
  );
  assertThrows(() => app.hook("/", "beforeServe"), TypeError, "must be a function");
  assertEquals(app.routes, []);
});

test("a hook's response keeps its own headers over those of the one it replaces", async () => {
  const app = new Router().get("/", (c) => c.redirect("/private"));
  app.hook("*", "afterServe", () => Response.redirect("http://h.test/login", 302));
  assertEquals(await ask(app, "GET /"), "302 http://h.test/login");
});

test("the response stands if afterOutput cannot be scheduled", async () => {
  const app = new Router().hook("/", "afterOutput", () => {}).get("/", say("sent"));
  const logged = await errorsLogged(async () => {
    const response = await app.fetch(new Request("http://h.test/"), {}, {});
    assertEquals(await response.text(), "sent");
    await sleep();
  });
  assertEquals(logged.map(({ name }) => name), ["TypeError"]);
});
