import type { HostPattern } from "../pattern/host_pattern.ts";
import { ALL } from "../pattern/methods.ts";
import { below, EMPTY, hasWildcard, type Pattern } from "../pattern/pattern.ts";
import type { Precedence } from "../tree/entry.ts";
import { HostTable } from "../tree/host_table.ts";
import { checkConflicts } from "./conflicts.ts";
import { checkHostParams, checkIsInDomain, checkSameChecks } from "./domain_checks.ts";
import { pushEntries, type RegistryEntry } from "./entries.ts";
import { warnOfIdleScopes } from "./idle_scopes.ts";
import { createScope, type Registration, type ScopeNode } from "./registration.ts";
import { VirtualHost } from "./virtual_host.ts";

/** The pattern for every path that a scope's prefix covers. */
function coverOf({ prefix }: ScopeNode): Pattern {
  return hasWildcard(prefix) ? prefix : below(prefix);
}

/** Everything that has been registered on a router, indexed for dispatch. */
export class Registry {
  readonly root: ScopeNode = createScope(undefined, EMPTY, undefined);
  /** In order of registration, so a parent comes before its children. */
  readonly scopes: Set<ScopeNode> = new Set();
  readonly registrations: Set<Registration> = new Set();
  readonly anyHost: VirtualHost;
  /** The virtual hosts of a request that matches no host pattern. */
  readonly anyHostOnly: readonly VirtualHost[];
  readonly hosts: HostTable<VirtualHost>;
  /** How many changes there have been, to any host. */
  changes = 0;
  /** Set once another router has copied this one. */
  sealed = false;
  /** Whether a request also falls back to the less specific domains that match its host. */
  readonly domainFallback: boolean;
  readonly #precedence: Precedence;
  /** The virtual hosts that have changed since `warnOfChanges`. */
  readonly #changed = new Set<VirtualHost>();

  constructor(precedence: Precedence, domainFallback: boolean) {
    this.domainFallback = domainFallback;
    this.#precedence = precedence;
    this.anyHost = new VirtualHost(undefined, this.#precedence);
    this.anyHostOnly = [this.anyHost];
    this.hosts = new HostTable(this.anyHost, domainFallback);
    this.add(this.root, [], [this.root]);
  }

  /**
   * Increases with each change to `vhost`, or to the virtual host for any host. Changes to other
   * hosts leave the plans of `vhost` valid.
   */
  versionOf(vhost: VirtualHost): number {
    return vhost.changes + this.anyHost.changes;
  }

  /** The virtual host of a host pattern, or the one for any host. */
  vhostOf(host: HostPattern | undefined): VirtualHost {
    let vhost = host ? this.hosts.get(host) : this.anyHost;
    if (!vhost) this.hosts.add(host!, vhost = new VirtualHost(host, this.#precedence));
    return vhost;
  }

  /** Invalidates the plans for these hosts, or all plans. Every change to a router calls this. */
  noteChange(hosts: readonly HostPattern[] | undefined): void {
    this.changes++;
    for (const host of hosts ?? [undefined]) {
      const vhost = this.vhostOf(host);
      vhost.changes++;
      this.#changed.add(vhost);
    }
  }

  /**
   * Logs the mistakes that can only be seen after registration, so it is called during a request.
   */
  warnOfChanges(): void {
    this.#changed.forEach(warnOfIdleScopes);
    this.#changed.clear();
  }

  /** Throws unless `scope` may be changed. */
  checkOpen(scope: ScopeNode): void {
    if (scope.parent && !this.scopes.has(scope)) {
      throw new Error("this scope has been removed, make a new one");
    }
    if (this.sealed) {
      throw new Error("route() has already copied this router, register before calling it");
    }
  }

  /** Adds everything to the scope `to` or below it, or throws and adds nothing. */
  add(
    to: ScopeNode,
    registrations: readonly Registration[],
    scopes: readonly ScopeNode[] = [],
  ): void {
    this.checkOpen(to);
    if (!this.domainFallback) registrations.forEach(checkIsInDomain);
    checkSameChecks(scopes, this.hosts);
    registrations.forEach(({ scope, pattern }) => checkHostParams(scope, pattern));
    scopes.forEach((scope) => checkHostParams(scope, scope.prefix));
    const routes: RegistryEntry[] = [];
    const interceptors: RegistryEntry[] = [];
    registrations.forEach((owner) => {
      if (owner.pattern) {
        pushEntries(
          owner.kind === "route" ? routes : interceptors,
          owner,
          owner.methods,
          owner.pattern,
        );
      }
    });
    const warnings = checkConflicts(
      routes,
      ({ host }) => this.hosts.around(host),
      this.#precedence,
    );
    warnings.forEach((warning) => console.warn(warning));

    registrations.forEach((registration) => {
      this.noteChange(registration.hosts);
      registration.order = this.changes;
      this.registrations.add(registration);
      registration.scope.registrations.push(registration);
      if (!registration.pattern) registration.scope.middleware.push(registration);
    });
    routes.forEach((route) => this.vhostOf(route.host).addRoute(route));
    interceptors.forEach((interceptor) =>
      this.vhostOf(interceptor.host).addInterceptor(interceptor)
    );
    for (const scope of scopes) {
      this.noteChange(scope.hosts);
      this.scopes.add(scope);
      scope.parent?.children.add(scope);
      for (const entry of pushEntries([], scope, [ALL], coverOf(scope))) {
        this.vhostOf(entry.host).scopes.add(entry);
      }
    }
  }

  /** Removes `scope`, its descendants and all their registrations. Other hosts are not touched. */
  remove(scope: ScopeNode): void {
    if (!this.scopes.has(scope)) return;
    this.checkOpen(scope);
    scope.parent!.children.delete(scope);
    const hosts = new Map<string | undefined, HostPattern | undefined>();
    const gone = [scope];
    for (const removed of gone) {
      this.scopes.delete(removed);
      removed.children.forEach((child) => gone.push(child));
      removed.registrations.forEach((registration) => this.registrations.delete(registration));
      for (const owner of [removed, ...removed.registrations]) {
        for (const host of owner.hosts ?? [undefined]) hosts.set(host?.shape, host);
      }
    }
    this.changes++;
    hosts.forEach((host) => this.#dropRemoved(host));
  }

  /** Rebuilds the virtual host of `host` without the entries of removed scopes. */
  #dropRemoved(host: HostPattern | undefined): void {
    const stays = (scope: ScopeNode): boolean => this.scopes.has(scope);
    const old = this.vhostOf(host);
    if (!host) return old.refill(old, stays);

    // The old one is left whole, so that requests in flight still find all the guards of their domain.
    const rest = new VirtualHost(old.pattern, this.#precedence);
    rest.refill(old, stays);
    const hasChanged = this.#changed.delete(old);
    if (rest.isEmpty) return this.hosts.delete(host);
    this.hosts.replace(host, rest);
    if (hasChanged) this.#changed.add(rest);
  }
}
