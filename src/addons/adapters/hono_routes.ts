import type { Context, Next } from "../../context/types.ts";
import { named, stepsOf } from "../../router/addon_api.ts";
import { honoPath } from "./hono_path.ts";

/**
 * Makes `hono/route` work, and with it packages such as `@hono/otel` and `@hono/trpc-server`. They
 * read a symbol that Hono does not export, but that can be found on its request class. Add this
 * before them.
 *
 * @example
 * ```ts
 * import { HonoRequest } from "hono/request";
 * import { routePath } from "hono/route";
 * import { asHono, honoRoutes, Router } from "wayfork";
 *
 * const app = new Router().use(honoRoutes(HonoRequest));
 * app.get("/users/:id", (c) => c.text(routePath(asHono(c))));
 *
 * const response = await app.request("/users/7");
 * await response.text(); // => "/users/:id"
 * ```
 */
export function honoRoutes(
  HonoRequest: { readonly prototype: object },
): (c: Context, next: Next) => Promise<void> {
  const [symbol, ...others] = Object.getOwnPropertySymbols(HonoRequest?.prototype ?? {});
  if (!symbol || others.length > 0) {
    throw new TypeError(
      "Cannot set up hono/route: the class does not have exactly one symbol on its prototype, " +
        'give HonoRequest from "hono/request" of Hono 4.8 or later',
    );
  }
  return named("honoRoutes", (c, next) => {
    const steps = stepsOf(c);
    // Hono's `basePath()` reads the prefix, and so needs it in its own spelling.
    const matches = c.req.matchedRoutes.map((
      route,
      i,
    ) => [[route.handler, { ...route, basePath: honoPath(steps[i]!.prefix) }], {}]);
    Object.assign(c.req, { [symbol]: [matches] });
    return next();
  });
}
