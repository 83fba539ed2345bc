import type { ParamSource } from "../context/param_source.ts";
import type { MatchedRoute } from "../context/types.ts";
import { depthOf } from "../pattern/pattern.ts";
import { isWildcard } from "../pattern/segment.ts";
import type { RegistryEntry } from "../registry/entries.ts";
import { scopeChain, type ScopeNode } from "../registry/registration.ts";
import { servesFiles } from "../registry/traits.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import { notFoundHandlersOf } from "./not_found.ts";
import type { App, Found, Outcome, Plan, Step } from "./plan.ts";
import { errorHandlersOf, matchedAt, missStep, routeSteps } from "./steps.ts";
import { surroundingOf } from "./surrounding.ts";

/** Works out what runs for a request that has this outcome and matches these interceptors. */
export function createPlan(
  vhosts: readonly VirtualHost[],
  requested: string,
  outcome: Outcome,
  interceptors: readonly Found[],
  version: number,
  app: App,
): Plan {
  const { target, matched, servedAs, miss } = outcome;
  const path = servedAs ?? requested;
  const { owner } = target;
  const isAboutRoute = "kind" in owner;
  const scope = isAboutRoute ? owner.scope : owner;
  const scopes = scopeChain(scope);

  const { middleware, hooks } = surroundingOf(scopes, path, outcome, interceptors);
  const steps = miss
    ? [...middleware, missStep(miss, target, scope)]
    : routeSteps(middleware, target as RegistryEntry, matched, path);
  const notFound = notFoundHandlersOf(scope, vhosts, app.settings);
  const { handler } = steps.at(-1)!;
  const answer = miss?.status === 404 ? notFound[0]!.handler : handler;

  return {
    // What runs
    steps,
    handlersAt: middleware.length,
    onlyHandler: steps.length === 1 && !hooks ? handler : undefined,
    hooks,
    notFound,
    onError: errorHandlersOf(scopes),

    // What `c` reports about the request
    route: miss ? undefined : matchedRoute(target),
    miss,
    isAboutRoute,
    path: servedAs,
    routePath: target.variant.source,
    paramSource: matchedAt(target, matched, path),
    paramNames: paramNamesOf(target),
    isFile: servesFiles(answer),
    maxBodySize: bodyLimitOf(scope, steps.slice(middleware.length), app),

    // When the plan can be reused
    fastPath: fastPathOf(target),
    interceptors: interceptors.map(({ entry }) => entry),
    version,
    app,
  };
}

/**
 * The smallest body limit among the routers that enclose `scope`, or that enclose a route which
 * continues the chain.
 */
function bodyLimitOf(scope: ScopeNode, handlers: readonly Step[], { settings }: App): number {
  const scopes = [scope, ...handlers.flatMap(({ registration }) => registration?.scope ?? [])];
  const limits = scopes.flatMap(scopeChain).flatMap(({ maxBodySize }) => maxBodySize ?? []);
  return Math.min(settings.maxBodySize, ...limits);
}

function fastPathOf({ variant: { segments, needsCheck } }: ParamSource): Plan["fastPath"] {
  if (segments.some(({ texts }) => /[#%?\\]/.test(texts.join()))) return "never";
  return needsCheck || segments.some(isWildcard) ? "checked" : "recorded";
}

function paramNamesOf({ variant, host }: ParamSource): Plan["paramNames"] {
  const { names } = variant;
  return host ? names.map((name) => host.names.includes(name) ? undefined : name) : names;
}

function matchedRoute({ method, variant, host }: RegistryEntry<unknown>): MatchedRoute {
  return Object.freeze({
    method,
    pattern: variant.source,
    host: host?.source,
    priority: depthOf(variant.pattern),
  });
}
