import { type HostPattern, isExact, OTHER_HOSTS } from "../../pattern/host_pattern.ts";
import { methodsOverlap, serves } from "../../pattern/methods.ts";
import { overlap } from "../../pattern/overlap.ts";
import { STAR } from "../../pattern/pattern.ts";
import { type Variant, variantsOf } from "../../pattern/variant.ts";
import type { RegistryEntry } from "../../registry/entries.ts";
import type { Registration } from "../../registry/registration.ts";
import { linesOf, scopeChain, viewOf } from "../../router/addon_api.ts";
import type { AnyRouter } from "../../router/router.ts";
import { compareEntries, type Precedence } from "../../tree/entry.ts";
import { align, nameOf } from "./text.ts";

/**
 * Returns a table of everything that is registered on `app`, in order. It marks a route that is
 * unreachable because a higher-ranked route matches the same paths, and middleware that covers no
 * route.
 *
 * @example
 * ```ts
 * import { formatRoutes, Router } from "wayfork";
 *
 * const app = new Router().use("/admin", (_c, next) => next());
 * app.get("/admin/users", (c) => c.json([]));
 *
 * formatRoutes(app).includes("covers no route"); // => true
 * ```
 */
export function formatRoutes(app: AnyRouter): string {
  const { registrations, precedence, domainFallback, routeTables } = viewOf(app);
  const tables = routeTables().map(({ entries }) => entries);
  const rivals = new Map(tables.flatMap((routes) => findRivals(routes, precedence)));
  const routes = tables.flat();
  const lines = new Map<string, RegistryEntry[]>();
  for (const route of routes) {
    append(lines, lineKey(route.owner, route.method, route.host?.source), route);
  }

  const rows = registrations.flatMap((registration) => {
    const idle = registration.kind === "middleware" &&
      !coversRoute(registration, routes, domainFallback);
    return linesOf(registration).map(({ host, method, priority, pattern, handler, kind }) => {
      const variants = lines.get(lineKey(registration, method, host)) ?? [];
      const note = idle
        ? "! covers no route"
        : unreachable(variants.map((variant) => rivals.get(variant)));
      return [hostColumn(host), method, `${priority}`, pattern, nameOf(handler), kind, note];
    });
  });
  return align([["HOST", "METHOD", "PRIORITY", "PATTERN", "HANDLER", "KIND"], ...rows]).join("\n");
}

/** `*` alone stands for any host here, so the domain `"*"` needs more words. */
function hostColumn(host: string | undefined): string {
  return host === OTHER_HOSTS ? "* (other hosts)" : host ?? "*";
}

/** Equal for the variants that make one line of the table. */
function lineKey({ order }: Registration, method: string, host: string | undefined): string {
  return `${order} ${method} ${host ?? ""}`;
}

/** A line is unreachable if each of its variants has a rival. */
function unreachable(rivals: readonly (RegistryEntry | undefined)[]): string {
  const rival = rivals.every(Boolean) && rivals[0];
  return rival ? `! unreachable: ${rival.method} ${rival.variant.pattern.source} wins` : "";
}

/**
 * Pairs each route of one host with its rival, if it has one. A rival is a twin (a route that
 * matches the same paths) which wins all of the route's requests.
 */
function findRivals(
  routes: readonly RegistryEntry[],
  precedence: Precedence,
): [RegistryEntry, RegistryEntry | undefined][] {
  const twins = new Map<string, RegistryEntry[]>();
  for (const route of routes) append(twins, twinKey(route.variant), route);
  return routes.map((route) => {
    const key = twinKey(route.variant);
    // A twin may also have an extra wildcard at the end. It then wins under the "depth" precedence.
    const rival = [...twins.get(key)!, ...twins.get(`${key}/${STAR.shape}`) ?? []].find((twin) =>
      // An earlier route with the same method and shape is not a rival: this one continues its
      // chain.
      twin.key !== route.key && serves(twin.method, route.method) &&
      compareEntries(twin, route, precedence) < 0
    );
    return [route, rival];
  });
}

/** Equal for variants that match the same paths: the shape, with `:name` spelt as `{name}`. */
function twinKey(variant: Variant): string {
  return variant.shape.replaceAll("%:{", "%{");
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

function coversRoute(
  { scope, pattern, methods, hosts }: Registration,
  routes: readonly RegistryEntry[],
  domainFallback: boolean,
): boolean {
  if (!pattern) return routes.some(({ owner }) => scopeChain(owner.scope).includes(scope));
  const covers = variantsOf(pattern);
  return routes.some(({ method, host, variant }) =>
    // Every route has an automatic OPTIONS.
    methods.some((guarded) => guarded === "OPTIONS" || methodsOverlap(guarded, method)) &&
    covers.some((cover) => overlap(cover, variant) !== "never") &&
    (!host || !hosts ||
      hosts.some((guarded) =>
        guarded.shape === host.shape || (domainFallback && mayShareHost(guarded, host))
      ))
  );
}

function mayShareHost(a: HostPattern, b: HostPattern): boolean {
  if (a.source === OTHER_HOSTS || b.source === OTHER_HOSTS) return false;
  return !isExact(a) || !isExact(b);
}
