/**
 * A Web-standard router for Deno, Bun and Cloudflare Workers.
 *
 * @example
 * ```ts
 * import { Router } from "wayfork";
 *
 * const app = new Router();
 * app.get("/users/:id|int", (c) => c.json({ id: c.req.param("id") }));
 * app.domain("{tenant}.example.com").get("/", (c) => c.text(c.req.param("tenant")));
 *
 * export default app;
 * ```
 *
 * @module
 */

export type { ExecutionContext } from "./src/runtime/request_lifetime.ts";

export type { Check } from "./src/pattern/checks.ts";

export type { RouteTreeOptions } from "./src/tree/options.ts";
export { type RouteMatch, RouteTree } from "./src/tree/route_tree.ts";

export { HTTPException, type HTTPExceptionOptions } from "./src/context/http_exception.ts";
export type {
  Context,
  Env,
  ErrorHandler,
  Handler,
  Hook,
  MatchedRoute,
  MiddlewareHandler,
  Next,
  NotFoundHandler,
} from "./src/context/types.ts";

export type { HookPhase } from "./src/registry/registration.ts";

export type { ControllerOptions, ControllerRoute } from "./src/router/controller.ts";
export type { MountOptions } from "./src/router/mount.ts";
export type { RouterOptions } from "./src/router/options.ts";
export { type RouteInfo, Router } from "./src/router/router.ts";
export type { Scope } from "./src/router/scope.ts";

export { asHono } from "./src/addons/adapters/as_hono.ts";
export { asRouter } from "./src/addons/as_router/as_router.ts";
export { honoDifferences } from "./src/addons/differences/hono_differences.ts";
export { honoRoutes } from "./src/addons/adapters/hono_routes.ts";
export { likeHono } from "./src/addons/adapters/like_hono.ts";
export { skip } from "./src/addons/skip.ts";
export { clientAddress, type ClientAddressOptions } from "./src/addons/client_address.ts";
export { cors, type CorsOptions } from "./src/addons/cors.ts";
export { explain } from "./src/addons/inspect/explain.ts";
export { formatRoutes } from "./src/addons/inspect/format_routes.ts";
export { formatTree } from "./src/addons/inspect/format_tree.ts";
export { serveStatic, type ServeStaticOptions } from "./src/addons/static/serve_static.ts";
export { link } from "./src/addons/link.ts";
export { urlFor } from "./src/addons/url_for.ts";
export type { WSContext, WSEvents } from "./src/addons/websocket/connection.ts";
export {
  upgradeWebSocket,
  type UpgradeWebSocketOptions,
} from "./src/addons/websocket/upgrade_websocket.ts";
export { websocket } from "./src/runtime/websocket.ts";
