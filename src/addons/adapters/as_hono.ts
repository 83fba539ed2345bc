import type { Env, MiddlewareHandler, Next, RouterRoute, Untyped } from "../../context/types.ts";
import { type HostPattern, isExact } from "../../pattern/host_pattern.ts";
import { STAR } from "../../pattern/pattern.ts";
import type { Registration } from "../../registry/registration.ts";
import { hostsOf, routerOf, toUrl, viewOf } from "../../router/addon_api.ts";
import type { AnyRouter, Router } from "../../router/router.ts";
import type { Scope } from "../../router/scope.ts";
import { honoPath } from "./hono_path.ts";

/**
 * Returns `c` unchanged, with a type that Hono's helpers accept. Hono's request has a member under
 * a symbol that only Hono's types can name. The `c` of `wayfork/hono` already has that member, so
 * it does not need `asHono`.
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
/** Returns `middleware` unchanged, with a type that `hono/combine` accepts. */
export function asHono(
  middleware: MiddlewareHandler<Env, Untyped>,
): (c: Untyped, next: Next) => Promise<Response | void>;
/**
 * Returns a view of `app` for tools that read a Hono app, such as `hono-openapi`. Its `routes` has
 * an entry for each middleware and handler, including those that are added later. The view of a
 * group has the whole router's routes. The view of a domain leaves out those of other domains.
 */
export function asHono<Hono = Untyped>(app: AnyRouter | Pick<Scope, "remove">): Hono;
export function asHono(value: unknown): unknown {
  const router = routerOf(value);
  if (!router) return value;
  const scope = value as Scope;
  const hosts = hostsOf(scope);
  return {
    fetch: router.fetch,
    request: hosts ? requestOn(router, hosts) : router.request.bind(router),
    // Sentry wraps this, and fails at start-up without it.
    use: scope.use.bind(scope),
    get routes(): RouterRoute[] {
      return viewOf(router).registrations.filter((own) => belongsTo(hosts, own)).flatMap(
        honoRoutesOf,
      );
    },
  };
}

/** Whether the view for `hosts` lists a registration. What has no host is listed in every view. */
function belongsTo(hosts: readonly HostPattern[] | undefined, registration: Registration): boolean {
  if (!hosts || !registration.hosts) return true;
  return registration.hosts.some((own) => hosts.some(({ shape }) => shape === own.shape));
}

/**
 * Like `router.request`, but sends a request for localhost to the domain's host. That is for
 * `testClient`, which names no host.
 */
function requestOn(router: Router, hosts: readonly HostPattern[]): Router["request"] {
  const exact = hosts.find(isExact);
  return (input, init, ...rest) => {
    const url = typeof input === "string" ? new URL(toUrl(input)) : undefined;
    if (url?.host !== "localhost" || new Headers(init?.headers).has("host")) {
      return router.request(input, init, ...rest);
    }
    if (!exact) {
      throw new TypeError(`Cannot choose a host for "${hosts[0]!.source}": send a "host" header`);
    }
    url.host = exact.source;
    return router.request(url, init, ...rest);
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
