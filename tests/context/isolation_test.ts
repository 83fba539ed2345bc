// @ts-nocheck: tests have no annotations
import { assertEquals, assertThrows } from "@std/assert";
import { Hono } from "hono";
import { test } from "node:test";
import { Router } from "wayfork";
import { ask, say } from "../support/app.ts";

const namesOf = (value) =>
  value === Object.prototype
    ? []
    : [...Object.getOwnPropertyNames(value), ...namesOf(Object.getPrototypeOf(value))];

async function contextOf(app) {
  let context;
  await app.get("/", (c) => {
    context = c;
    return c.text("");
  }).request("/");
  return context;
}

test("c and c.req have no names but Hono's and those in the manual", async () => {
  const [theirs, ours] = [await contextOf(new Hono()), await contextOf(new Router())];
  const added = (ours, theirs) => namesOf(ours).filter((name) => !(name in theirs)).sort();
  assertEquals(added(ours, theirs), ["exitAll", "exitHook", "isFileRequest", "route"]);
  assertEquals(
    added(ours.req, theirs.req),
    ["bool", "float", "host", "int", "params", "setQuery", "uint", "value", "values"],
  );
});

test("what an app keeps on c stays with its request", async () => {
  const app = new Router().get("/:name", (c) => {
    (c.state ??= {}).user ??= c.req.param("name");
    c.executionCtx.user ??= c.req.param("name");
    return c.text(`${c.state.user} ${c.executionCtx.user}`);
  });
  for (const name of ["ada", "bob", "eve"]) {
    assertEquals(await ask(app, `GET /${name}`), `200 ${name} ${name}`);
  }
});

for (const name of ["plan", "state", "request", "method", "host", "path", "captures", "event"]) {
  test(`an app may set c.${name}`, async () => {
    const app = new Router().use((c, next) => {
      c[name] = "pro";
      return next();
    });
    app.get("/:id", (c) => c.text(`${c[name]} ${c.req.method} ${c.req.path} ${c.req.param("id")}`));
    assertEquals(await ask(app, "GET /7"), "200 pro GET /7 7");
  });
}

test("an app may set c.req.host", async () => {
  const app = new Router().use((c, next) => (c.req.host = "own", next()));
  app.domain("h.test").get("/", (c) => c.text(c.req.host));
  assertEquals(await ask(app, "GET /"), "200 own");
});

test("c.route, which requests share, cannot be changed", async () => {
  const { route } = await contextOf(new Router());
  assertThrows(() => route.pattern = "/other", TypeError);
  assertThrows(() => route.user = "ada", TypeError);
});

// What a first request does, and what a second one reads and finds unchanged.
const WRITES = {
  exitAll: [(c) => c.exitAll(), () => "ran", "ran"],
  setLayout: [(c) => c.setLayout(() => ""), (c) => c.getLayout(), undefined],
  setRenderer: [(c) => c.setRenderer(say("")), (c) => c.render("").status, 200],
  set: [(c) => c.set("user", "ada"), (c) => c.get("user"), undefined],
  error: [(c) => c.error = new Error(), (c) => c.error, undefined],
  status: [(c) => c.status(201), (c) => c.text("").status, 200],
  header: [(c) => c.header("x-a", "1"), (c) => c.text("").headers.get("x-a"), null],
  setQuery: [(c) => c.req.setQuery("a", "1"), (c) => c.req.query("a"), undefined],
  addValidatedData: [
    (c) => c.req.addValidatedData("json", {}),
    (c) => c.req.valid("json"),
    undefined,
  ],
};
for (const [name, [write, read, unchanged]] of Object.entries(WRITES)) {
  test(`${name} in a lone handler does not reach the next request`, async () => {
    const app = new Router();
    app.get("/write", (c) => {
      write(c);
      return c.text("");
    });
    app.get("/read", (_c, next) => next(), (c) => c.text(`${read(c)}`));
    app.get("/alone", (c) => c.text(`${read(c)}`));
    // A route's second request takes the fast path.
    for (let round = 0; round < 3; round++) {
      await app.request("/write");
      assertEquals(await ask(app, "GET /read"), `200 ${unchanged}`);
      assertEquals(await ask(app, "GET /alone"), `200 ${unchanged}`);
    }
  });
}

test("c works through a Proxy, and as the prototype of another object", async () => {
  for (const wrap of [(value) => new Proxy(value, {}), Object.create]) {
    const app = new Router().get("/:id", (c) => wrap(c).text(wrap(c.req).param("id"), 201));
    assertEquals(await ask(app, "GET /7"), "201 7");
  }
});
