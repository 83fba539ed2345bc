/** Refuses registrations that would silently change which requests a domain gets. */
import type { HostTable } from "../tree/host_table.ts";
import type { Registration, ScopeNode } from "./registration.ts";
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
