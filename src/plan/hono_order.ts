/** The two cases where registration order decides, for routes and middleware from a Hono app. */
import type { RegistryEntry } from "../registry/entries.ts";
import type { Registration } from "../registry/registration.ts";
import type { Table } from "../tree/table.ts";
import type { Outcome } from "./plan.ts";

/** Whether `middleware` comes from Hono, and was registered after the route that answers. */
export function comesTooLate(middleware: Registration, { target, miss, asked }: Outcome): boolean {
  if (!middleware.fromHono || miss) return false;
  let route = target as RegistryEntry;
  while (route.continuation) route = route.continuation;
  // A CORS preflight needs its target route's middleware, even if an outer catch-all answers it.
  if (
    asked && route.owner.scope !== middleware.scope && asked.entry.owner.order > middleware.order
  ) {
    return false;
  }
  return route.owner.order < middleware.order;
}

/**
 * Returns the route that answers instead of `best`: the first matching route of the same Hono app.
 * Under the default precedence that is known to be `best` itself, but under `"depth"` it may not
 * be.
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
