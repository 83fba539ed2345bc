/** Registrations that would change which requests a domain gets, without their author knowing. */
import type { HostTable } from "../tree/host_table.ts";
import type { Registration, ScopeNode } from "./registration.ts";
import type { VirtualHost } from "./virtual_host.ts";

/** For `domainFallback: false`, where a rule's host would be taken away from the domain that has it. */
export function checkIsInDomain({ scope, hosts }: Registration): void {
  if (!hosts || scope.hosts) return;
  const { source } = hosts[0]!;
  throw new TypeError(
    `under domainFallback: false, "@${source}" would take that host away from its domain. ` +
      `Add the rule inside domain("${source}"), or test c.req.host in your function`,
  );
}

/** Patterns of one shape share a virtual host, so two routers must mean the same checks by them. */
export function checkSameChecks(scopes: readonly ScopeNode[], table: HostTable<VirtualHost>): void {
  for (const host of scopes.flatMap(({ hosts }) => hosts ?? [])) {
    const earlier = table.get(host)?.pattern ?? host;
    const isSame = earlier.ownChecks.length === host.ownChecks.length &&
      earlier.ownChecks.every((check, i) => check === host.ownChecks[i]);
    if (isSame) continue;
    throw new TypeError(
      `"${host.source}" is a domain already, with another function for its check, give both routers the same one`,
    );
  }
}
