/** Detects conflicts between a new route and earlier ones. */
import { methodsOverlap } from "../pattern/methods.ts";
import { overlap } from "../pattern/overlap.ts";
import { hasWildcard } from "../pattern/pattern.ts";
import { describeRoute, duplicateError } from "../tree/duplicates.ts";
import { compareEntries, type Precedence } from "../tree/entry.ts";
import { OverlapIndex } from "../tree/overlap_index.ts";
import type { RegistryEntry } from "./entries.ts";
import { type Registration, takesNext } from "./registration.ts";

/** The routes of one virtual host, indexed for comparing a new route with them. */
export class EarlierRoutes {
  /** The latest route of each method and shape, by its `key`. */
  readonly latest: Map<string, RegistryEntry> = new Map();
  /**
   * The routes whose last handler takes `next`. Their author expects `next()` to reach later
   * routes.
   */
  readonly takingNext: OverlapIndex<RegistryEntry> = new OverlapIndex();

  add(route: RegistryEntry): void {
    this.latest.set(route.key, route);
    if (takesNext(route.owner)) this.takingNext.add(route);
  }
}

/**
 * Throws if one of `routes` is a duplicate, or hides a fallback. Otherwise returns a warning for
 * each earlier route whose `next()` would reach one of `routes` on Hono, but does not here.
 * `earlierThan` returns a route's virtual host, followed by the broader ones.
 */
export function checkConflicts(
  routes: readonly RegistryEntry[],
  earlierThan: (route: RegistryEntry) => readonly { readonly earlier: EarlierRoutes }[],
  precedence: Precedence,
): string[] {
  const added = routes.length > 1 ? new Map<string, RegistryEntry>() : undefined;
  const warnings: string[] = [];
  const warned = new Set<Registration>();
  routes.forEach((route, i) => {
    const vhosts = earlierThan(route);
    const same = added?.get(route.key) ?? vhosts[0]!.earlier.latest.get(route.key);
    if (same && !takesNext(same.owner)) throw duplicateError(route, same);
    added?.set(route.key, route);

    if (i > 0 && route.owner !== routes[i - 1]!.owner) warned.clear();
    for (const { earlier: { takingNext } } of vhosts) {
      if (takingNext.isEmpty) continue;
      for (const earlier of takingNext.near(route.variant.segments).flat()) {
        const warning = !warned.has(earlier.owner) && compare(route, earlier, precedence);
        if (!warning) continue;
        warned.add(earlier.owner);
        warnings.push(`Wayfork: ${warning}`);
      }
    }
  });
  return warnings;
}

/**
 * Returns the warning, if any, for `route` and an earlier route that takes `next`. Throws if
 * `route` hides a fallback.
 */
function compare(
  route: RegistryEntry,
  earlier: RegistryEntry,
  precedence: Precedence,
): string | undefined {
  const overlaps = methodsOverlap(route.method, earlier.method) &&
    overlap(earlier.variant, route.variant) !== "never";
  if (!overlaps || route.key === earlier.key) return undefined;
  const isFallback = hasWildcard(earlier.variant);
  const [first, second] = [describeRoute(earlier), describeRoute(route)];

  if (!outranks(route, earlier, precedence)) {
    return isFallback
      ? `${first} takes "next", but that leads to the 404 and not to ${second}. Add that handler to its chain too.`
      : undefined;
  }
  const text = `${first} takes "next", but does not run for the more specific ${second}`;
  if (isFallback) {
    throw new Error(`${text}, add a fallback after all routes, or a guard with use()`);
  }
  return `${text}. Add a guard with use(), or the more specific route first.`;
}

function outranks(route: RegistryEntry, earlier: RegistryEntry, precedence: Precedence): boolean {
  const [shape, earlierShape] = [route.host?.shape, earlier.host?.shape];
  // The earlier route's host was found by matching this route's host shape, so it is the broader
  // one. The exception is a capture, which beats a wildcard.
  if (shape !== earlierShape) return !(shape![0] === "*" && earlierShape?.[0] === "{");
  return compareEntries({ ...route, order: Infinity }, earlier, precedence) < 0;
}
