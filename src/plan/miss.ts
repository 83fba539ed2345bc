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
 * Decides what becomes of a request that no route matches: a redirect, an automatic OPTIONS, a 405
 * or a 404, in that order. `asked` is the method that a preflight asks for.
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

/** A quick test, which spares most 404s the search through every method. */
function mayBeNearRoute(vhosts: readonly VirtualHost[], path: string, settings: Settings): boolean {
  if (settings.fixPath || hasAnyRoute(vhosts, path)) return true;
  const toggled = otherSpelling(path, settings);
  return toggled !== undefined && hasAnyRoute(vhosts, toggled);
}

function hasAnyRoute(vhosts: readonly VirtualHost[], path: string): boolean {
  return vhosts.some(({ routes }) => routes.mayMatch(path));
}

/** The route at a path that is spelt nearly like `path`, or a redirect to it. */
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
  // A browser follows no redirect of a preflight.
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
  // Only the answer changes. It is still about that route, whose `cors` may answer a preflight.
  return outcome && settings.wrongMethod === 404 ? { ...outcome, miss: NOT_FOUND } : outcome;
}
