/** How a new route stands to earlier ones. */
import type { HostPattern } from "../pattern/host_pattern.ts";
import { serves } from "../pattern/methods.ts";
import { overlap } from "../pattern/overlap.ts";
import { isWildcard } from "../pattern/segment.ts";
import { describeRoute, duplicateError, shapeKey } from "../tree/duplicates.ts";
import { compareEntries, type Precedence } from "../tree/entry.ts";
import type { RegistryEntry } from "./entries.ts";
import { type Registration, takesNext } from "./registration.ts";

/** The routes of one virtual host that a later route can conflict with. */
export class Conflicts {
  /** The latest route of each shape. */
  readonly #latest = new Map<string, RegistryEntry>();
  /** The routes whose last handler takes `next`. Their author expects later routes to follow them. */
  readonly open: RegistryEntry[] = [];

  add(route: RegistryEntry): void {
    this.#latest.set(shapeKey(route), route);
    if (takesNext(route.owner)) this.open.push(route);
  }

  sameShapeAs(route: RegistryEntry): RegistryEntry | undefined {
    return this.#latest.get(shapeKey(route));
  }
}

/**
 * Throws if one of `routes` repeats a shape, or hides a fallback. Gives a warning for each other
 * earlier route that takes `next` and that one of them outranks. Hono would run that route first.
 */
export function checkConflicts(
  routes: readonly RegistryEntry[],
  conflictsOf: (host: HostPattern | undefined) => Conflicts | undefined,
  precedence: Precedence,
): string[] {
  const added = routes.length > 1 ? new Conflicts() : undefined;
  const warnings: string[] = [];
  const warned: Registration[] = [];
  routes.forEach((route, i) => {
    const own = conflictsOf(route.host);
    const same = added?.sameShapeAs(route) ?? own?.sameShapeAs(route);
    if (same && !takesNext(same.owner)) throw duplicateError(route, same);
    added?.add(route);

    if (route.owner !== routes[i - 1]?.owner) warned.length = 0;
    const check = (earlier: RegistryEntry): void => {
      if (warned.includes(earlier.owner) || !outranks(route, earlier, precedence)) return;
      const text = `${
        describeRoute(earlier)
      } takes "next", but does not run for the more specific ${describeRoute(route)}`;
      if (earlier.variant.segments.some(isWildcard)) {
        throw new Error(`${text}, add a fallback after all routes, or a guard with use()`);
      }
      warned.push(earlier.owner);
      warnings.push(`Wayfork: ${text}. Add a guard with use(), or the more specific route first.`);
    };
    own?.open.forEach(check);
    if (route.host) conflictsOf(undefined)!.open.forEach(check);
  });
  return warnings;
}

/** Whether `route` may take a request that `earlier` matches too. */
function outranks(route: RegistryEntry, earlier: RegistryEntry, precedence: Precedence): boolean {
  return (serves(route.method, earlier.method) || serves(earlier.method, route.method)) &&
    overlap(earlier.variant, route.variant) !== "never" &&
    (!route.host !== !earlier.host ||
      compareEntries({ ...route, order: Infinity }, earlier, precedence) < 0);
}
