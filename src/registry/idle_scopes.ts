/**
 * Warns about a likely mistake: `group(…).use(guard)`, and then a second `group(…)` for the routes.
 * They look like one scope but are two, so the guard does not run for those routes.
 */
import type { ScopeNode } from "./registration.ts";
import { servesFiles } from "./traits.ts";
import type { VirtualHost } from "./virtual_host.ts";

const warned = /* @__PURE__ */ new WeakSet<ScopeNode>();

/**
 * Warns once about each scope that has middleware and no routes, if another scope with the same
 * host and prefix has routes.
 */
export function warnOfIdleScopes({ scopes: { entries } }: VirtualHost): void {
  const idle = entries.filter(({ owner }) => owner.middleware.length > 0 && !hasRoutes(owner));
  if (idle.length === 0) return;
  const busy = new Set(entries.filter(({ owner }) => hasRoutes(owner)).map(({ key }) => key));
  for (const { owner, key, host } of idle) {
    if (!busy.has(key) || warned.has(owner) || isSiteWithFiles(owner)) continue;
    warned.add(owner);
    console.warn(
      `Wayfork: the middleware on "${host?.source ?? ""}${owner.prefix.source || "/"}" guards no ` +
        `route, as each group() or domain() is a new scope. Add the routes to that scope, or write use("/*", …).`,
    );
  }
}

/** Such a scope needs no routes, because its middleware guards its files. */
function isSiteWithFiles({ notFound, parent, prefix }: ScopeNode): boolean {
  const isAtTopOfDomain = parent?.hosts && parent.prefix.segments.length === prefix.segments.length;
  return Boolean(isAtTopOfDomain && notFound && servesFiles(notFound));
}

function hasRoutes({ registrations, children }: ScopeNode): boolean {
  return registrations.some(({ kind }) => kind === "route") || [...children].some(hasRoutes);
}
