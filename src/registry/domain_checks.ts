/** Refuses registrations that would silently change which requests a domain gets. */
import { OTHER_HOSTS } from "../pattern/host_pattern.ts";
import type { Pattern } from "../pattern/pattern.ts";
import type { HostTable } from "../tree/host_table.ts";
import { type Registration, scopeChain, type ScopeNode } from "./registration.ts";
import type { VirtualHost } from "./virtual_host.ts";

/**
 * Under `domainFallback: false`, refuses a rule that names a host outside any `domain()`. The rule
 * would take that host away from the domain that matches it.
 */
export function checkIsInDomain({ scope, hosts }: Registration): void {
  if (!hosts || scope.hosts) return;
  const { source } = hosts[0]!;
  throw new TypeError(
    `under domainFallback: false, "@${source}" would take that host away from its domain. ` +
      `Add the rule inside domain("${source}"), or test c.req.host in your function`,
  );
}

/**
 * Host patterns of the same shape share a virtual host, so they must use the same check functions.
 */
export function checkSameChecks(scopes: readonly ScopeNode[], table: HostTable<VirtualHost>): void {
  for (const host of scopes.flatMap(({ hosts }) => hosts ?? [])) {
    const earlier = table.get(host)?.pattern ?? host;
    const isSame = earlier.customChecks.length === host.customChecks.length &&
      earlier.customChecks.every((check, i) => check === host.customChecks[i]);
    if (isSame) continue;
    throw new TypeError(
      `"${host.source}" is a domain already, with another function for its check, give both routers the same one`,
    );
  }
}

/**
 * A host's param hides a path's param of the same name. But the host `*` captures nothing, so there
 * the client could name another tenant in the path.
 */
export function checkHostParams(scope: ScopeNode, pattern: Pattern | undefined): void {
  if (!pattern || !scope.hosts?.some(({ source }) => source === OTHER_HOSTS)) return;
  const inHosts = scopeChain(scope).flatMap(({ hosts = [] }) => hosts).flatMap(({ names }) =>
    names
  );
  const repeated = pattern.segments.flatMap(({ captures }) => captures)
    .find(({ name }) => inHosts.includes(name));
  if (!repeated) return;
  throw new TypeError(
    `on the host "*", the param "${repeated.name}" of "${pattern.source}" would be taken for the ` +
      "host's param, give it another name",
  );
}
