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
  /** `undefined` if no hook matches. */
  readonly hooks: Hooks | undefined;
}

/** `scopes` are the scopes that enclose the outcome's target. `path` will be `c.req.path`. */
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

/**
 * Returns one step for each registration. If several of its variants or hosts match, the step uses
 * the best match.
 */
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

  for (const middleware of middlewareOf(scopes)) add(middleware, undefined);
  if (asked) {
    const paramSource = matchedAt(asked.entry, asked.path, path);
    for (const middleware of middlewareOf(scopesOf(asked))) add(middleware, paramSource);
  }
  for (const found of interceptors) {
    const { owner } = found.entry;
    const paramSource = matchedAt(found.entry, found.path, path);
    add(owner, paramSource);
    // Middleware from Hono may be what answers, so the guards of the scopes around it run too.
    if (!owner.fromHono) continue;
    for (const middleware of middlewareOf(scopesOf(found))) add(middleware, paramSource);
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
 * For a CORS preflight, runs the middleware of the route that it asks about before the middleware
 * of the broader route that answers it, so that `cors` runs before auth. `scopes` are the broader
 * route's scopes.
 */
function askedRouteFirst(middleware: Step[], scopes: readonly ScopeNode[], asked: Found): Step[] {
  const askedScopes = scopesOf(asked);
  const broaderOnly = scopes.filter((scope) => !askedScopes.includes(scope));
  const last = middleware.filter(({ registration }) =>
    scopeChain(registration!.scope).some((scope) => broaderOnly.includes(scope))
  );
  return [...middleware.filter((step) => !last.includes(step)), ...last];
}
