// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router } from "wayfork";

const echo = async (c) => c.text(await c.req.text());
const limited = (maxBodySize) => new Router({ maxBodySize }).post("/", echo);

/** The size of the longest body, up to 30 bytes, that `path` takes. */
async function limitAt(app, path) {
  for (let size = 30;; size--) {
    const { status } = await app.request(path, { method: "POST", body: "a".repeat(size) });
    if (status !== 413) return status === 200 ? size : `status ${status}`;
  }
}

test("on a sub-router's routes, the smaller maxBodySize holds", async () => {
  const app = new Router({ maxBodySize: 20 })
    .post("/own", echo)
    .route("/small", limited(10).route("/large", limited(25)).route("/none", limited(0)))
    .route("/large", limited(25))
    .route("/plain", limited(undefined).route("/small", limited(5)));
  const limits = {
    "/own": 20,
    "/small": 10,
    "/small/large": 10,
    "/small/none": 0,
    "/large": 20,
    "/plain": 20,
    "/plain/small": 5,
  };
  for (const [path, limit] of Object.entries(limits)) {
    assertEquals(await limitAt(app, path), limit, path);
  }
});

test("the limit holds for outer middleware, and where the route continues a chain", async () => {
  const reading = async (c, next) => (await c.req.text(), next());
  const app = new Router().use("/a", reading).post("/b", reading).post("/c", echo);
  app.route("/a", limited(10)).route("/b", limited(10));
  app.route("/", new Router({ maxBodySize: 1 }).use("/*", reading));
  const limits = [await limitAt(app, "/a"), await limitAt(app, "/b"), await limitAt(app, "/c")];
  assertEquals(limits, [10, 10, 30]);
});
