import type { SentPath } from "../pattern/escapes.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import { redirectStatus, redirectTo } from "./answers.ts";
import { findNearby, findRoute, otherSpelling } from "./find_route.ts";
import { ownerOf } from "./not_found.ts";
import { resolveOptionsRequest, resolveWrongMethod } from "./other_methods.ts";
import type { Miss, Outcome } from "./plan.ts";
import type { Settings } from "./settings.ts";

const NOT_FOUND: Miss = { status: 404, answer: (c) => c.notFound() };

/**
 * Chooses the outcome for a request that no route matches: a redirect, an automatic OPTIONS, a 405
 * or a 404, in that order. For a CORS preflight, `asked` is its `Access-Control-Request-Method`.
 */
export function resolveMiss(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string,
  asked: string | undefined,
  settings: Settings,
  sent: SentPath | undefined,
): Outcome {
  if (mayBeNearRoute(vhosts, path, settings)) {
    const outcome = resolveOtherSpelling(vhosts, method, path, settings) ??
      resolveOtherMethod(vhosts, method, path, asked, settings);
    if (outcome) return outcome;
  }
  const root = settings.rootFallback ? findRoute(vhosts, method, "/") : undefined;
  if (root) return { target: root.entry, matched: "/", alsoGuarded: "/" };
  return notFoundAt(vhosts, path, sent, settings);
}

/** The outcome for a path that has no route at all. */
export function notFoundAt(
  vhosts: readonly VirtualHost[],
  path: string,
  sent: SentPath | undefined,
  settings: Settings,
): Outcome {
  return { target: ownerOf(vhosts, path, sent, settings), matched: path, miss: NOT_FOUND };
}

/** A quick test that lets most 404s skip the search through every method. */
function mayBeNearRoute(vhosts: readonly VirtualHost[], path: string, settings: Settings): boolean {
  if (settings.fixPath || hasAnyRoute(vhosts, path)) return true;
  const toggled = otherSpelling(path, settings);
  return toggled !== undefined && hasAnyRoute(vhosts, toggled);
}

function hasAnyRoute(vhosts: readonly VirtualHost[], path: string): boolean {
  return vhosts.some(({ routes }) => routes.mayMatch(path));
}

/** Serves the route at a similar spelling of `path`, or redirects to that spelling. */
function resolveOtherSpelling(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string,
  settings: Settings,
): Outcome | undefined {
  const near = findNearby(vhosts, method, path, settings);
  if (!near) return undefined;
  const { entry: target, path: matched } = near;

  const isIgnored = settings.trailingSlash === "ignore" &&
    matched === otherSpelling(path, settings);
  // Browsers do not follow a redirect in response to a preflight.
  if (isIgnored || method === "OPTIONS") {
    return { target, matched, servedAs: matched, alsoGuarded: matched };
  }
  const status = redirectStatus(method);
  return {
    target,
    matched,
    miss: { status, detail: matched, answer: (c) => redirectTo(c, matched) },
  };
}

function resolveOtherMethod(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string,
  asked: string | undefined,
  settings: Settings,
): Outcome | undefined {
  const outcome = method === "OPTIONS"
    ? resolveOptionsRequest(vhosts, path, asked, settings)
    : resolveWrongMethod(vhosts, method, path, settings);
  // `wrongMethod: 404` changes only the response. The target is still the route, so that its `cors`
  // middleware can answer a preflight.
  return outcome && settings.wrongMethod === 404 ? { ...outcome, miss: NOT_FOUND } : outcome;
}
