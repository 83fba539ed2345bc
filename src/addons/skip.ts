import type { Context, MiddlewareHandler, Next, Untyped } from "../context/types.ts";
import { named, noteSkipped } from "../router/addon_api.ts";

/** The arguments of each call of `skip`, by its result. `honoDifferences` reads them. */
export const skipping: WeakMap<object, { routes: readonly string[]; inner: MiddlewareHandler }> =
  /* @__PURE__ */ new WeakMap();

/**
 * Wraps `middleware`, or a hook, so that it does not run for the given `routes`. Write each route
 * as a method and a whole pattern, as `c.route` has them. It is skipped on every host. The
 * middleware still runs for other methods on the same path, and for requests that match no route.
 *
 * @example
 * ```ts
 * import { Router, skip } from "wayfork";
 *
 * const app = new Router().get("/health", (c) => c.text("OK"));
 * app.use(skip(["GET /health"], () => new Response("Sign in", { status: 401 })));
 *
 * (await app.request("/health")).status; // => 200
 * (await app.request("/health", { method: "POST" })).status; // => 401
 * ```
 */
export function skip<Middleware extends (c: Untyped, next: Next) => unknown>(
  routes: readonly string[],
  middleware: Middleware,
): Middleware {
  const isRoute = (route: unknown): boolean => /^[^\sa-z]+ \//.test(`${route}`);
  if (!Array.isArray(routes) || !routes.every(isRoute) || typeof middleware !== "function") {
    throw new TypeError(`Cannot skip these routes: write skip(["GET /health"], middleware)`);
  }
  const skipped = new Set(routes);
  // A hook gets no `next`.
  const wrapper = (c: Context, next: Next | undefined): unknown => {
    const { route } = c;
    if (!route || !skipped.has(`${route.method} ${route.pattern}`)) return middleware(c, next!);
    noteSkipped(c);
    return next?.();
  };
  skipping.set(wrapper, { routes: [...skipped], inner: middleware as MiddlewareHandler });
  return named(middleware.name, wrapper) as Middleware;
}
