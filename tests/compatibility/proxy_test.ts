// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { proxy } from "hono/proxy";
import { test } from "node:test";
import { Router } from "wayfork";

const upstream = async (request) =>
  Response.json([request.method, request.headers.get("x-a"), await request.text()]);
const forward = (c) => proxy("http://upstream.test/", { ...c.req, customFetch: upstream });
const POST = { method: "POST", headers: { "x-a": "1" }, body: "sent" };

test("proxy(url, { ...c.req }) passes on the method, headers and body", async () => {
  const app = new Router().post("/", forward);
  assertEquals(await (await app.request("/", POST)).json(), ["POST", "1", "sent"]);
});

test("it passes on the request that middleware has put in place", async () => {
  const app = new Router().post("/", async (c, next) => {
    const body = `${await c.req.text()} ${c.req.query("q")}`;
    c.req.raw = new Request(c.req.url, { method: "PUT", headers: { "x-a": "2" }, body });
    await next();
  }, forward);
  assertEquals(await (await app.request("/?q=on", POST)).json(), ["PUT", "2", "sent on"]);
});
