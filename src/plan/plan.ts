import { exchangeOf, type RequestContext } from "../context/context.ts";
import type { Exchange } from "../context/exchange.ts";
import type { AppInfo, NotFoundInfo, PlanInfo, StepInfo } from "../context/plan_info.ts";
import type { Context, ErrorHandler, MiddlewareHandler } from "../context/types.ts";
import type { RegistryEntry } from "../registry/entries.ts";
import type { HookPhase, Registration, ScopeNode } from "../registry/registration.ts";
import type { Registry } from "../registry/registry.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import { compareEntries, type Precedence } from "../tree/entry.ts";
import type { Settings } from "./settings.ts";

/** One function to run for a request. */
export interface Step extends StepInfo {
  /** `undefined` for the answer to a miss. */
  readonly registration: Registration | undefined;
  /** For a route that continues another route's chain: the `onError` handlers of its scopes. */
  readonly onError: readonly ErrorHandler[] | undefined;
}

export type Hooks = Readonly<Record<HookPhase, readonly Step[]>>;

/** An entry, the index of its virtual host among the request's, and the path that it matched. */
export interface Found {
  readonly entry: RegistryEntry;
  readonly vhost: number;
  readonly path: string;
}

/** Negative if `a` outranks `b`: by its host first, and then by its pattern. */
export function compareFound(a: Found, b: Found, precedence: Precedence): number {
  return a.vhost - b.vhost || compareEntries(a.entry, b.entry, precedence);
}

/** A scope's `notFound` handler. The default handler has no scope. */
export interface ScopeNotFound extends NotFoundInfo {
  readonly scope: ScopeNode | undefined;
}

/** Why no route runs, and what answers instead. */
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
export interface Plan extends PlanInfo {
  readonly steps: readonly Step[];
  /** The handler, if nothing else runs. */
  readonly onlyHandler: MiddlewareHandler | undefined;
  /**
   * How the fast path gets the captures. `"recorded"`: from the positions that the walk recorded.
   * `"checked"`: by first checking the path and then matching it again, which wildcards, fields and
   * checks need. `"never"`: the pattern has text such as `?`, which cannot be matched in a raw URL.
   */
  readonly fastPath: "recorded" | "checked" | "never";
  /**
   * The index of the first step after the middleware. The `beforeServe` hooks run before this step,
   * and the `afterServe` hooks after the rest of the chain.
   */
  readonly handlersAt: number;
  /** `undefined` if no hook matches. */
  readonly hooks: Hooks | undefined;
  /** Nearest scope first. */
  readonly onError: readonly ErrorHandler[];
  readonly notFound: readonly ScopeNotFound[];
  readonly miss: Miss | undefined;
  /** The value of `c.req.path`, if a different spelling of the request's path is served. */
  readonly path: string | undefined;
  readonly app: App;
  /** The interceptors that the plan was made for. */
  readonly interceptors: readonly RegistryEntry[];
  /** The plan is valid while its target's virtual host has this version. */
  readonly version: number;
  /** Only in the plan for a file's guards: the steps that the request had already passed. */
  readonly passed?: readonly Step[];
}

/** The router that a plan belongs to. */
export interface App extends AppInfo {
  readonly registry: Registry;
  readonly settings: Settings;
  notFoundHandlers(exchange: Planned): readonly ScopeNotFound[];
}

/** An exchange whose plan has the full `Plan` type. */
export type Planned = Exchange<Plan, readonly VirtualHost[]>;

/** Returns the exchange behind `c`. This is where a user's `c` is cast to its internal type. */
export function internalsOf(c: Context): Planned {
  return exchangeOf(c as RequestContext) as Planned;
}

/** What a request resolved to, before middleware and hooks are matched. */
export interface Outcome {
  /** The route that runs or that the miss is about; for a 404, the scope that owns it. */
  readonly target: RegistryEntry<Registration | ScopeNode>;
  /** The path that `target` matched. */
  readonly matched: string;
  /** The spelling that is served instead of the request's path. It becomes `c.req.path`. */
  readonly servedAs?: string;
  /** A second path whose middleware and hooks run, in addition to those of the request's path. */
  readonly alsoGuarded?: string;
  readonly miss?: Miss;
  /** The route that a CORS preflight asks about, if a broader route is about to answer it. */
  readonly asked?: Found;
}
