import type { Context, MiddlewareHandler, Next, Untyped } from "../context/types.ts";
import { named, noteSkipped } from "../router/addon_api.ts";

/** What each result of `skip` was made of, for `honoDifferences` to check. */
export const skipping: WeakMap<object, { routes: readonly string[]; inner: MiddlewareHandler }> =
  /* @__PURE__ */ new WeakMap();

/**
 * Runs `middleware`, or a hook, for every request, except those that one of `routes` answers. Each is a method
 * and a whole pattern, as in `c.route`, and counts on every host. Another method on the same path, or
 * a miss, is not skipped.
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
