import type { Registry, RegistryEntry, VirtualHost } from "../registry/registry.ts";
import { createPlan, isPlanFixed } from "./create_plan.ts";
import { findAsked, resolveMiss } from "./miss.ts";
import type { App, Outcome, Plan } from "./plan.ts";
import type { Settings } from "./settings.ts";

/** Turns a method, a host and a canonical path into the plan for that request. */
export class Resolver implements App {
  readonly registry: Registry;
  readonly settings: Settings;
  readonly #anyHost: readonly VirtualHost[];
  readonly #cache = new Map<string, Plan>();
  #cachedAt = 0;

  constructor(registry: Registry, settings: Settings) {
    this.registry = registry;
    this.settings = settings;
    this.#anyHost = [registry.anyHost];
  }

  /** The virtual hosts that apply to a host, most specific first. */
  virtualHostsFor(host: string | undefined): readonly VirtualHost[] {
    if (!host) return this.#anyHost;
    const vhosts = this.registry.hosts.match(host);
    vhosts.push(this.registry.anyHost);
    return vhosts;
  }

  /** `request` is read only for the method that a preflight asks for. */
  resolve(method: string, host: string | undefined, path: string, request: Request): Plan {
    try {
      return this.#recall(method, host, path, request);
    } catch (thrown) {
      // A check has thrown, so what matches is not known. The router's own scope takes the error.
      const target = this.registry.anyHost.scopes.entries[0]!;
      const miss = { status: 500, answer: () => Promise.reject(thrown) };
      return createPlan([], method, path, { target, matched: path, miss }, this);
    }
  }

  #recall(method: string, host: string | undefined, path: string, request: Request): Plan {
    const { cache: limit } = this.settings;
    // The answer to OPTIONS also depends on a header.
    if (limit === 0 || method === "OPTIONS") return this.#resolve(method, host, path, request);

    const cache = this.#cache;
    if (this.#cachedAt !== this.registry.version) cache.clear();
    this.#cachedAt = this.registry.version;
    const key = `${method} ${host ?? ""}${path}`;
    let plan = cache.get(key);
    if (!plan) {
      // Starting over keeps a hit free of bookkeeping, and what is hot comes back at once.
      if (cache.size >= limit) cache.clear();
      cache.set(key, plan = this.#resolve(method, host, path, request));
    }
    return plan;
  }

  #resolve(method: string, host: string | undefined, path: string, request: Request): Plan {
    const vhosts = this.virtualHostsFor(host);
    const asked = method === "OPTIONS"
      ? request.headers.get("access-control-request-method")?.toUpperCase() || undefined
      : undefined;
    for (let i = 0; i < vhosts.length; i++) {
      const route = vhosts[i]!.routes.find(method, path);
      if (!route) continue;
      if (asked) return this.#preflight(vhosts, path, asked, { target: route, matched: path });
      const reusable = route.version === this.registry.version && route.plan !== undefined;
      if (reusable && !otherHostsHaveMiddleware(vhosts, i)) return route.plan as Plan;
      return this.#plan(vhosts, i, method, path, route);
    }
    const outcome = resolveMiss(vhosts, method, path, asked, this.settings);
    if (asked && !outcome.miss) return this.#preflight(vhosts, path, asked, outcome);
    return createPlan(vhosts, method, path, outcome, this);
  }

  #preflight(vhosts: readonly VirtualHost[], path: string, method: string, outcome: Outcome): Plan {
    const asked = findAsked(vhosts, method, path, outcome, this.settings);
    return createPlan(vhosts, "OPTIONS", path, { ...outcome, asked }, this);
  }

  /**
   * A plan always comes from matching a real request. The route keeps it only if the patterns prove
   * that all its requests get the same one. Otherwise each is matched again, which is slower but
   * never skips a guard.
   */
  #plan(
    vhosts: readonly VirtualHost[],
    at: number,
    method: string,
    path: string,
    route: RegistryEntry,
  ): Plan {
    const { version, anyHost } = this.registry;
    const outcome = { target: route, matched: path };
    const plan = createPlan(vhosts, method, path, outcome, this);
    if (route.version !== version && !otherHostsHaveMiddleware(vhosts, at)) {
      route.plan = [vhosts[at]!, anyHost].every((vhost) => isPlanFixed(route, vhost, this.settings))
        ? plan
        : undefined;
      route.version = version;
    }
    return plan;
  }
}

/** Whether there are interceptors that apply to this host, but not to all hosts of the vhost `own`. */
function otherHostsHaveMiddleware(vhosts: readonly VirtualHost[], own: number): boolean {
  for (let i = 0; i < vhosts.length - 1; i++) {
    if (i !== own && vhosts[i]!.interceptors.entries.length > 0) return true;
  }
  return false;
}
