/** The two places where the order of registration decides, for what was copied from a Hono app. */
import type { RegistryEntry } from "../registry/entries.ts";
import type { Registration } from "../registry/registration.ts";
import type { Table } from "../tree/table.ts";
import type { Outcome } from "./plan.ts";

/** Whether `middleware` comes from Hono, and was registered after the route that answers. */
export function comesTooLate(middleware: Registration, { target, miss, asked }: Outcome): boolean {
  if (!middleware.fromHono || miss) return false;
  let route = target as RegistryEntry;
  while (route.continuation) route = route.continuation;
  // A preflight needs the middleware of the route that it asks about, also behind an outer catch-all.
  if (
    asked && route.owner.scope !== middleware.scope && asked.entry.owner.order > middleware.order
  ) {
    return false;
  }
  return route.owner.order < middleware.order;
}

/**
 * The route that answers in place of `best`: the first of the same Hono app that matches. That is
 * known to be the best one under the default precedence, but it may not be under `"depth"`.
 */
export function firstOfItsApp(
  best: RegistryEntry,
  routes: Table<RegistryEntry>,
  method: string,
  path: string,
): RegistryEntry {
  if (!routes.byDepth || !best.owner.fromHono) return best;
  return routes.findAll(method, path)
    .filter(({ owner }) => owner.fromHono && owner.scope === best.owner.scope)
    .reduce((first, next) => next.owner.order < first.owner.order ? next : first, best);
}
