/** How a new route stands to earlier ones. */
import { serves } from "../pattern/methods.ts";
import { overlap } from "../pattern/overlap.ts";
import { isWildcard } from "../pattern/segment.ts";
import { describeRoute, duplicateError } from "../tree/duplicates.ts";
import { compareEntries, type Precedence } from "../tree/entry.ts";
import type { RegistryEntry } from "./entries.ts";
import { type Registration, takesNext } from "./registration.ts";
import type { Registry } from "./registry.ts";

/** The routes of one virtual host that a later route can conflict with. */
export class Conflicts {
  /** The latest route of each shape. */
  readonly #latest = new Map<string, RegistryEntry>();
  /** The routes whose last handler takes `next`. Their author expects later routes to follow them. */
  readonly open: RegistryEntry[] = [];

  add(route: RegistryEntry): void {
    this.#latest.set(route.key, route);
    if (takesNext(route.owner)) this.open.push(route);
  }

  sameShapeAs(route: RegistryEntry): RegistryEntry | undefined {
    return this.#latest.get(route.key);
  }
}

/**
 * Throws if one of `routes` repeats a shape, or hides a fallback. Gives a warning for each other
 * earlier route whose `next()` would lead to one of them on Hono, but does not here.
 */
export function checkConflicts(
  routes: readonly RegistryEntry[],
  { hosts, anyHost }: Registry,
  precedence: Precedence,
): string[] {
  const added = routes.length > 1 ? new Conflicts() : undefined;
  const warnings: string[] = [];
  const warned: Registration[] = [];
  routes.forEach((route, i) => {
    const { host } = route;
    const own = (host ? hosts.get(host) : anyHost)?.conflicts;
    const same = added?.sameShapeAs(route) ?? own?.sameShapeAs(route);
    if (same && !takesNext(same.owner)) throw duplicateError(route, same);
    added?.add(route);

    if (route.owner !== routes[i - 1]?.owner) warned.length = 0;
    const check = (earlier: RegistryEntry): void => {
      const warning = !warned.includes(earlier.owner) && compare(route, earlier, precedence);
      if (!warning) return;
      warned.push(earlier.owner);
      warnings.push(`Wayfork: ${warning}`);
    };
    // Read as a host, a pattern's shape finds its own virtual host and the broader ones.
    if (host) hosts.match(host.shape).forEach(({ conflicts }) => conflicts.open.forEach(check));
    else own!.open.forEach(check);
  });
  return warnings;
}

/** The warning for `route` beside an earlier route that takes `next`, if there is one. */
function compare(
  route: RegistryEntry,
  earlier: RegistryEntry,
  precedence: Precedence,
): string | undefined {
  const meet = (serves(route.method, earlier.method) || serves(earlier.method, route.method)) &&
    overlap(earlier.variant, route.variant) !== "never";
  if (!meet || route.key === earlier.key) return undefined;
  const isFallback = earlier.variant.segments.some(isWildcard);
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
  const [own, other] = [route.host?.shape, earlier.host?.shape];
  // Of the hosts that were found by its shape, only a capture can beat a wildcard.
  if (own !== other) return !(own![0] === "*" && other?.[0] === "{");
  return compareEntries({ ...route, order: Infinity }, earlier, precedence) < 0;
}
