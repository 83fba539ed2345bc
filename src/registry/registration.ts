/** What a router has been told, as plain data. */
import type { ErrorHandler, MiddlewareHandler, NotFoundHandler } from "../context/types.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";
import { asPrefix, join, type Pattern } from "../pattern/pattern.ts";
import { middlewareVariantsOf, type Variant, variantsOf } from "../pattern/variant.ts";

/** The phases of a request at which hooks run, in order. */
export const PHASES = ["beforeServe", "afterServe", "beforeOutput", "afterOutput"] as const;

/** A phase of a request at which hooks run. */
export type HookPhase = typeof PHASES[number];

/** A router, group or domain. */
export interface ScopeNode {
  readonly parent: ScopeNode | undefined;
  readonly depth: number;
  /** With those of its ancestors in front. */
  readonly prefix: Pattern;
  /** Its own part of the prefix, exactly as it was written. */
  readonly written: Pattern;
  readonly hosts: readonly HostPattern[] | undefined;
  /** What `use` added without a pattern. It goes by scope, so no table holds it. */
  readonly middleware: Registration[];
  readonly children: Set<ScopeNode>;
  /** All that was registered on it, and not on a child. */
  readonly registrations: Registration[];
  notFound?: NotFoundHandler;
  methodNotAllowed?: NotFoundHandler;
  onError?: ErrorHandler;
  /** For a router or a sub-router, the option of this name if it was given. */
  maxBodySize?: number;
}

/** A route, a middleware or a hook. */
export interface Registration {
  readonly kind: "route" | "middleware" | HookPhase;
  readonly scope: ScopeNode;
  readonly methods: readonly string[];
  /** With the scope's prefix in front. `undefined` for middleware that goes by scope. */
  readonly pattern: Pattern | undefined;
  /** Its own part of the pattern, if a user wrote that. */
  readonly written: Pattern | undefined;
  /** The text that `written` was parsed from. Its source has `/*` for `*`, and no defaults. */
  readonly text: string | undefined;
  readonly hosts: readonly HostPattern[] | undefined;
  /** Only a route has more than one. */
  readonly handlers: readonly MiddlewareHandler[];
  /**
   * Set if it was copied from a Hono app. Its pattern then matches what it did there, and as
   * middleware it does not run for earlier routes.
   */
  readonly fromHono?: { variantsOf(pattern: Pattern): Variant[] };
  /** Its place among all registrations, set when it is added. */
  order: number;
}

/** A child of `parent`, or a root. It takes effect once it is added to a registry. */
export function createScope(
  parent: ScopeNode | undefined,
  written: Pattern,
  hosts: readonly HostPattern[] | undefined,
): ScopeNode {
  const prefix = parent ? join(parent.prefix, asPrefix(written)) : written;
  return {
    parent,
    depth: parent ? parent.depth + 1 : 0,
    prefix,
    written,
    hosts,
    middleware: [],
    children: new Set(),
    registrations: [],
  };
}

/** `scope` and its ancestors, nearest first. */
export function scopeChain(scope: ScopeNode): ScopeNode[] {
  return scope.parent ? [scope, ...scopeChain(scope.parent)] : [scope];
}

/** The pattern to show for a registration. For middleware that goes by scope, the scope's. */
export function patternOf({ pattern, scope }: Registration): string {
  return pattern ? pattern.source || "/" : `${scope.prefix.source}/*`;
}

/** The variants in which `registration` matches `pattern`, which is its own. */
export function variantsFor({ kind, fromHono }: Registration, pattern: Pattern): Variant[] {
  if (fromHono) return fromHono.variantsOf(pattern);
  return kind === "middleware" ? middlewareVariantsOf(pattern) : variantsOf(pattern);
}

/** Whether the last handler of a route declares the parameter `next`. */
export function takesNext({ handlers }: Registration): boolean {
  return handlers[handlers.length - 1]!.length > 1;
}
