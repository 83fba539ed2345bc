/**
 * The only way for add-ons to reach the router's internals. Because of it, the core needs to know
 * no add-on, and no add-on needs to know how a context or a router is built.
 */
import { isContext } from "../context/context.ts";
import type { StepInfo } from "../context/plan_info.ts";
import type { Context } from "../context/types.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";
import type { Variant } from "../pattern/variant.ts";
import type { Refusal } from "../plan/answers.ts";
import { findNearby, findRoute } from "../plan/find_route.ts";
import { fixedDepthOf } from "../plan/not_found.ts";
import { internalsOf, type Plan, type Planned } from "../plan/plan.ts";
import type { Settings } from "../plan/settings.ts";
import type { RegistryEntry } from "../registry/entries.ts";
import type { Registration } from "../registry/registration.ts";
import { type HandlerTraits, handlerTraits } from "../registry/traits.ts";
import { runFileGuards, runningNotFound, type SendFile } from "../run/files.ts";
import type { Precedence } from "../tree/entry.ts";
import type { Table } from "../tree/table.ts";
import type { RouterOptions } from "./options.ts";
import { dispatchers, Router } from "./router.ts";
import { origins } from "./scope.ts";

export { isContext };
export { methodNotAllowed, notFound, redirectTo, refuse } from "../plan/answers.ts";
export { fileGuardsOf } from "../plan/file_guards.ts";
export { patternOf, scopeChain, takesNext, variantsFor } from "../registry/registration.ts";
export { handlerTraits, named } from "../registry/traits.ts";
export * from "./addon_headers.ts";
export { linesOf } from "./route_info.ts";
export { toUrl } from "./router.ts";

/** Records what `handler` needs from the router, and returns `handler`. */
export function withTraits<T extends object>(handler: T, traits: HandlerTraits): T {
  handlerTraits.set(handler, traits);
  return handler;
}

/** The parsed pattern of the route that is running, or `undefined` on a miss. */
export function routeVariantOf(c: Context): Variant | undefined {
  return c.route && internalsOf(c).plan.paramSource.variant;
}

/**
 * While a scope's `notFound` handler is running: the number of segments in that scope's prefix.
 * Otherwise, and for another framework's context, `undefined`.
 */
export function notFoundDepthOf(c: Context): number | undefined {
  const scope = isContext(c) ? runningNotFound(internalsOf(c)) : undefined;
  return scope && fixedDepthOf(scope.prefix);
}

/**
 * For a `notFound` handler that serves the file at the canonical `path`. It runs the file's guards
 * that have not run yet, and then `send`. If `c.notFound()` was called to refuse the request, as by
 * middleware, it returns the enclosing 404 instead.
 */
export function behindFileGuards(
  c: Context,
  path: string,
  send: SendFile,
): Response | Promise<Response> {
  const exchange = internalsOf(c);
  const files = runningNotFound(exchange);
  return files ? runFileGuards(exchange, files, path, send) : c.notFound();
}

/** Notes that the running guard has let the route through unchecked, so that it runs for a file. */
export function noteSkipped(c: Context): void {
  if (!isContext(c)) return;
  const { state, step } = internalsOf(c);
  state.skipped = [...state.skipped ?? [], step];
}

/** Whether a request like this one for the canonical `path` would keep that spelling. */
export function servesAsSpelt(c: Context, path: string): boolean {
  const { plan: { app }, method, vhosts } = internalsOf(c);
  return findRoute(vhosts, method, path) !== undefined ||
    findNearby(vhosts, method, path, app.settings) === undefined;
}

/** The request as it arrived, even if middleware has replaced `c.req.raw`. */
export function serverRequestOf(c: Context): Request {
  return internalsOf(c).request;
}

/** The options of the router that `c` belongs to. */
export function settingsOf(c: Context): Settings {
  return internalsOf(c).plan.app.settings;
}

/** The functions of `c.req.matchedRoutes`, with what the router knows of each. */
export function stepsOf(c: Context): readonly StepInfo[] {
  return internalsOf(c).plan.steps;
}

/** Returns `value` if it is a router, and its router if it is a group or a domain. */
export function routerOf(value: unknown): Router | undefined {
  if (dispatchers.has(value as object)) return value as Router;
  const origin = origins.get(value as object);
  return origin && routerOf(origin.parent);
}

/** The hosts of a domain or of a group inside one. */
export function hostsOf(scope: object): readonly HostPattern[] | undefined {
  return origins.get(scope)?.hosts;
}

/** A new router with these routes and middleware, whose patterns an add-on has parsed itself. */
export function routerWith(
  options: RouterOptions,
  parts: readonly Pick<Registration, "kind" | "methods" | "pattern" | "handlers" | "fromHono">[],
): Router {
  const router = new Router(options);
  const { registry } = dispatchers.get(router)!;
  const rest = { scope: registry.root, written: undefined, text: undefined, hosts: undefined };
  registry.add(registry.root, parts.map((part) => ({ ...part, ...rest, order: 0 })));
  return router;
}

/** What an add-on can learn about a router. None of it changes the router or runs a handler. */
export interface RouterView {
  /** In order of registration. */
  readonly registrations: readonly Registration[];
  readonly precedence: Precedence;
  readonly domainFallback: boolean;
  /** The routes of each host pattern, and then those for any host. */
  routeTables(): RouteTable[];
  /** The plan for a canonical path, on a host that has no domain. */
  planFor(method: string, path: string): Plan;
  /** The exchange that a request would get, or the answer that refuses it. */
  open(request: Request): Planned | Refusal;
}

type RouteTable = Omit<Table<RegistryEntry>, "add" | "clear">;

export function viewOf(app: object): RouterView {
  const dispatcher = dispatchers.get(app);
  if (!dispatcher) {
    throw new TypeError("Cannot inspect this value: give the Router itself, not a group or domain");
  }
  const { registry: { registrations, hosts, anyHost }, resolver, settings } = dispatcher;
  let bare: Request | undefined;
  return {
    registrations: [...registrations],
    precedence: settings.precedence,
    domainFallback: settings.domainFallback,
    routeTables: () => [...hosts.values(), anyHost].map(({ routes }) => routes),
    planFor: (method, path) =>
      resolver.resolve(method, "", [anyHost], path, bare ??= new Request("http://localhost/")),
    open: (request) => dispatcher.open(request),
  };
}
