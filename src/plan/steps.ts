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

/** The one step that answers a miss about `target`, in `scope`. */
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
 * The `middleware`, then the functions of `route`, and then those of each route that continues its
 * chain. Such a route brings the middleware of its scopes, unless that has run already.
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
    for (const own of scopes.reverse().flatMap((scope) => scope.middleware)) {
      const hasRun = steps.some(({ registration }) => registration === own);
      if (!hasRun) steps.push(...stepsOf(own, paramSource, ALL, onError));
    }
    steps.push(...stepsOf(next.owner, paramSource, next.method, onError));
  }
  return steps;
}

export function errorHandlersOf(scopes: readonly ScopeNode[]): ErrorHandler[] {
  return scopes.flatMap((scope) => scope.onError ?? []);
}

/** `source`, which names the path that it `matched` if that is not the request's `path`. */
export function matchedAt(source: ParamSource, matched: string, path: string): ParamSource {
  return matched === path ? source : { variant: source.variant, host: source.host, path: matched };
}
