import type { HostPattern } from "../pattern/host_pattern.ts";
import type { CaseFixer } from "../tree/case_fixer.ts";
import type { Precedence } from "../tree/entry.ts";
import { OverlapIndex } from "../tree/overlap_index.ts";
import { Table } from "../tree/table.ts";
import { EarlierRoutes } from "./conflicts.ts";
import type { RegistryEntry } from "./entries.ts";
import type { ScopeNode } from "./registration.ts";

/** Everything that is registered for one host pattern, or for any host. */
export class VirtualHost {
  /** The first host pattern that was added with this shape, or `undefined` for any host. */
  readonly pattern: HostPattern | undefined;
  readonly routes: Table<RegistryEntry>;
  /** Middleware with a pattern, and hooks. */
  readonly interceptors: Table<RegistryEntry>;
  /** What each scope's prefix covers, for choosing the owner of a 404. */
  readonly scopes: Table<RegistryEntry<ScopeNode>> = new Table();
  earlier: EarlierRoutes = new EarlierRoutes();
  /** A second index of the interceptors, for comparing their patterns with a route's. */
  interceptorIndex: OverlapIndex<RegistryEntry> = new OverlapIndex();
  /** Made when the option `fixPath` first needs it. */
  caseFixer: CaseFixer | undefined;
  /** How many changes have affected this virtual host. */
  changes = 0;

  constructor(pattern: HostPattern | undefined, precedence: Precedence) {
    this.pattern = pattern;
    this.routes = new Table(precedence);
    this.interceptors = new Table(precedence);
  }

  get isEmpty(): boolean {
    return [this.routes, this.interceptors, this.scopes].every(({ entries }) =>
      entries.length === 0
    );
  }

  addRoute(route: RegistryEntry): void {
    // After `refill`, the route that continued this one may be gone.
    route.continuation = undefined;
    const same = this.earlier.latest.get(route.key);
    if (same) same.continuation = route;
    this.routes.add(route);
    this.earlier.add(route);
  }

  addInterceptor(interceptor: RegistryEntry): void {
    this.interceptors.add(interceptor);
    this.interceptorIndex.add(interceptor);
  }

  /** Replaces its entries with those of `source`, which may be itself, whose scope `stays`. */
  refill(source: VirtualHost, stays: (scope: ScopeNode) => boolean): void {
    const routes = source.routes.entries.filter(({ owner }) => stays(owner.scope));
    const interceptors = source.interceptors.entries.filter(({ owner }) => stays(owner.scope));
    const scopes = source.scopes.entries.filter(({ owner }) => stays(owner));

    this.changes = source.changes + 1;
    this.earlier = new EarlierRoutes();
    this.interceptorIndex = new OverlapIndex();
    this.caseFixer = undefined;
    for (const table of [this.routes, this.interceptors, this.scopes]) table.clear();
    routes.forEach((route) => this.addRoute(route));
    interceptors.forEach((interceptor) => this.addInterceptor(interceptor));
    scopes.forEach((scope) => this.scopes.add(scope));
  }
}
