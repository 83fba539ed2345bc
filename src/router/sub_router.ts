import { type HostPattern, isExact } from "../pattern/host_pattern.ts";
import { join, type Pattern } from "../pattern/pattern.ts";
import { createScope, type ScopeNode } from "../registry/registration.ts";
import type { Registry } from "../registry/registry.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";

/** Copies all that `source` holds into `target`, as a group of `parent` at `prefix`. */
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

/** Under the other setting, the guards of one domain would stop covering another's routes. */
function checkSameFallback(target: Registry, source: Registry): void {
  if (source.domainFallback === target.domainFallback) return;
  // A rule for an exact host means the same under both settings, and one for a wildcard does not.
  const hasDomain = ({ scopes, pattern }: VirtualHost): boolean =>
    scopes.entries.length > 0 || !isExact(pattern!);
  if (!source.hosts.values().some(hasDomain)) return;
  throw new TypeError(
    `it has domains under domainFallback: ${source.domainFallback}, and this router has ` +
      `${target.domainFallback}, give both routers the same setting`,
  );
}

/** The hosts of something inside `scope`. It may pick among the scope's, but not go beyond them. */
export function hostsWithin(
  scope: ScopeNode,
  hosts: readonly HostPattern[] | undefined,
): readonly HostPattern[] | undefined {
  if (!hosts || !scope.hosts) return hosts ?? scope.hosts;
  const own = new Set(scope.hosts.map((host) => host.source));
  const outside = hosts.find((host) => !own.has(host.source));
  if (!outside) return hosts;
  throw new TypeError(`"${outside.source}" is not a host of this domain, add it on the router`);
}
