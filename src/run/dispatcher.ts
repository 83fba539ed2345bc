import { RequestContext } from "../context/context.ts";
import {
  BAD_ESCAPE,
  BAD_HOST,
  BAD_TARGET,
  CRASH,
  LONG_URL,
  type Refusal,
  refuse,
} from "../plan/answers.ts";
import type { DispatchContext } from "../plan/plan.ts";
import { Resolver } from "../plan/resolver.ts";
import type { Settings } from "../plan/settings.ts";
import { Registry } from "../registry/registry.ts";
import { forHead } from "../runtime/head.ts";
import type { ExecutionContext } from "../runtime/request_lifetime.ts";
import { authorityOf, hostOf } from "../url/host.ts";
import { canonicalPath, escapedPath } from "../url/path.ts";
import { runChain } from "./chain.ts";
import { fail } from "./errors.ts";
import { runPhase, scheduleAfterOutput } from "./hooks.ts";
import { after } from "./pending.ts";

/** Takes a request from its URL to its response. */
export class Dispatcher {
  readonly settings: Settings;
  readonly registry: Registry;
  readonly resolver: Resolver;

  constructor(settings: Settings) {
    this.settings = settings;
    this.registry = new Registry(settings.precedence);
    this.resolver = new Resolver(this.registry, settings);
  }

  /** Never throws or rejects. */
  dispatch(request: Request, env: unknown, ctx?: ExecutionContext): Response | Promise<Response> {
    try {
      const c = this.open(request, env, ctx);
      if (c instanceof RequestContext) return runChain(c, finish);
      return request.method === "HEAD" ? forHead(refuse(c), env) : refuse(c);
    } catch (thrown) {
      // Errors of the app's own code never get here. `request` may be no request at all.
      return crash(thrown);
    }
  }

  /** Resolves a request to the context that will run its plan, or to the status that refuses it. */
  open(
    request: Request,
    env?: unknown,
    ctx?: ExecutionContext,
  ): DispatchContext | Refusal {
    const { url } = request;
    if (url.length > this.settings.maxUrlLength) return LONG_URL;
    const path = canonicalPath(url);
    if (path === undefined) return escapedPath(url) ? BAD_ESCAPE : BAD_TARGET;

    let host: string | undefined;
    if (this.registry.hosts.size > 0) {
      host = hostOf(authorityOf(request, this.settings.trustProxy));
      if (host === undefined) return BAD_HOST;
    }
    const method = methodOf(request);
    const plan = this.resolver.resolve(method, host, path, request);
    return new RequestContext(request, method, plan.path ?? path, host, plan, env, ctx);
  }
}

/** Deno hands over `post` as sent. A guard on POST has to see it, as a mounted app would. */
function methodOf({ method }: Request): string {
  return method === "GET" || method === "POST" ? method : method.toUpperCase();
}

function finish(c: DispatchContext): Response | Promise<Response> {
  if (c.plan.hooks === undefined) return output(c);
  return after(runPhase(c, "beforeOutput"), () => output(c));
}

function output(c: DispatchContext): Response | Promise<Response> {
  if (!c.responder.output?.bodyUsed) return send(c);
  const error = new TypeError(
    "The response's body was read already: read a clone(), or make a new one",
  );
  return after(fail(c, error), () => send(c));
}

function send(c: DispatchContext): Response {
  try {
    const response = c.responder.output;
    if (!response) throw new TypeError("c.res was cleared and not set again");
    if (response.bodyUsed) throw new TypeError("The body of onError's response was read already");
    if (c.plan.hooks !== undefined) scheduleAfterOutput(c);
    return c.method === "HEAD" ? forHead(response, c.env) : response;
  } catch (thrown) {
    return crash(thrown);
  }
}

function crash(thrown: unknown): Response {
  console.error(thrown);
  return refuse(CRASH);
}
