/**
 * The fast way from a request to its exchange. It walks the path as if it had been sent in its
 * canonical spelling, and then checks that it was. If so, this was the general way's own walk. If
 * there is any doubt, the whole answer is dropped: no other route is ever tried in its place.
 *
 * Without it, 12 routes take 52% to 75% longer. `tests/run/in_place_test.ts` shows that the two
 * ways agree.
 */
import { Exchange } from "../context/exchange.ts";
import { capture } from "../pattern/capture.ts";
import type { Planned } from "../plan/plan.ts";
import type { Resolver } from "../plan/resolver.ts";
import type { RegistryEntry } from "../registry/entries.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import type { ExecutionContext } from "../runtime/request_lifetime.ts";
import { capturedText, sawOddCapture } from "../tree/walk.ts";
import { plainPath, QUESTION_MARK, startOfPath } from "../url/path.ts";

const NO_CAPTURES: string[] = [];

/** The exchange for a request whose route has a fixed plan, or `undefined` for any other. */
export function openInPlace(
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
    route = vhosts[at]!.routes.firstOutline(method, url, start, QUESTION_MARK);
    if (route !== undefined) break;
  }
  if (route === undefined) return undefined;
  const plan = resolver.fixedPlan(route, vhosts, at);
  if (plan === undefined || plan.inPlace === "never") return undefined;

  const captures = plan.inPlace === "noted"
    ? notedCaptures(url, plan.paramNames.length)
    : checkedCaptures(resolver, route, plainPath(url, start));
  return captures &&
    new Exchange(request, method, host, vhosts, undefined, captures, plan, env, ctx);
}

/** The captures that the walk has just noted, if they are plain. The rest equals a pattern's text. */
function notedCaptures(url: string, count: number): string[] | undefined {
  if (sawOddCapture) return undefined;
  // A literal is made faster: 7% of a request to one of 12 routes on Deno.
  if (count < 2) return count === 0 ? NO_CAPTURES : [capturedText(url, 0)];
  const captures = new Array<string>(count);
  for (let i = 0; i < count; i++) captures[i] = capturedText(url, i);
  return captures;
}

/** The route's captures, if there is a plain path and the checks pass. */
function checkedCaptures(
  { settings }: Resolver,
  { variant }: RegistryEntry,
  path: string | undefined,
): string[] | undefined {
  // With the cache on, a hit there spares the checks.
  if (path === undefined || (variant.needsCheck && settings.cache > 0)) return undefined;
  try {
    return capture(variant, path);
  } catch {
    // It throws again on the general way, which reports it.
    return undefined;
  }
}
