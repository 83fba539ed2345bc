/**
 * In Hono, routes and middleware are the same thing: functions that are matched by path and run in
 * order of registration. Wayfork runs middleware that way too, if it has a pattern and its scope is
 * at least as deep as that of the middleware before it. So any registration can be rewritten as a
 * `use` that does here what it did on Hono. This file works out those rewrites.
 */
import { ALL } from "../../pattern/methods.ts";
import type { Registration } from "../../registry/registration.ts";
import { endsAtChosenRoute } from "./causes.ts";
import { type Comparison, isRoute, ownersOf } from "./comparisons.ts";

/** A call of `use` that takes the place of a registration. */
export interface Rewrite {
  readonly registration: Registration;
  /** Whether it gets a pattern, if it has none. */
  readonly byPath: boolean;
  /** How many scopes deeper it has to be nested. */
  readonly deeper: number;
  /** The routes that answer before it on Hono. */
  readonly skips: readonly string[];
}

export class Rewrites {
  /** What Hono runs before each registration, for any request. */
  readonly #before = new Map<Registration, Set<Registration>>();
  /**
   * The routes to skip, by `handlers`. All copies of a sub-router's registration share that array,
   * just as they share one line of source.
   */
  readonly #skips = new Map<Registration["handlers"], Set<string>>();
  /** The new depth of each registration that has to be matched by path. */
  readonly #depths = new Map<Registration, number>();

  /** Plans a rewrite for each of `misplaced`, and for everything that has to change with them. */
  constructor(comparisons: readonly Comparison[], misplaced: Iterable<Registration>) {
    for (const own of misplaced) this.#depths.set(own, own.scope.depth);
    comparisons.forEach((comparison) => this.#record(comparison));
    while (this.#addDependents());
  }

  /** The rewrites that are only safe together with that of `own`, in order of registration. */
  around(own: Registration): Rewrite[] {
    const linked = new Set([own]);
    for (const one of this.#depths.has(own) ? linked : []) {
      for (const other of this.#depths.keys()) {
        if (this.#precedes(one, other) || this.#precedes(other, one)) linked.add(other);
      }
    }
    return [...linked].sort((a, b) => a.order - b.order).map((registration) => {
      const { scope: { depth }, handlers } = registration;
      return {
        registration,
        byPath: this.#depths.has(registration),
        deeper: (this.#depths.get(registration) ?? depth) - depth,
        skips: [...this.#skips.get(handlers) ?? []],
      };
    });
  }

  #precedes(first: Registration, second: Registration): boolean {
    return this.#before.get(second)?.has(first) ?? false;
  }

  #record(comparison: Comparison): void {
    const ran = ownersOf(comparison.hono.calls);
    ran.forEach((own, i) => addAll(this.#before, own, ran.slice(0, i)));
    for (const own of comparison.hono.chain.slice(ran.length)) {
      if (endsAtChosenRoute(comparison)) {
        addAll(this.#skips, own.handlers, [comparison.route!]);
      } else if (!isRoute(own)) {
        // It does not run for this request only because it comes after the function that answers.
        addAll(
          this.#before,
          own,
          ran.filter((earlier) => !isRoute(earlier) || this.#depths.has(earlier)),
        );
      }
    }
  }

  /**
   * A rewrite must not let a function run without one that Hono runs before it, because that one
   * may be its guard. Adds the rewrites that this requires, and returns whether it added any.
   */
  #addDependents(): boolean {
    const depths = this.#depths;
    const depthOf = (own: Registration): number => depths.get(own) ?? own.scope.depth;
    let changed = false;
    for (const [own, before] of this.#before) {
      for (const earlier of before) {
        if (depths.has(own) && !depths.has(earlier) && !isMatchedByPath(earlier)) {
          depths.set(earlier, depthOf(earlier));
          changed = true;
        }
        const isConcerned = depths.has(own) || (depths.has(earlier) && !isRoute(own));
        if (isConcerned && depthOf(own) < depthOf(earlier)) {
          depths.set(own, depthOf(earlier));
          changed = true;
        }
      }
    }
    return changed;
  }
}

/** The code of a rewrite, with `…` for each function. `list` formats a list of routes. */
export function sourceOf(
  { registration: { handlers, methods, scope, text, written }, byPath, deeper, skips }: Rewrite,
  list: (routes: readonly string[]) => string,
): string {
  let functions = handlers.map(() => "…");
  let pattern = text ?? (byPath ? "/*" : undefined);
  if (byPath && (written?.source === "" || written?.source.endsWith("/"))) {
    // In `use`, a final slash means the whole prefix. A wildcard that must be empty matches only
    // the path, with or without its final slash.
    const isPrefix = written.source.length <= 1;
    if (!isPrefix || scope.prefix.segments.length > 0) {
      const isOtherSpelling = `${isPrefix ? "" : "!"}c.req.path.endsWith("/")`;
      functions = [`except((c) => ${isOtherSpelling}, ${functions.join(", ")})`];
    }
    pattern = `${written.source || "/"}*rest{^$}`;
  }
  if (skips.length > 0) functions = functions.map((own) => `skip(${list(skips)}, ${own})`);

  const withoutHead = methods.filter((method) => method !== "HEAD");
  const rule = methods.includes(ALL) ? pattern : `${withoutHead.join()}:${pattern}`;
  const parts = rule === undefined ? functions : [JSON.stringify(rule), ...functions];
  return `${'basePath("/").'.repeat(deeper)}use(${parts.join(", ")})`;
}

/**
 * Whether `own` is already matched by path. The router's own middleware runs for every request, so
 * it needs no pattern.
 */
function isMatchedByPath(own: Registration): boolean {
  return !isRoute(own) && (own.pattern !== undefined || own.scope.depth === 0);
}

function addAll<K, V>(sets: Map<K, Set<V>>, key: K, values: readonly V[]): void {
  const set = sets.get(key) ?? new Set();
  sets.set(key, set);
  values.forEach((value) => set.add(value));
}
