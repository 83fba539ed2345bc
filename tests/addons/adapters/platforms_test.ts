// @ts-nocheck: tests have no annotations
// Not in tests/compatibility, whose tests also run on Hono 5. That has neither adapter.
import { assertEquals } from "@std/assert";
import { handle as onLambda } from "hono/aws-lambda";
import { handle as onVercel } from "hono/vercel";
import { test } from "node:test";
import { asHono, Router } from "wayfork/hono";

const app = new Router().post(
  "/notes/:id",
  async (c) => c.json([c.req.param("id"), await c.req.json(), c.env?.event?.rawPath], 201),
);

test("hono/vercel serves a router", async () => {
  const request = new Request("http://h.test/notes/7", { method: "POST", body: "1" });
  const response = await onVercel(asHono(app))(request);
  assertEquals([response.status, await response.json()], [201, ["7", 1, null]]);
});

test("hono/aws-lambda serves a router, with the event in c.env", async () => {
  const { statusCode, body } = await onLambda(asHono(app))({
    version: "2.0",
    rawPath: "/notes/7",
    rawQueryString: "",
    headers: { host: "h.test" },
    body: "1",
    requestContext: { domainName: "h.test", http: { method: "POST" } },
  });
  assertEquals([statusCode, body], [201, '["7",1,"/notes/7"]']);
});
