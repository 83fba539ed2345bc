import type { RequestContext, Resolution, Running } from "../context/context.ts";
import type { Match } from "../context/match.ts";
import type { ErrorHandler, MatchedRoute, MiddlewareHandler } from "../context/types.ts";
import { withSlashToggled } from "../pattern/form.ts";
import { serves } from "../pattern/methods.ts";
import { overlap } from "../pattern/overlap.ts";
import { type Pattern, SLASH } from "../pattern/pattern.ts";
import { compareEntries } from "../tree/entry.ts";
import { toggleSlash } from "../tree/slash.ts";
import { notFound } from "./answers.ts";
import {
  type Binding,
  fileHandlers,
  type HookPhase,
  PHASES,
  type Registration,
  type Registry,
  type ScopeNode,
  type Site,
} from "./registry.ts";
import type { Settings } from "./settings.ts";

/** One function to run for a request. */
export interface Step extends Running {
  readonly handler: MiddlewareHandler;
}

/** Why no route runs. */
export interface Miss {
  /** 301 or 307 for a redirect, 204 for an automatic OPTIONS, 404, 405, or 500 if a check threw. */
  readonly status: number;
  /** Where a redirect leads, or what `Allow` lists. */
  readonly detail?: string;
  readonly answer: MiddlewareHandler;
}

/**
 * Everything that runs for a request, in order. A plan is immutable and holds nothing that belongs
 * to one request, so a route or the cache can keep it.
 */
export interface Plan extends Resolution {
  /** The middleware, then the route's handlers or the answer to the miss. */
  readonly steps: readonly Step[];
  /** The handler, if nothing else runs. Having it here spares most requests three loads. */
  readonly sole: MiddlewareHandler | undefined;
  /** The index of the first step after the middleware. The serve phases lie around it. */
  readonly handlersAt: number;
  /** `undefined` if no hook matches. */
  readonly hooks: Readonly<Record<HookPhase, readonly Step[]>> | undefined;
  /** Nearest scope first. */
  readonly onError: readonly ErrorHandler[];
  readonly miss: Miss | undefined;
  /** The spelling that is served in place of the request's, as `c.req.path`. */
  readonly path: string | undefined;
  readonly app: App;
}

/** The router that a plan belongs to. */
export interface App {
  readonly registry: Registry;
  readonly settings: Settings;
}

/** The context as the dispatcher sees it. */
export type Exchange = RequestContext<Plan>;

/** What a request resolved to, before middleware and hooks are looked for. */
export interface Outcome {
  /** The route that runs or that the miss is about; for a 404, the scope that owns it. */
  readonly about: Binding<Registration | ScopeNode>;
  /** The path that `about` matched. */
  readonly matched: string;
  /** Whether `matched` stands in for the request's path, so that what covers either one runs. */
  readonly alias?: "served" | "covered";
  readonly miss?: Miss;
  /** The route that a preflight asks about, where a broader route is about to answer it. */
  readonly asked?: { readonly entry: Binding; readonly path: string };
}

/** Works out what runs for a request to `sites` that has this outcome. */
export function createPlan(
  sites: readonly Site[],
  method: string,
  requested: string,
  { about, matched, alias, miss, asked }: Outcome,
  app: App,
): Plan {
  const route = "kind" in about.owner ? about.owner : undefined;
  const scopes = lineage(route?.scope ?? about.owner as ScopeNode);
  const path = alias === "served" ? matched : requested;
  const at = (match: Match, where: string): Match =>
    where === path ? match : { form: match.form, host: match.host, path: where };

  // A registration runs once, under its best match, however many of its forms and hosts match.
  const found = new Map<Registration, Match | undefined>();
  for (const scope of scopes) for (const owner of scope.middleware) found.set(owner, undefined);
  const askedScopes = asked ? lineage(asked.entry.owner.scope) : scopes;
  for (const owner of asked ? askedScopes.flatMap((scope) => scope.middleware) : []) {
    if (!found.has(owner)) found.set(owner, at(asked!.entry, asked!.path));
  }

  // What covers any spelling of the path runs.
  const spellings = alias ? [matched, requested] : [requested];
  if (app.settings.trailingSlash === "ignore") {
    spellings.push(...spellings.flatMap((spelling) => toggleSlash(spelling) ?? []));
  }
  for (const { layers } of sites) {
    const all = spellings.flatMap((where) =>
      layers.findAll(method, where).map((entry) => ({ entry, where }))
    );
    all.sort((a, b) => compareEntries(a.entry, b.entry, app.settings.precedence));
    for (const { entry, where } of all) {
      if (!found.has(entry.owner)) found.set(entry.owner, at(entry, where));
    }
  }
  const stepOf = (owner: Registration): Step => ({
    handler: owner.handlers[0]!,
    routePath: patternOf(owner),
    match: found.get(owner),
  });
  const ofKind = (kind: string): Registration[] => [...found.keys()].filter((r) => r.kind === kind);

  // A preflight meets the asked route's middleware first, before a guard of the broader route.
  const late = ({ scope }: Registration): number =>
    +lineage(scope).some((own) => scopes.includes(own) && !askedScopes.includes(own));
  const middleware = ofKind("middleware")
    .sort((a, b) => late(a) - late(b) || a.scope.depth - b.scope.depth || a.order - b.order);
  const routePath = about.form.source;
  const handlers = miss ? [miss.answer] : route!.handlers;
  return {
    steps: [
      ...middleware.map(stepOf),
      ...handlers.map((handler) => ({ handler, routePath, match: undefined })),
    ],
    sole: found.size === 0 && handlers.length === 1 ? handlers[0] : undefined,
    handlersAt: middleware.length,
    hooks: found.size > middleware.length
      ? Object.fromEntries(PHASES.map((phase) => [phase, ofKind(phase).map(stepOf)])) as Hooks
      : undefined,
    routePath,
    match: at(about, matched),
    route: miss ? undefined : matchedRoute(about),
    maxBodySize: app.settings.maxBodySize,
    isFile: fileHandlers.has(handlers.at(-1)!),
    notFound: [...scopes.flatMap((scope) => scope.notFound ?? []), notFound],
    onError: scopes.flatMap((scope) => scope.onError ?? []),
    miss,
    path: path === requested ? undefined : path,
    app,
  };
}

type Hooks = Record<HookPhase, Step[]>;

/** Whether every request that reaches `route` matches the same ones of these layers. */
export function isDecided(route: Binding, { layers }: Site, settings: Settings): boolean {
  const twin = settings.trailingSlash === "ignore" && withSlashToggled(route.form);
  return layers.entries.every(({ method, form }) => {
    if (!serves(method, route.method) && !serves(route.method, method)) return true;
    const own = overlap(form, route.form);
    if (own === "never") return !twin || overlap(form, twin) === "never";
    return own === "always" && serves(method, route.method);
  });
}

/** `scope` and its ancestors, nearest first. */
export function lineage(scope: ScopeNode): ScopeNode[] {
  return scope.parent ? [scope, ...lineage(scope.parent)] : [scope];
}

/** The pattern to show for a registration. For middleware that goes by scope, the scope's. */
export function patternOf({ pattern, scope }: Registration): string {
  return pattern ? pattern.source || "/" : `${scope.prefix.source}/*`;
}

/** The number of segments, not counting the empty one after a final slash. */
export function depthOf({ segments }: Pattern): number {
  return segments.length - (segments.at(-1) === SLASH ? 1 : 0);
}

function matchedRoute({ method, form, host }: Binding<unknown>): MatchedRoute {
  return Object.freeze({
    method,
    pattern: form.source,
    host: host?.source,
    priority: depthOf(form.pattern),
  });
}
