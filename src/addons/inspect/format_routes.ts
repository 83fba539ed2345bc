import type { Untyped } from "../../context/types.ts";
import type { Dispatcher } from "../../dispatch/dispatcher.ts";
import { lineage } from "../../dispatch/plan.ts";
import type { Binding, Registration, Registry } from "../../dispatch/registry.ts";
import { type Form, formsOf } from "../../pattern/form.ts";
import type { HostPattern } from "../../pattern/host_pattern.ts";
import { serves } from "../../pattern/methods.ts";
import { overlap } from "../../pattern/overlap.ts";
import { STAR } from "../../pattern/pattern.ts";
import { linesOf, type RouteInfo, type Router } from "../../router/router.ts";
import { compareEntries } from "../../tree/entry.ts";
import { align, dispatcherOf, nameOf } from "./text.ts";

/**
 * A table of all that `app` has registered, in order. It marks a route that a higher-ranked twin
 * makes unreachable, and middleware that covers no route.
 *
 * @example
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { formatRoutes, Router } from "wayfork";
 *
 * const app = new Router().use("/admin", (_c, next) => next());
 * app.get("/admin/users", (c) => c.json([]));
 *
 * assertStringIncludes(formatRoutes(app), "covers no route");
 * ```
 */
export function formatRoutes(app: Router<Untyped, Untyped>): string {
  const dispatcher = dispatcherOf(app);
  const { registry } = dispatcher;
  const rivals = findRivals(dispatcher);
  const rows = registry.registrations.flatMap((registration) => {
    const idle = registration.kind === "middleware" && !coversRoute(registration, registry);
    return linesOf(registration).map((line) => {
      const { host = "*", method, priority, pattern, handler, kind } = line;
      const note = idle ? "! covers no route" : unreachable(line, rivals.get(registration));
      return [host, method, `${priority}`, pattern, nameOf(handler), kind, note];
    });
  });
  return align([["HOST", "METHOD", "PRIORITY", "PATTERN", "HANDLER", "KIND"], ...rows]).join("\n");
}

/** A route's binding, and the one that takes all its requests, if there is one. */
type Rivalry = readonly [own: Binding, rival: Binding | undefined];

function unreachable({ method, host }: RouteInfo, rivalries: readonly Rivalry[] = []): string {
  const forms = rivalries.filter(([own]) => own.method === method && own.host?.source === host);
  const rival = forms.every(([, rival]) => rival) && forms[0]?.[1];
  return rival ? `! unreachable: ${rival.method} ${rival.form.pattern.source} wins` : "";
}

function findRivals({ registry, settings }: Dispatcher): Map<Registration, Rivalry[]> {
  const rivalries = new Map<Registration, Rivalry[]>();
  for (const { routes } of [registry.anyHost, ...registry.hosts.values()]) {
    const twins = new Map<string, Binding[]>();
    for (const entry of routes.entries) append(twins, twinKey(entry.form), entry);
    for (const entry of routes.entries) {
      const key = twinKey(entry.form);
      // The second kind of twin has a final wildcard more, and wins under the "depth" precedence.
      const rival = [...twins.get(key)!, ...twins.get(`${key}/${STAR.shape}`) ?? []].find((twin) =>
        serves(twin.method, entry.method) && compareEntries(twin, entry, settings.precedence) < 0
      );
      append(rivalries, entry.owner, [entry, rival]);
    }
  }
  return rivalries;
}

/** Equal for forms that match the same paths: the shape, with `:name` spelt as `{name}`. */
function twinKey(form: Form): string {
  return form.shape.replaceAll("%:{", "%{");
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

function coversRoute(
  { scope, pattern, methods, hosts }: Registration,
  registry: Registry,
): boolean {
  const covers = pattern && formsOf(pattern);
  return registry.registrations.some((route) => {
    if (route.kind !== "route") return false;
    if (!covers) return lineage(route.scope).includes(scope);
    // Every route has an automatic OPTIONS.
    return methods.some((a) =>
      a === "OPTIONS" || route.methods.some((b) => serves(a, b) || serves(b, a))
    ) &&
      mayShareHost(hosts, route.hosts) &&
      formsOf(route.pattern!).some((form) => covers.some((c) => overlap(c, form) !== "never"));
  });
}

function mayShareHost(a?: readonly HostPattern[], b?: readonly HostPattern[]): boolean {
  if (!a || !b || [...a, ...b].some(({ shape }) => /[*{]/.test(shape))) return true;
  return a.some(({ shape }) => b.some((other) => other.shape === shape));
}
