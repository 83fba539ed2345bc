/** The answers for a path that has routes, but none for the request's method. */
import type { MiddlewareHandler, NotFoundHandler } from "../context/types.ts";
import { ALL } from "../pattern/methods.ts";
import { toggleSlash } from "../pattern/slash.ts";
import { scopeChain } from "../registry/registration.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import { methodNotAllowed } from "./answers.ts";
import { findNearby, findRoute, otherSpelling } from "./find_route.ts";
import { compareFound, type Found, type Miss, type Outcome } from "./plan.ts";
import type { Settings } from "./settings.ts";

/** Returns a 405 if `path` has a route for some other method, not counting OPTIONS. */
export function resolveWrongMethod(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string,
  settings: Settings,
): Outcome | undefined {
  const routes = routesAt(vhosts, methodsBesides(vhosts, method), path, settings);
  const target = best(routes.filter(({ entry }) => entry.method !== "OPTIONS"), settings);
  if (!target) return undefined;

  const scope = scopeChain(target.entry.owner.scope).find((scope) => scope.methodNotAllowed);
  const miss = withAllow(405, routes, scope?.methodNotAllowed ?? methodNotAllowed);
  return outcomeAbout(target, path, miss);
}

/**
 * Returns the automatic response to OPTIONS. It describes the path where a request would end up,
 * even after a redirect. For a CORS preflight, `asked` is its `Access-Control-Request-Method`.
 */
export function resolveOptionsRequest(
  vhosts: readonly VirtualHost[],
  path: string,
  asked: string | undefined,
  settings: Settings,
): Outcome | undefined {
  const methods = methodsBesides(vhosts, "OPTIONS");
  const wanted = asked === undefined
    ? undefined
    : findRoute(vhosts, asked, path) ?? findNearby(vhosts, asked, path, settings);

  let routes = routesAt(vhosts, methods, wanted?.path ?? path, settings);
  if (routes.length === 0) {
    const nearby = methods.flatMap((method) => findNearby(vhosts, method, path, settings) ?? []);
    const nearest = best(nearby, settings);
    if (nearest) routes = routesAt(vhosts, methods, nearest.path, settings);
  }

  const target = wanted ?? best(routes, settings);
  return target && outcomeAbout(target, path, withAllow(204, routes, (c) => c.body(null, 204)));
}

/**
 * Returns the route that a CORS preflight asks about, when a different route is about to answer the
 * preflight. Returns `undefined` if the answering route is an OPTIONS route that is at least as
 * specific: that route was written for this path, so it handles the preflight alone.
 */
export function findAsked(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string,
  { target, matched }: Outcome,
  settings: Settings,
): Found | undefined {
  const asked = findRoute(vhosts, method, path) ?? findRoute(vhosts, method, matched) ??
    findRoute(vhosts, method, otherSpelling(path, settings));
  if (!asked || target.method === ALL) return asked;
  const optionsRoute = findRoute(vhosts, "OPTIONS", matched)!;
  // Use the same method and a later order, so that only the host and the pattern decide.
  const rival = { ...asked.entry, method: target.method, order: Infinity };
  return compareFound({ ...asked, entry: rival }, optionsRoute, settings.precedence) < 0
    ? asked
    : undefined;
}

function methodsBesides(vhosts: readonly VirtualHost[], excluded: string): string[] {
  const methods = new Set(vhosts.flatMap((vhost) => [...vhost.routes.methods]));
  return [...methods].filter((method) => method !== excluded && method !== ALL);
}

/** The route that each of `methods` has at `path`. */
function routesAt(
  vhosts: readonly VirtualHost[],
  methods: readonly string[],
  path: string,
  { trailingSlash }: Settings,
): Found[] {
  const toggled = trailingSlash === "ignore" ? toggleSlash(path) : undefined;
  return methods.flatMap((method) =>
    findRoute(vhosts, method, path) ?? findRoute(vhosts, method, toggled) ?? []
  );
}

function best(routes: readonly Found[], { precedence }: Settings): Found | undefined {
  return [...routes].sort((a, b) => compareFound(a, b, precedence))[0];
}

/** Returns a miss that lists the methods of `routes` in `Allow`, and then calls `handler`. */
function withAllow(status: number, routes: readonly Found[], handler: NotFoundHandler): Miss {
  const methods = new Set(routes.map(({ entry }) => entry.method)).add("OPTIONS");
  if (methods.has("GET")) methods.add("HEAD");
  const detail = [...methods].filter((method) => method !== ALL).sort().join(", ");
  const answer: MiddlewareHandler = (c) => {
    c.header("allow", detail);
    return handler(c);
  };
  return { status, detail, answer };
}

function outcomeAbout({ entry, path: matched }: Found, path: string, miss: Miss): Outcome {
  return { target: entry, matched, alsoGuarded: matched === path ? undefined : matched, miss };
}
