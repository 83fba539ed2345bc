import type { PlanInfo } from "../context/context.ts";
import type { ParamSource } from "../context/param_source.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";
import { ALL } from "../pattern/methods.ts";
import { below, EMPTY, type Pattern } from "../pattern/pattern.ts";
import { isWildcard } from "../pattern/segment.ts";
import { middlewareVariantsOf, variantsOf } from "../pattern/variant.ts";
import { CaseFixer } from "../tree/case_fixer.ts";
import { DuplicateCheck } from "../tree/duplicates.ts";
import type { Entry, Precedence } from "../tree/entry.ts";
import { HostTable } from "../tree/host_table.ts";
import { Table } from "../tree/table.ts";
import { createScope, type Registration, type ScopeNode } from "./registration.ts";

/** What a table holds: one method, host and variant of a registration or a scope. */
export interface RegistryEntry<Owner = Registration> extends Entry, ParamSource {
  readonly owner: Owner;
  /** The registry's version at which a route's `plan` was worked out. */
  version: number;
  /** A route's plan, if the patterns alone decide it. */
  plan: PlanInfo | undefined;
}

/** Everything that is registered for one host pattern, or for any host. */
export interface VirtualHost {
  readonly routes: Table<RegistryEntry>;
  readonly caseFixer: CaseFixer;
  /** Middleware with a pattern, and hooks. */
  readonly interceptors: Table<RegistryEntry>;
  /** What each scope's prefix covers, for choosing the owner of a 404. */
  readonly scopes: Table<RegistryEntry<ScopeNode>>;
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
  readonly hosts: HostTable<VirtualHost> = new HostTable();
  /** Goes up with every change, which outdates every plan. */
  version = 0;
  /** Set once another router has copied this one. */
  sealed = false;
  readonly #precedence: Precedence;
  readonly #duplicates = new DuplicateCheck();

  constructor(precedence: Precedence) {
    this.#precedence = precedence;
    this.anyHost = this.#createVirtualHost();
    this.add([], [this.root]);
  }

  /** Adds everything, or throws and adds nothing. Every change to a router passes through here. */
  add(registrations: readonly Registration[], scopes: readonly ScopeNode[] = []): void {
    if (this.sealed) {
      throw new Error("route() has already copied this router, register before calling it");
    }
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
    this.#duplicates.claim(routes);

    this.version++;
    registrations.forEach((registration) => {
      registration.order = this.registrations.push(registration);
      if (!registration.pattern) registration.scope.middleware.push(registration);
    });
    routes.forEach((route) => this.#vhost(route.host).routes.add(route));
    interceptors.forEach((interceptor) =>
      this.#vhost(interceptor.host).interceptors.add(interceptor)
    );
    for (const scope of scopes) {
      this.scopes.push(scope);
      for (const entry of pushEntries([], scope, [ALL], coverOf(scope))) {
        this.#vhost(entry.host).scopes.add(entry);
      }
    }
  }

  #vhost(host: HostPattern | undefined): VirtualHost {
    return host ? this.hosts.obtain(host, () => this.#createVirtualHost()) : this.anyHost;
  }

  #createVirtualHost(): VirtualHost {
    const routes = new Table<RegistryEntry>(this.#precedence);
    const interceptors = new Table<RegistryEntry>(this.#precedence);
    return { routes, caseFixer: new CaseFixer(routes), interceptors, scopes: new Table() };
  }
}

/** Pushes a entry for each host, method and variant. */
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
          plan: undefined,
        });
      }
    }
  }
  return entries;
}
