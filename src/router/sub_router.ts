import { type HostPattern, isExact } from "../pattern/host_pattern.ts";
import { join, type Pattern } from "../pattern/pattern.ts";
import { createScope, type ScopeNode } from "../registry/registration.ts";
import type { Registry } from "../registry/registry.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";

/** Copies everything in `source` into `target`, as a group of `parent` at `prefix`. */
export function copyRouter(
  target: Registry,
  parent: ScopeNode,
  prefix: Pattern,
  source: Registry,
): void {
  if (source === target) throw new TypeError("a router cannot be routed into itself");
  checkSameFallback(target, source);
  const copies = new Map<ScopeNode | undefined, ScopeNode>();
  for (const scope of source.scopes) {
    const { notFound, methodNotAllowed, onError, maxBodySize } = scope;
    const above = copies.get(scope.parent) ?? parent;
    const copy = createScope(
      above,
      scope.parent ? scope.written : prefix,
      hostsWithin(parent, scope.hosts),
    );
    copies.set(scope, { ...copy, notFound, methodNotAllowed, onError, maxBodySize });
  }
  const whole = copies.get(source.root)!.prefix;
  const registrations = [...source.registrations].map((registration) => ({
    ...registration,
    scope: copies.get(registration.scope)!,
    pattern: registration.pattern && join(whole, registration.pattern),
    hosts: hostsWithin(parent, registration.hosts),
  }));
  target.add(parent, registrations, [...copies.values()]);
  source.sealed = true;
}

/**
 * Refuses a sub-router whose domains were written for a different `domainFallback`. Changing the
 * setting could stop the guards of one domain from covering the routes of another.
 */
function checkSameFallback(target: Registry, source: Registry): void {
  if (source.domainFallback === target.domainFallback) return;
  // A rule for an exact host means the same under both settings. A rule for a wildcard does not.
  const hasDomain = ({ scopes, pattern }: VirtualHost): boolean =>
    scopes.entries.length > 0 || !isExact(pattern!);
  if (!source.hosts.values().some(hasDomain)) return;
  throw new TypeError(
    `the sub-router has domains under domainFallback: ${source.domainFallback}, and this router has ` +
      `${target.domainFallback}, give both routers the same setting`,
  );
}

/**
 * Returns the hosts for a registration or child of `scope`. If the scope has hosts, `hosts` must be
 * a subset of them.
 */
export function hostsWithin(
  scope: ScopeNode,
  hosts: readonly HostPattern[] | undefined,
): readonly HostPattern[] | undefined {
  if (!hosts || !scope.hosts) return hosts ?? scope.hosts;
  const allowed = new Set(scope.hosts.map((host) => host.source));
  const outside = hosts.find((host) => !allowed.has(host.source));
  if (!outside) return hosts;
  throw new TypeError(`"${outside.source}" is not a host of this domain, add it on the router`);
}
