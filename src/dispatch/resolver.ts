import { findAsked, resolveMiss } from "./miss.ts";
import { type App, createPlan, isDecided, type Outcome, type Plan } from "./plan.ts";
import type { Binding, Registry, Site } from "./registry.ts";
import type { Settings } from "./settings.ts";

/** Turns a method, a host and a canonical path into the plan for that request. */
export class Resolver implements App {
  readonly registry: Registry;
  readonly settings: Settings;
  readonly #anyHost: readonly Site[];
  readonly #cache = new Map<string, Plan>();
  #cachedAt = 0;

  constructor(registry: Registry, settings: Settings) {
    this.registry = registry;
    this.settings = settings;
    this.#anyHost = [registry.anyHost];
  }

  /** The sites that apply to a host, most specific first. */
  sitesFor(host: string | undefined): readonly Site[] {
    if (!host) return this.#anyHost;
    const sites = this.registry.hosts.match(host);
    sites.push(this.registry.anyHost);
    return sites;
  }

  /** `request` is read only for the method that a preflight asks for. */
  resolve(method: string, host: string | undefined, path: string, request: Request): Plan {
    try {
      return this.#recall(method, host, path, request);
    } catch (thrown) {
      // A check has thrown, so what matches is not known. The router's own scope takes the error.
      const about = this.registry.anyHost.scopes.entries[0]!;
      const miss = { status: 500, answer: () => Promise.reject(thrown) };
      return createPlan([], method, path, { about, matched: path, miss }, this);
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
    const sites = this.sitesFor(host);
    const asked = method === "OPTIONS"
      ? request.headers.get("access-control-request-method")?.toUpperCase() || undefined
      : undefined;
    for (let i = 0; i < sites.length; i++) {
      const route = sites[i]!.routes.find(method, path);
      if (!route) continue;
      if (asked) return this.#preflight(sites, path, asked, { about: route, matched: path });
      const reusable = route.version === this.registry.version && route.plan !== undefined;
      if (reusable && !hasStrangers(sites, i)) return route.plan!;
      return this.#plan(sites, i, method, path, route);
    }
    const outcome = resolveMiss(sites, method, path, asked, this.settings);
    if (asked && !outcome.miss) return this.#preflight(sites, path, asked, outcome);
    return createPlan(sites, method, path, outcome, this);
  }

  #preflight(sites: readonly Site[], path: string, method: string, outcome: Outcome): Plan {
    const asked = findAsked(sites, method, path, outcome, this.settings);
    return createPlan(sites, "OPTIONS", path, { ...outcome, asked }, this);
  }

  /**
   * A plan always comes from matching a real request. Comparing patterns only decides whether the
   * route may keep it, so doubt there costs time and never a guard.
   */
  #plan(sites: readonly Site[], at: number, method: string, path: string, route: Binding): Plan {
    const { version, anyHost } = this.registry;
    const outcome = { about: route, matched: path };
    const plan = createPlan(sites, method, path, outcome, this);
    if (route.version !== version && !hasStrangers(sites, at)) {
      route.plan = [sites[at]!, anyHost].every((site) => isDecided(route, site, this.settings))
        ? plan
        : undefined;
      route.version = version;
    }
    return plan;
  }
}

/** Whether there are layers that apply to this host, but not to all hosts of the site `own`. */
function hasStrangers(sites: readonly Site[], own: number): boolean {
  for (let i = 0; i < sites.length - 1; i++) {
    if (i !== own && sites[i]!.layers.entries.length > 0) return true;
  }
  return false;
}
