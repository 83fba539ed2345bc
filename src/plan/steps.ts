/** Turns registrations into the steps of a plan. */
import type { ParamSource } from "../context/param_source.ts";
import type { ErrorHandler } from "../context/types.ts";
import { ALL } from "../pattern/methods.ts";
import type { RegistryEntry } from "../registry/entries.ts";
import {
  patternOf,
  type Registration,
  scopeChain,
  type ScopeNode,
} from "../registry/registration.ts";
import type { Miss, Step } from "./plan.ts";

/** A step for each function of `registration`. */
export function stepsOf(
  registration: Registration,
  paramSource: ParamSource | undefined,
  method = registration.methods.join(),
  onError?: readonly ErrorHandler[],
): Step[] {
  const { prefix } = registration.scope;
  const routePath = patternOf(registration);
  return registration.handlers.map((handler) => ({
    handler,
    method,
    prefix,
    routePath,
    paramSource,
    registration,
    onError,
  }));
}

/** The step that answers a miss. `target` is the route or scope entry that the miss is about. */
export function missStep(miss: Miss, target: ParamSource, scope: ScopeNode): Step {
  return {
    handler: miss.answer,
    method: ALL,
    prefix: scope.prefix,
    routePath: target.variant.source,
    paramSource: undefined,
    registration: undefined,
    onError: undefined,
  };
}

/**
 * Returns `middleware`, then the handlers of `route`, and then the handlers of each route that
 * continues its chain. A continuing route is preceded by any middleware of its scopes that is not
 * in the list yet.
 */
export function routeSteps(
  middleware: readonly Step[],
  route: RegistryEntry,
  matched: string,
  path: string,
): Step[] {
  const steps = [...middleware, ...stepsOf(route.owner, undefined, route.method)];
  for (let next = route.continuation; next; next = next.continuation) {
    const paramSource = matchedAt(next, matched, path);
    const scopes = scopeChain(next.owner.scope);
    const onError = errorHandlersOf(scopes);
    for (const scoped of scopes.reverse().flatMap((scope) => scope.middleware)) {
      const hasRun = steps.some(({ registration }) => registration === scoped);
      if (!hasRun) steps.push(...stepsOf(scoped, paramSource, ALL, onError));
    }
    steps.push(...stepsOf(next.owner, paramSource, next.method, onError));
  }
  return steps;
}

export function errorHandlersOf(scopes: readonly ScopeNode[]): ErrorHandler[] {
  return scopes.flatMap((scope) => scope.onError ?? []);
}

/** Returns `source`, or a copy that records the `matched` path if that differs from `path`. */
export function matchedAt(source: ParamSource, matched: string, path: string): ParamSource {
  return matched === path ? source : { variant: source.variant, host: source.host, path: matched };
}
