/**
 * Everything in the main entry, with more types: `c` is also Hono's `Context`, and a chain of
 * calls remembers its routes for Hono's client. It needs Hono's types, and none of its code.
 *
 * @example
 * ```ts
 * import { hc } from "hono/client";
 * import { type AsHono, Router } from "wayfork/hono";
 *
 * const app = new Router().get("/users/:id|int", (c) => c.json({ id: c.req.int("id") }));
 *
 * const client = hc<AsHono<typeof app>>("http://localhost", { fetch: app.request });
 * const response = await client.users[":id"].$get({ param: { id: "7" } });
 * (await response.json()).id; // => 7
 * ```
 *
 * @module
 */

export * from "./mod.ts";

export { asHono, asRouter, cors, type CorsOptions, upgradeWebSocket } from "./src/hono/addons.ts";
export type {
  Context,
  ErrorHandler,
  Handler,
  Hook,
  MiddlewareHandler,
  NotFoundHandler,
} from "./src/hono/context.ts";
export { Router } from "./src/hono/router.ts";
export type { AsHono } from "./src/hono/schema.ts";
export type { Scope } from "./src/hono/scope.ts";
