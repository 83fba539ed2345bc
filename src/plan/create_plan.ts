import type { ParamSource } from "../context/param_source.ts";
import type { MatchedRoute } from "../context/types.ts";
import { serves } from "../pattern/methods.ts";
import { overlap } from "../pattern/overlap.ts";
import { depthOf } from "../pattern/pattern.ts";
import { toggleSlash } from "../pattern/slash.ts";
import { withSlashToggled } from "../pattern/variant.ts";
import {
  type HookPhase,
  patternOf,
  PHASES,
  type Registration,
  scopeChain,
  type ScopeNode,
} from "../registry/registration.ts";
import type { RegistryEntry, VirtualHost } from "../registry/registry.ts";
import { handlerTraits } from "../registry/traits.ts";
import { compareEntries } from "../tree/entry.ts";
import { notFound } from "./answers.ts";
import type { App, Outcome, Plan, Step } from "./plan.ts";
import type { Settings } from "./settings.ts";

/** Works out what runs for a request to `vhosts` that has this outcome. */
export function createPlan(
  vhosts: readonly VirtualHost[],
  method: string,
  requested: string,
  { target, matched, alias, miss, asked }: Outcome,
  app: App,
): Plan {
  const route = "kind" in target.owner ? target.owner : undefined;
  const scopes = scopeChain(route?.scope ?? target.owner as ScopeNode);
  const path = alias === "served" ? matched : requested;
  const at = (paramSource: ParamSource, where: string): ParamSource =>
    where === path
      ? paramSource
      : { variant: paramSource.variant, host: paramSource.host, path: where };

  // A registration runs once, under its best match, however many of its variants and hosts match.
  const found = new Map<Registration, ParamSource | undefined>();
  for (const scope of scopes) for (const owner of scope.middleware) found.set(owner, undefined);
  const askedScopes = asked ? scopeChain(asked.entry.owner.scope) : scopes;
  for (const owner of asked ? askedScopes.flatMap((scope) => scope.middleware) : []) {
    if (!found.has(owner)) found.set(owner, at(asked!.entry, asked!.path));
  }

  // What covers any spelling of the path runs.
  const spellings = alias ? [matched, requested] : [requested];
  if (app.settings.trailingSlash === "ignore") {
    spellings.push(...spellings.flatMap((spelling) => toggleSlash(spelling) ?? []));
  }
  for (const { interceptors } of vhosts) {
    const all = spellings.flatMap((where) =>
      interceptors.findAll(method, where).map((entry) => ({ entry, where }))
    );
    all.sort((a, b) => compareEntries(a.entry, b.entry, app.settings.precedence));
    for (const { entry, where } of all) {
      if (!found.has(entry.owner)) found.set(entry.owner, at(entry, where));
    }
  }
  const stepOf = (owner: Registration): Step => ({
    handler: owner.handlers[0]!,
    routePath: patternOf(owner),
    paramSource: found.get(owner),
  });
  const ofKind = (kind: string): Registration[] => [...found.keys()].filter((r) => r.kind === kind);

  // A preflight meets the asked route's middleware first, before a guard of the broader route.
  const late = ({ scope }: Registration): number =>
    +scopeChain(scope).some((own) => scopes.includes(own) && !askedScopes.includes(own));
  const middleware = ofKind("middleware")
    .sort((a, b) => late(a) - late(b) || a.scope.depth - b.scope.depth || a.order - b.order);
  const routePath = target.variant.source;
  const handlers = miss ? [miss.answer] : route!.handlers;
  return {
    steps: [
      ...middleware.map(stepOf),
      ...handlers.map((handler) => ({ handler, routePath, paramSource: undefined })),
    ],
    onlyHandler: found.size === 0 && handlers.length === 1 ? handlers[0] : undefined,
    handlersAt: middleware.length,
    hooks: found.size > middleware.length
      ? Object.fromEntries(PHASES.map((phase) => [phase, ofKind(phase).map(stepOf)])) as Hooks
      : undefined,
    routePath,
    paramSource: at(target, matched),
    route: miss ? undefined : matchedRoute(target),
    maxBodySize: app.settings.maxBodySize,
    isFile: handlerTraits.get(handlers.at(-1)!)?.servesFiles ?? false,
    notFound: [...scopes.flatMap((scope) => scope.notFound ?? []), notFound],
    onError: scopes.flatMap((scope) => scope.onError ?? []),
    miss,
    path: path === requested ? undefined : path,
    app,
  };
}

type Hooks = Record<HookPhase, Step[]>;

/** Whether every request that reaches `route` matches the same ones of these interceptors. */
export function isPlanFixed(
  route: RegistryEntry,
  { interceptors }: VirtualHost,
  settings: Settings,
): boolean {
  const toggled = settings.trailingSlash === "ignore" && withSlashToggled(route.variant);
  return interceptors.entries.every(({ method, variant }) => {
    if (!serves(method, route.method) && !serves(route.method, method)) return true;
    const own = overlap(variant, route.variant);
    if (own === "never") return !toggled || overlap(variant, toggled) === "never";
    return own === "always" && serves(method, route.method);
  });
}

function matchedRoute({ method, variant, host }: RegistryEntry<unknown>): MatchedRoute {
  return Object.freeze({
    method,
    pattern: variant.source,
    host: host?.source,
    priority: depthOf(variant.pattern),
  });
}
