import { Exchange } from "../context/exchange.ts";
import {
  BAD_ESCAPE,
  BAD_HOST,
  BAD_TARGET,
  LONG_URL,
  type Refusal,
  refuse,
} from "../plan/answers.ts";
import type { Planned } from "../plan/plan.ts";
import { Resolver } from "../plan/resolver.ts";
import type { Settings } from "../plan/settings.ts";
import { Registry } from "../registry/registry.ts";
import { upgrades } from "../runtime/deferred_upgrade.ts";
import { forHead } from "../runtime/head.ts";
import type { ExecutionContext } from "../runtime/request_lifetime.ts";
import { authorityOf, hostOf, nameIn } from "../url/host.ts";
import { canonicalPath, escapedPath } from "../url/path.ts";
import { runPlan } from "./chain.ts";
import { tryFastPath } from "./fast_path.ts";
import { crash } from "./output.ts";

/** Takes a request from its URL to its response. */
export class Dispatcher {
  readonly settings: Settings;
  readonly registry: Registry;
  readonly resolver: Resolver;

  constructor(settings: Settings) {
    this.settings = settings;
    this.registry = new Registry(settings.precedence, settings.domainFallback);
    this.resolver = new Resolver(this.registry, settings);
  }

  /** Never throws or rejects. */
  dispatch(request: Request, env: unknown, ctx?: ExecutionContext): Response | Promise<Response> {
    try {
      const exchange = this.open(request, env, ctx);
      if (!(exchange instanceof Exchange)) {
        return request.method === "HEAD" ? forHead(refuse(exchange), env) : refuse(exchange);
      }
      return upgrades === undefined ? runPlan(exchange) : upgrades.claim(exchange, runPlan);
    } catch (thrown) {
      // Errors from the app's code never get here. One cause is a `request` that is not a
      // `Request`.
      return crash(thrown);
    }
  }

  /** Returns the exchange that will run the request's plan, or the reason to refuse the request. */
  open(request: Request, env?: unknown, ctx?: ExecutionContext): Planned | Refusal {
    const { settings, resolver } = this;
    const { url } = request;
    if (url.length > settings.maxUrlLength) return LONG_URL;
    const { hosts, anyHostOnly } = this.registry;
    let host = "";
    let vhosts = anyHostOnly;
    // Without domains, no header is read.
    if (hosts.size > 0) {
      const authority = authorityOf(request, settings.trustProxy);
      host = nameIn(authority);
      try {
        let matched = hosts.matchIfNormalized(host);
        if (matched === undefined) {
          const normalized = hostOf(authority);
          if (normalized === undefined) return BAD_HOST;
          host = normalized;
          matched = hosts.match(host);
        }
        vhosts = matched;
      } catch (thrown) {
        return this.#openFailed(thrown, request, host, env, ctx);
      }
    }

    const method = methodOf(request);
    const exchange = tryFastPath(resolver, request, url, method, host, vhosts, env, ctx);
    if (exchange !== undefined) return exchange;

    const path = canonicalPath(url, settings.strayPercent);
    if (path === undefined) return refusalOfPath(url);
    const plan = resolver.resolve(method, host, vhosts, path, request);
    return new Exchange(
      request,
      method,
      host,
      vhosts,
      plan.path ?? path,
      undefined,
      plan,
      env,
      ctx,
    );
  }

  /** Returns an exchange that passes `onError` the error from a check in a host pattern. */
  #openFailed(
    thrown: unknown,
    request: Request,
    host: string,
    env: unknown,
    ctx: ExecutionContext | undefined,
  ): Planned | Refusal {
    const path = canonicalPath(request.url, this.settings.strayPercent);
    if (path === undefined) return refusalOfPath(request.url);
    const plan = this.resolver.failedPlan(path, thrown);
    const vhosts = this.registry.anyHostOnly;
    return new Exchange(request, methodOf(request), host, vhosts, path, undefined, plan, env, ctx);
  }
}

function refusalOfPath(url: string): Refusal {
  return escapedPath(url) ? BAD_ESCAPE : BAD_TARGET;
}

/**
 * Returns the method in upper case. Deno leaves `post` as it was sent. A mounted app would treat it
 * as POST, so a guard on POST has to match it too.
 */
function methodOf({ method }: Request): string {
  // Upper-casing GET and POST too makes a request to one of 12 routes 9% slower on Deno.
  return method === "GET" || method === "POST" ? method : method.toUpperCase();
}
