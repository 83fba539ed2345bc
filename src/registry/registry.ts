import type { ParamSource } from "../context/param_source.ts";
import type { PlanInfo } from "../context/plan_info.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";
import { ALL } from "../pattern/methods.ts";
import { below, EMPTY, type Pattern } from "../pattern/pattern.ts";
import { isWildcard } from "../pattern/segment.ts";
import { middlewareVariantsOf, variantsOf } from "../pattern/variant.ts";
import type { CaseFixer } from "../tree/case_fixer.ts";
import type { Entry, Precedence } from "../tree/entry.ts";
import { HostTable } from "../tree/host_table.ts";
import { Table } from "../tree/table.ts";
import { checkConflicts, Conflicts } from "./conflicts.ts";
import { createScope, type Registration, type ScopeNode, takesNext } from "./registration.ts";

/** What a table holds: one method, host and variant of a registration or a scope. */
export interface RegistryEntry<Owner = Registration> extends Entry, ParamSource {
  readonly owner: Owner;
  /** The version of its virtual host at which `fixedPlan` was worked out. */
  version: number;
  /** The plan of every request to a route, if the patterns prove that there is just one. */
  fixedPlan: PlanInfo | undefined;
  /** The latest plan about this entry, for a next request that turns out to need the same. */
  lastPlan: PlanInfo | undefined;
}

/** Everything that is registered for one host pattern, or for any host. */
export interface VirtualHost {
  readonly routes: Table<RegistryEntry>;
  /** Middleware with a pattern, and hooks. */
  readonly interceptors: Table<RegistryEntry>;
  /** What each scope's prefix covers, for choosing the owner of a 404. */
  readonly scopes: Table<RegistryEntry<ScopeNode>>;
  readonly conflicts: Conflicts;
  /** Made when the option `fixPath` first needs it. */
  caseFixer: CaseFixer | undefined;
  /** How many changes have concerned it. */
  changes: number;
}

/** The pattern for every path that a scope's prefix covers. */
function coverOf({ prefix }: ScopeNode): Pattern {
  return prefix.segments.some(isWildcard) ? prefix : below(prefix);
}

/** All that a router has been told, indexed for dispatch. */
export class Registry {
  readonly root: ScopeNode = createScope(undefined, EMPTY, undefined);
  /** In order of registration, so a parent comes before its children. */
  readonly scopes: ScopeNode[] = [];
  readonly registrations: Registration[] = [];
  readonly anyHost: VirtualHost;
  readonly hosts: HostTable<VirtualHost>;
  /** How many changes there have been, to any host. */
  changes = 0;
  /** Set once another router has copied this one. */
  sealed = false;
  readonly #precedence: Precedence;

  constructor(precedence: Precedence) {
    this.#precedence = precedence;
    this.anyHost = this.#createVirtualHost();
    this.hosts = new HostTable(this.anyHost);
    this.add([], [this.root]);
  }

  /** Goes up with each change that outdates the plans of `vhost`. Other hosts' changes do not. */
  versionOf(vhost: VirtualHost): number {
    return vhost.changes + this.anyHost.changes;
  }

  /** The virtual host of a host pattern, or the one for any host. */
  vhostOf(host: HostPattern | undefined): VirtualHost {
    let vhost = host ? this.hosts.get(host) : this.anyHost;
    if (!vhost) this.hosts.add(host!, vhost = this.#createVirtualHost());
    return vhost;
  }

  /** Outdates the plans for these hosts, or all plans. Every change to a router calls this. */
  noteChange(hosts: readonly HostPattern[] | undefined): void {
    this.changes++;
    if (hosts) hosts.forEach((host) => this.vhostOf(host).changes++);
    else this.anyHost.changes++;
  }

  /** The later routes of the same method and shape, which continue the chain of `route`. */
  continuationsOf(route: RegistryEntry): RegistryEntry[] {
    if (!takesNext(route.owner)) return [];
    return this.vhostOf(route.host).routes.entries.filter(({ order, method, variant }) =>
      order > route.order && method === route.method && variant.shape === route.variant.shape
    );
  }

  checkOpen(): void {
    if (this.sealed) {
      throw new Error("route() has already copied this router, register before calling it");
    }
  }

  /** Adds everything, or throws and adds nothing. */
  add(registrations: readonly Registration[], scopes: readonly ScopeNode[] = []): void {
    this.checkOpen();
    // Start-up runs before any optimizing, where `forEach` is quicker than `for … of`.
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
      (host) => (host ? this.hosts.get(host) : this.anyHost)?.conflicts,
      this.#precedence,
    );
    warnings.forEach((warning) => console.warn(warning));

    registrations.forEach((registration) => {
      this.noteChange(registration.hosts);
      registration.order = this.registrations.push(registration);
      if (!registration.pattern) registration.scope.middleware.push(registration);
    });
    routes.forEach((route) => {
      const vhost = this.vhostOf(route.host);
      vhost.routes.add(route);
      vhost.conflicts.add(route);
    });
    interceptors.forEach((interceptor) =>
      this.vhostOf(interceptor.host).interceptors.add(interceptor)
    );
    for (const scope of scopes) {
      this.noteChange(scope.hosts);
      this.scopes.push(scope);
      for (const entry of pushEntries([], scope, [ALL], coverOf(scope))) {
        this.vhostOf(entry.host).scopes.add(entry);
      }
    }
  }

  #createVirtualHost(): VirtualHost {
    return {
      routes: new Table(this.#precedence),
      interceptors: new Table(this.#precedence),
      scopes: new Table(),
      conflicts: new Conflicts(),
      caseFixer: undefined,
      changes: 0,
    };
  }
}

/** Pushes an entry for each host, method and variant. */
function pushEntries<Owner extends Registration | ScopeNode>(
  entries: RegistryEntry<Owner>[],
  owner: Owner,
  methods: readonly string[],
  pattern: Pattern,
): RegistryEntry<Owner>[] {
  const variants = "kind" in owner && owner.kind === "middleware"
    ? middlewareVariantsOf(pattern)
    : variantsOf(pattern);
  for (let i = 0; i < (owner.hosts?.length ?? 1); i++) {
    const host = owner.hosts?.[i];
    for (let j = 0; j < methods.length; j++) {
      for (let k = 0; k < variants.length; k++) {
        const variant = variants[k]!;
        entries.push({
          variant,
          host,
          path: undefined,
          owner,
          method: methods[j]!,
          order: 0,
          version: 0,
          fixedPlan: undefined,
          lastPlan: undefined,
        });
      }
    }
  }
  return entries;
}
