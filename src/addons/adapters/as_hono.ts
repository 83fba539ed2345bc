import type { Env, MiddlewareHandler, Next, RouterRoute, Untyped } from "../../context/types.ts";
import { STAR } from "../../pattern/pattern.ts";
import type { Registration } from "../../registry/registration.ts";
import { isRouter, viewOf } from "../../router/addon_api.ts";
import type { AnyRouter } from "../../router/router.ts";
import { honoPath } from "./hono_path.ts";

/**
 * Gives `c` itself, typed for one of Hono's helpers. Hono's request has a member under a symbol
 * that only Hono's types can name. The `c` of `wayfork/hono` has it, and so needs no `asHono`.
 *
 * @example
 * ```ts
 * import { getCookie } from "hono/cookie";
 * import { asHono, Router } from "wayfork";
 *
 * const app = new Router().get("/", (c) => c.text(getCookie(asHono(c), "theme") ?? "light"));
 *
 * const response = await app.request("/", { headers: { cookie: "theme=dark" } });
 * await response.text(); // => "dark"
 * ```
 */
export function asHono<HonoContext = Untyped>(c: { readonly req: { raw: Request } }): HonoContext;
/** Gives `middleware` itself, typed for `hono/combine`. */
export function asHono(
  middleware: MiddlewareHandler<Env, Untyped>,
): (c: Untyped, next: Next) => Promise<Response | void>;
/**
 * Gives a view of `app` for tools that read a Hono app, such as `hono-openapi`. Its `routes` has a
 * line for each middleware and handler, and includes those that are added later.
 */
export function asHono<Hono = Untyped>(app: AnyRouter): Hono;
export function asHono(value: unknown): unknown {
  if (!isRouter(value)) return value;
  return {
    fetch: value.fetch,
    request: value.request.bind(value),
    // Sentry wraps this, and fails at start-up without it.
    use: value.use.bind(value),
    get routes(): RouterRoute[] {
      return viewOf(value).registrations.flatMap(honoRoutesOf);
    },
  };
}

function honoRoutesOf({ kind, scope, pattern, methods, handlers }: Registration): RouterRoute[] {
  if (kind !== "route" && kind !== "middleware") return [];
  const basePath = honoPath(scope.prefix);
  const path = honoPath(pattern ?? { ...scope.prefix, segments: [...scope.prefix.segments, STAR] });
  return methods.flatMap((method) =>
    handlers.map((handler) => ({ basePath, path, method, handler }))
  );
}
