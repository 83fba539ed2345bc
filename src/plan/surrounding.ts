/** Which middleware and hooks run around a request's answer, and in which order. */
import type { ParamSource } from "../context/param_source.ts";
import {
  type HookPhase,
  PHASES,
  type Registration,
  scopeChain,
  type ScopeNode,
} from "../registry/registration.ts";
import { comesTooLate } from "./hono_order.ts";
import type { Found, Hooks, Outcome, Step } from "./plan.ts";
import { matchedAt, stepsOf } from "./steps.ts";

export interface Surrounding {
  readonly middleware: Step[];
  /** `undefined` if there is none. */
  readonly hooks: Hooks | undefined;
}

/** `scopes` are those of the outcome's target, and `path` is what `c.req.path` will be. */
export function surroundingOf(
  scopes: readonly ScopeNode[],
  path: string,
  outcome: Outcome,
  interceptors: readonly Found[],
): Surrounding {
  const { asked } = outcome;
  const inTime = interceptors.filter(({ entry }) => !comesTooLate(entry.owner, outcome));
  const steps = collect(scopes, path, asked, inTime);
  const ofKind = (kind: Registration["kind"]): Step[] =>
    steps.filter((step) => step.registration!.kind === kind);

  const middleware = ofKind("middleware").sort(byScopeThenOrder);
  const hooksOf = (phase: HookPhase): [HookPhase, Step[]] => [phase, ofKind(phase)];
  const hasHooks = steps.length > middleware.length;
  return {
    middleware: asked ? askedRouteFirst(middleware, scopes, asked) : middleware,
    hooks: hasHooks
      ? Object.fromEntries(PHASES.map(hooksOf)) as Record<HookPhase, Step[]>
      : undefined,
  };
}

/** A step for each registration, under its best match, however many of its variants and hosts match. */
function collect(
  scopes: readonly ScopeNode[],
  path: string,
  asked: Found | undefined,
  interceptors: readonly Found[],
): Step[] {
  const steps = new Map<Registration, Step>();
  const add = (registration: Registration, paramSource: ParamSource | undefined): void => {
    if (!steps.has(registration)) steps.set(registration, stepsOf(registration, paramSource)[0]!);
  };

  for (const own of middlewareOf(scopes)) add(own, undefined);
  if (asked) {
    const paramSource = matchedAt(asked.entry, asked.path, path);
    for (const own of middlewareOf(scopesOf(asked))) add(own, paramSource);
  }
  for (const found of interceptors) {
    add(found.entry.owner, matchedAt(found.entry, found.path, path));
  }
  return [...steps.values()];
}

export function middlewareOf(scopes: readonly ScopeNode[]): Registration[] {
  return scopes.flatMap((scope) => scope.middleware);
}

function scopesOf({ entry }: Found): ScopeNode[] {
  return scopeChain(entry.owner.scope);
}

export function byScopeThenOrder({ registration: a }: Step, { registration: b }: Step): number {
  return a!.scope.depth - b!.scope.depth || a!.order - b!.order;
}

/**
 * A preflight meets the middleware of the route that it asks about first, and only then a guard of
 * the broader route, in `scopes`, that is about to answer it.
 */
function askedRouteFirst(middleware: Step[], scopes: readonly ScopeNode[], asked: Found): Step[] {
  const askedScopes = scopesOf(asked);
  const broaderOnly = scopes.filter((scope) => !askedScopes.includes(scope));
  const last = middleware.filter(({ registration }) =>
    scopeChain(registration!.scope).some((scope) => broaderOnly.includes(scope))
  );
  return [...middleware.filter((step) => !last.includes(step)), ...last];
}
