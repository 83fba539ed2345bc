import type { Match } from "../context/match.ts";
import type { ErrorHandler, MiddlewareHandler, NotFoundHandler } from "../context/types.ts";
import { formsOf, middlewareFormsOf } from "../pattern/form.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";
import { ALL } from "../pattern/methods.ts";
import { below, EMPTY, type Pattern } from "../pattern/pattern.ts";
import { isWildcard } from "../pattern/segment.ts";
import { CaseMender } from "../tree/case_mender.ts";
import type { Entry, Precedence } from "../tree/entry.ts";
import { HostTable } from "../tree/host_table.ts";
import { Shapes } from "../tree/shapes.ts";
import { Table } from "../tree/table.ts";
import type { Plan } from "./plan.ts";

/** The phases of a request at which hooks run, in order. */
export const PHASES = ["beforeServe", "afterServe", "beforeOutput", "afterOutput"] as const;

/** A phase of a request at which hooks run. */
export type HookPhase = typeof PHASES[number];

/** A router, group or domain. */
export interface ScopeNode {
  readonly parent: ScopeNode | undefined;
  readonly depth: number;
  /** With those of its ancestors in front. */
  readonly prefix: Pattern;
  readonly hosts: readonly HostPattern[] | undefined;
  /** What `use` added without a pattern. It goes by scope, so no table holds it. */
  readonly middleware: Registration[];
  notFound?: NotFoundHandler;
  methodNotAllowed?: NotFoundHandler;
  onError?: ErrorHandler;
}

/** A route, a middleware or a hook. */
export interface Registration {
  readonly kind: "route" | "middleware" | HookPhase;
  readonly scope: ScopeNode;
  readonly methods: readonly string[];
  /** With the scope's prefix in front. `undefined` for middleware that goes by scope. */
  readonly pattern: Pattern | undefined;
  readonly hosts: readonly HostPattern[] | undefined;
  /** Only a route has more than one. */
  readonly handlers: readonly MiddlewareHandler[];
  /** Its place among all registrations, set when it is added. */
  order: number;
}

/** What a table holds: one method, host and form of a registration or a scope. */
export interface Binding<Owner = Registration> extends Entry, Match {
  readonly owner: Owner;
  /** The registry's version at which a route's `plan` was worked out. */
  version: number;
  /** A route's plan, if the patterns alone decide it. */
  plan: Plan | undefined;
}

/** Everything that is registered for one host pattern, or for any host. */
export interface Site {
  readonly routes: Table<Binding>;
  readonly mender: CaseMender;
  /** Middleware with a pattern, and hooks. */
  readonly layers: Table<Binding>;
  /** What each scope's prefix covers, for choosing the owner of a 404. */
  readonly scopes: Table<Binding<ScopeNode>>;
}

/** The handlers that serve files, which `c.isFileRequest` is true for. */
export const fileHandlers: WeakSet<object> = new WeakSet();

/** A child of `parent`, or a root. It takes effect once it is added to a registry. */
export function createScope(
  parent: ScopeNode | undefined,
  prefix: Pattern,
  hosts: readonly HostPattern[] | undefined,
): ScopeNode {
  return { parent, depth: parent ? parent.depth + 1 : 0, prefix, hosts, middleware: [] };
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
  readonly anyHost: Site;
  readonly hosts: HostTable<Site> = new HostTable();
  /** Goes up with every change, which outdates every plan. */
  version = 0;
  /** Set once another router has copied this one. */
  sealed = false;
  readonly #precedence: Precedence;
  readonly #shapes = new Shapes();

  constructor(precedence: Precedence) {
    this.#precedence = precedence;
    this.anyHost = this.#createSite();
    this.add([], [this.root]);
  }

  /** Adds everything, or throws and adds nothing. Every change to a router passes through here. */
  add(registrations: readonly Registration[], scopes: readonly ScopeNode[] = []): void {
    if (this.sealed) {
      throw new Error("route() has already copied this router, register before calling it");
    }
    // Start-up runs before any optimizing, where `forEach` is quicker than `for … of`.
    const routes: Binding[] = [];
    const layers: Binding[] = [];
    registrations.forEach((owner) => {
      if (owner.pattern) {
        bind(owner.kind === "route" ? routes : layers, owner, owner.methods, owner.pattern);
      }
    });
    this.#shapes.claim(routes);

    this.version++;
    registrations.forEach((registration) => {
      registration.order = this.registrations.push(registration);
      if (!registration.pattern) registration.scope.middleware.push(registration);
    });
    routes.forEach((route) => this.#site(route.host).routes.add(route));
    layers.forEach((layer) => this.#site(layer.host).layers.add(layer));
    for (const scope of scopes) {
      this.scopes.push(scope);
      for (const binding of bind([], scope, [ALL], coverOf(scope))) {
        this.#site(binding.host).scopes.add(binding);
      }
    }
  }

  #site(host: HostPattern | undefined): Site {
    return host ? this.hosts.obtain(host, () => this.#createSite()) : this.anyHost;
  }

  #createSite(): Site {
    const routes = new Table<Binding>(this.#precedence);
    const layers = new Table<Binding>(this.#precedence);
    return { routes, mender: new CaseMender(routes), layers, scopes: new Table() };
  }
}

/** Pushes a binding for each host, method and form. */
function bind<Owner extends Registration | ScopeNode>(
  bindings: Binding<Owner>[],
  owner: Owner,
  methods: readonly string[],
  pattern: Pattern,
): Binding<Owner>[] {
  const forms = "kind" in owner && owner.kind === "middleware"
    ? middlewareFormsOf(pattern)
    : formsOf(pattern);
  for (let i = 0; i < (owner.hosts?.length ?? 1); i++) {
    const host = owner.hosts?.[i];
    for (let j = 0; j < methods.length; j++) {
      for (let k = 0; k < forms.length; k++) {
        const form = forms[k]!;
        bindings.push({
          form,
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
  return bindings;
}
