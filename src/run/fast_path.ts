/**
 * The fast path from a request to its exchange. It walks the tree over the raw URL, assuming that
 * the path is already canonical, and then checks that assumption. If it holds, the slow path would
 * find the same route. If there is any doubt, the match is dropped and the slow path starts over:
 * the fast path never tries a second route.
 *
 * Without the fast path, a request to one of 12 routes takes 52% to 75% longer.
 * `tests/run/fast_path_test.ts` shows that the two paths agree.
 */
import { Exchange } from "../context/exchange.ts";
import { capture } from "../pattern/capture.ts";
import type { Planned } from "../plan/plan.ts";
import type { Resolver } from "../plan/resolver.ts";
import type { RegistryEntry } from "../registry/entries.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import type { ExecutionContext } from "../runtime/request_lifetime.ts";
import { capturedText, sawSuspectCapture } from "../tree/walk.ts";
import { plainPath, QUESTION_MARK, startOfPath } from "../url/path.ts";

const NO_CAPTURES: string[] = [];

/**
 * Returns the exchange if the route has a fixed plan, or `undefined` to leave it to the slow path.
 */
export function tryFastPath(
  resolver: Resolver,
  request: Request,
  url: string,
  method: string,
  host: string,
  vhosts: readonly VirtualHost[],
  env: unknown,
  ctx: ExecutionContext | undefined,
): Planned | undefined {
  const start = startOfPath(url);
  // The plan for OPTIONS also depends on a header.
  if (start === 0 || method === "OPTIONS" || vhosts[0]!.routes.byDepth) return undefined;

  let route: RegistryEntry | undefined;
  let at = 0;
  for (; at < vhosts.length; at++) {
    route = vhosts[at]!.routes.firstStructuralMatch(method, url, start, QUESTION_MARK);
    if (route !== undefined) break;
  }
  if (route === undefined) return undefined;
  const plan = resolver.fixedPlan(route, vhosts, at);
  if (plan === undefined || plan.fastPath === "never") return undefined;

  const captures = plan.fastPath === "recorded"
    ? recordedCaptures(url, plan.paramNames.length)
    : checkedCaptures(resolver, route, plainPath(url, start));
  return captures &&
    new Exchange(request, method, host, vhosts, undefined, captures, plan, env, ctx);
}

/**
 * Returns the captures that the walk has just recorded, unless one may not be canonical. The rest
 * of the path needs no check, because it equals the pattern's text.
 */
function recordedCaptures(url: string, count: number): string[] | undefined {
  if (sawSuspectCapture) return undefined;
  // An array literal is faster to create: it saves 7% of a request to one of 12 routes on Deno.
  if (count < 2) return count === 0 ? NO_CAPTURES : [capturedText(url, 0)];
  const captures = new Array<string>(count);
  for (let i = 0; i < count; i++) captures[i] = capturedText(url, i);
  return captures;
}

/** Returns the route's captures, if the path is already canonical and the route's checks pass. */
function checkedCaptures(
  { settings }: Resolver,
  { variant }: RegistryEntry,
  path: string | undefined,
): string[] | undefined {
  // With the cache on, use the slow path, where a cache hit avoids running the checks.
  if (path === undefined || (variant.needsCheck && settings.cache > 0)) return undefined;
  try {
    return capture(variant, path);
  } catch {
    // The check will throw again on the slow path, which reports the error.
    return undefined;
  }
}
