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
  /** For a route that continues another's chain: its own scopes' handlers of errors. */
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
export interface Plan extends PlanInfo {
  readonly steps: readonly Step[];
  /** The handler, if nothing else runs. */
  readonly onlyHandler: MiddlewareHandler | undefined;
  /**
   * How a match inside a URL gets its captures: as the walk `noted` them, or from a path that is
   * `checked` first, for wildcards, fields and checks. Text such as `?` can `never` match there.
   */
  readonly inPlace: "noted" | "checked" | "never";
  /** The index of the first step after the middleware. The serve phases lie around it. */
  readonly handlersAt: number;
  /** `undefined` if no hook matches. */
  readonly hooks: Hooks | undefined;
  /** Nearest scope first. */
  readonly onError: readonly ErrorHandler[];
  readonly notFound: readonly ScopeNotFound[];
  readonly miss: Miss | undefined;
  /** The spelling that is served in place of the request's, as `c.req.path`. */
  readonly path: string | undefined;
  readonly app: App;
  /** The interceptors that it was made for. */
  readonly interceptors: readonly RegistryEntry[];
  /** It is valid while its target's virtual host has this version. */
  readonly version: number;
  /** In the plan of a file's guards: the steps that let the request through before it began. */
  readonly passed?: readonly Step[];
}

/** The router that a plan belongs to. */
export interface App extends AppInfo {
  readonly registry: Registry;
  readonly settings: Settings;
  notFoundHandlers(exchange: Planned): readonly ScopeNotFound[];
}

/** The record of a request, with the whole of its plan. */
export type Planned = Exchange<Plan, readonly VirtualHost[]>;

/** The one place where a user's `c` is taken for what it is. */
export function internalsOf(c: Context): Planned {
  return exchangeOf(c as RequestContext) as Planned;
}

/** What a request resolved to, before middleware and hooks are looked for. */
export interface Outcome {
  /** The route that runs or that the miss is about; for a 404, the scope that owns it. */
  readonly target: RegistryEntry<Registration | ScopeNode>;
  /** The path that `target` matched. */
  readonly matched: string;
  /** The spelling that is served in place of the request's path, and becomes `c.req.path`. */
  readonly servedAs?: string;
  /** A second path whose middleware and hooks run, beside those of the request's. */
  readonly alsoGuarded?: string;
  readonly miss?: Miss;
  /** The route that a preflight asks about, where a broader route is about to answer it. */
  readonly asked?: Found;
}
