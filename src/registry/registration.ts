/** What has been registered on a router, as plain data. */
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
  /** The full prefix, including the prefixes of the scope's ancestors. */
  readonly prefix: Pattern;
  /** The part of the prefix that this scope adds, exactly as it was written. */
  readonly written: Pattern;
  readonly hosts: readonly HostPattern[] | undefined;
  /** Middleware that `use` added without a pattern. It applies by scope, so no table holds it. */
  readonly middleware: Registration[];
  readonly children: Set<ScopeNode>;
  /** Everything that was registered directly on this scope. */
  readonly registrations: Registration[];
  notFound?: NotFoundHandler;
  methodNotAllowed?: NotFoundHandler;
  onError?: ErrorHandler;
  /** The `maxBodySize` option of a router or sub-router, if it was set. */
  maxBodySize?: number;
}

/** A route, a middleware or a hook. */
export interface Registration {
  readonly kind: "route" | "middleware" | HookPhase;
  readonly scope: ScopeNode;
  readonly methods: readonly string[];
  /**
   * The full pattern, including the scope's prefix. `undefined` for middleware without a pattern.
   */
  readonly pattern: Pattern | undefined;
  /** The pattern without the scope's prefix, if the user wrote one. */
  readonly written: Pattern | undefined;
  /**
   * The text that `written` was parsed from. `written.source` differs from it: it has `/*` for `*`,
   * and leaves out defaults.
   */
  readonly text: string | undefined;
  readonly hosts: readonly HostPattern[] | undefined;
  /** Only a route has more than one. */
  readonly handlers: readonly MiddlewareHandler[];
  /**
   * Set if the registration was copied from a Hono app. Its pattern then matches what it matched in
   * Hono, and if it is middleware, it does not run for routes that were registered before it.
   */
  readonly fromHono?: { variantsOf(pattern: Pattern): Variant[] };
  /** The position among all registrations. `Registry.add` sets it. */
  order: number;
}

/**
 * Creates a child of `parent`, or a root. The scope takes effect once it is added to a registry.
 */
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

/**
 * The pattern to show for a registration. Middleware without one shows its scope's prefix and `/*`.
 */
export function patternOf({ pattern, scope }: Registration): string {
  return pattern ? pattern.source || "/" : `${scope.prefix.source}/*`;
}

/** The variants to match for a registration. `pattern` is that registration's pattern. */
export function variantsFor({ kind, fromHono }: Registration, pattern: Pattern): Variant[] {
  if (fromHono) return fromHono.variantsOf(pattern);
  return kind === "middleware" ? middlewareVariantsOf(pattern) : variantsOf(pattern);
}

/** Whether the last handler of a route declares the parameter `next`. */
export function takesNext({ handlers }: Registration): boolean {
  return handlers[handlers.length - 1]!.length > 1;
}
