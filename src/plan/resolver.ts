import type { SentPath } from "../pattern/escapes.ts";
import type { RegistryEntry } from "../registry/entries.ts";
import type { Registry } from "../registry/registry.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import { sentPathOf } from "../url/sent_path.ts";
import { createPlan } from "./create_plan.ts";
import { findRoute } from "./find_route.ts";
import {
  areInterceptorsFixed,
  findInterceptors,
  otherHostsHaveMiddleware,
} from "./interceptors.ts";
import { resolveMiss } from "./miss.ts";
import { notFoundHandlersOf, ownerOf, withFiles } from "./not_found.ts";
import { findAsked } from "./other_methods.ts";
import type { App, Found, Miss, Outcome, Plan, Planned, ScopeNotFound } from "./plan.ts";
import type { Settings } from "./settings.ts";

/** Turns a method, a host and a canonical path into the plan for that request. */
export class Resolver implements App {
  readonly registry: Registry;
  readonly settings: Settings;
  readonly #cache = new Map<string, Plan>();
  #cachedAt = 0;

  constructor(registry: Registry, settings: Settings) {
    this.registry = registry;
    this.settings = settings;
  }

  /** The plan of `route` in `vhosts[at]`, if it is known to hold for every request. */
  fixedPlan(route: RegistryEntry, vhosts: readonly VirtualHost[], at: number): Plan | undefined {
    const vhost = vhosts[at]!;
    const plan = route.fixedPlan as Plan | undefined;
    const holds = plan?.version === this.registry.versionOf(vhost) &&
      !otherHostsHaveMiddleware(vhosts, vhost);
    return holds ? plan : undefined;
  }

  /**
   * Returns the plan for a request. `vhosts` are the virtual hosts that match `host`. `request` is
   * only read for the escapes in its URL, and for the method that a CORS preflight asks about.
   */
  resolve(
    method: string,
    host: string,
    vhosts: readonly VirtualHost[],
    path: string,
    request: Request,
  ): Plan {
    try {
      return this.#resolveCached(method, host, vhosts, path, request);
    } catch (thrown) {
      return this.failedPlan(path, thrown);
    }
  }

  /**
   * The plan for a request whose matching failed because a check threw. Nothing is known to match,
   * so the error goes to the root scope.
   */
  failedPlan(path: string, thrown: unknown): Plan {
    const target = this.registry.anyHost.scopes.entries[0]!;
    const miss = { status: 500, answer: () => Promise.reject(thrown) };
    return createPlan(
      this.registry.anyHostOnly,
      path,
      { target, matched: path, miss },
      [],
      0,
      this,
    );
  }

  notFoundHandlers({ plan, vhosts, path, request }: Planned): readonly ScopeNotFound[] {
    if (!plan.isAboutRoute) return plan.notFound;
    const { owner } = ownerOf(vhosts, path, sentPathOf(request.url), this.settings);
    return withFiles(plan.notFound, notFoundHandlersOf(owner, vhosts, this.settings));
  }

  #resolveCached(
    method: string,
    host: string,
    vhosts: readonly VirtualHost[],
    path: string,
    request: Request,
  ): Plan {
    const { cache: limit } = this.settings;
    const sent = sentPathOf(request.url);
    // The cache key has neither the header that OPTIONS depends on, nor the escapes as they were
    // sent, which a guard's pattern may depend on. Such requests bypass the cache.
    if (limit === 0 || method === "OPTIONS" || sent) {
      return this.#resolve(method, vhosts, path, request, sent);
    }

    const cache = this.#cache;
    if (this.#cachedAt !== this.registry.changes) cache.clear();
    this.#cachedAt = this.registry.changes;
    const key = `${method} ${host}${path}`;
    let plan = cache.get(key);
    if (!plan) {
      // Clear the whole cache when it is full. A hit then needs no bookkeeping, and the hot entries
      // come back at once.
      if (cache.size >= limit) cache.clear();
      plan = this.#resolve(method, vhosts, path, request);
      cache.set(key, plan);
    }
    return plan;
  }

  #resolve(
    method: string,
    vhosts: readonly VirtualHost[],
    path: string,
    request: Request,
    sent?: SentPath,
  ): Plan {
    const asked = method === "OPTIONS"
      ? request.headers.get("access-control-request-method")?.toUpperCase() || undefined
      : undefined;
    const route = findRoute(vhosts, method, path);
    const fixed = route && !asked ? this.fixedPlan(route.entry, vhosts, route.vhost) : undefined;
    if (fixed) return fixed;

    let outcome: Outcome = route
      ? { target: route.entry, matched: path }
      : resolveMiss(vhosts, method, path, asked, this.settings, sent);
    if (asked && !outcome.miss) {
      outcome = { ...outcome, asked: findAsked(vhosts, asked, path, outcome, this.settings) };
    }
    return this.#plan(vhosts, method, path, outcome, sent);
  }

  /**
   * Matches the interceptors, and reuses the target's last plan if it was made for the same ones.
   */
  #plan(
    vhosts: readonly VirtualHost[],
    method: string,
    path: string,
    outcome: Outcome,
    sent: SentPath | undefined,
  ): Plan {
    const { target, matched, miss, asked } = outcome;
    const found = findInterceptors(vhosts, method, path, outcome, this.settings, sent);
    const version = this.registry.versionOf(this.registry.vhostOf(target.host));
    // A plan that names another spelling of the path belongs to this request alone.
    const shareable = matched === path && !asked && found.every((one) => one.path === path);
    const last = target.lastPlan as Plan | undefined;
    if (shareable && last?.version === version && wasMadeFor(last, miss, found)) return last;

    // A change invalidates its host's plans, so the first request after a change gets here.
    this.registry.warnOfChanges();
    const plan = createPlan(vhosts, path, outcome, found, version, this);
    if (shareable) {
      target.lastPlan = plan;
      if (!miss && this.#holdsAlways(target as RegistryEntry, found, vhosts)) {
        target.fixedPlan = plan;
      }
    }
    return plan;
  }

  /**
   * Whether the patterns prove that every request to `route` matches just these interceptors. If they
   * do not, middleware is matched again for each request, which is slower but never skips a guard.
   */
  #holdsAlways(
    route: RegistryEntry,
    found: readonly Found[],
    vhosts: readonly VirtualHost[],
  ): boolean {
    const { anyHost } = this.registry;
    const routeHosts = route.host ? [this.registry.vhostOf(route.host), anyHost] : [anyHost];
    return found.every(({ vhost }) => routeHosts.includes(vhosts[vhost]!)) &&
      routeHosts.every((vhost) => areInterceptorsFixed(route, vhost, this.settings));
  }
}

function wasMadeFor(plan: Plan, miss: Miss | undefined, interceptors: readonly Found[]): boolean {
  const isSameMiss = plan.miss?.status === miss?.status && plan.miss?.detail === miss?.detail;
  return isSameMiss && plan.interceptors.length === interceptors.length &&
    interceptors.every(({ entry }, i) => entry === plan.interceptors[i]);
}
