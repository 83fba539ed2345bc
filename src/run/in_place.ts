/**
 * The fast way from a request to its context. It walks the URL as it was sent, and gives up on
 * anything unusual. `tests/run/in_place_test.ts` shows that it agrees with the general way.
 */
import { RequestContext } from "../context/context.ts";
import { capture } from "../pattern/capture.ts";
import type { DispatchContext } from "../plan/plan.ts";
import type { Resolver } from "../plan/resolver.ts";
import type { RegistryEntry } from "../registry/entries.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import type { ExecutionContext } from "../runtime/request_lifetime.ts";
import { capturedText } from "../tree/walk.ts";
import { endOfPath, startOfPath } from "../url/path.ts";

/** The context for a request whose route has a fixed plan, or `undefined` for any other. */
export function openInPlace(
  resolver: Resolver,
  request: Request,
  url: string,
  method: string,
  host: string,
  vhosts: readonly VirtualHost[],
  env: unknown,
  ctx: ExecutionContext | undefined,
): DispatchContext | undefined {
  const start = startOfPath(url);
  // The plan for OPTIONS also depends on a header.
  if (start === 0 || method === "OPTIONS") return undefined;

  let route: RegistryEntry | undefined;
  let at = 0;
  while ((route = vhosts[at]!.routes.findInUrl(method, url, start)) === undefined) {
    if (++at === vhosts.length) return undefined;
  }
  const plan = resolver.fixedPlan(route, vhosts, at);
  if (plan === undefined) return undefined;

  let captures: string[] | undefined;
  const count = plan.paramNames.length;
  if (plan.needsCheck) {
    // With the cache on, a hit there spares the checks.
    if (resolver.settings.cache === 0) {
      captures = check(route, url.slice(start, endOfPath(url, start)));
    }
    if (captures === undefined) return undefined;
  } else if (count === 1) {
    // Bun makes an array faster from a literal.
    captures = [capturedText(url, 0)];
  } else if (count > 1) {
    captures = new Array(count);
    for (let i = 0; i < count; i++) captures[i] = capturedText(url, i);
  }
  return new RequestContext(request, method, host, undefined, captures, plan, env, ctx);
}

/** The route's captures, if its checks pass. */
function check(route: RegistryEntry, path: string): string[] | undefined {
  try {
    return capture(route.variant, path);
  } catch {
    // It throws again on the general way, which reports it.
    return undefined;
  }
}
