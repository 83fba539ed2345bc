import type { Match } from "./match.ts";
import { RequestView } from "./request.ts";
import { Responder } from "./responder.ts";
import type { Context, ExecutionContext, MatchedRoute, NotFoundHandler, Untyped } from "./types.ts";

/** What a context needs to know of the handler, middleware or hook that is running. */
export interface Running {
  readonly routePath: string;
  /** Its own pattern, whose params lie over the route's. */
  readonly match: Match | undefined;
}

/** What a context needs to know of how its request was resolved. */
export interface Resolution extends Running {
  /** The route; on a miss, the route that the miss is about, or the scope's prefix. */
  readonly match: Match;
  readonly route: MatchedRoute | undefined;
  readonly isFile: boolean;
  readonly maxBodySize: number;
  /** Nearest scope first, and the default last. */
  readonly notFound: readonly NotFoundHandler[];
}

/** Deno and Bun keep running after a response, so there is nothing to wait for. */
const STAND_IN: ExecutionContext = {
  waitUntil: (promise) => void Promise.resolve(promise).catch(console.error),
  passThroughOnException() {},
};

/**
 * `c`, documented as {@linkcode Context}. The members beyond that type are the dispatcher's.
 * A request that uses little of it pays for one object.
 */
export class RequestContext<Plan extends Resolution = Resolution> extends Responder
  implements Context {
  readonly request: Request;
  readonly method: string;
  readonly path: string;
  /** Normalized, and only read once a host is registered. */
  readonly host: string | undefined;
  readonly plan: Plan;
  /** What is running. Outside the chain, as in a stream's callback, the route stands in. */
  step: Running | undefined;
  hookExited = false;
  exited = false;

  env: Untyped;
  error: Error | undefined;

  readonly #executionCtx: ExecutionContext | undefined;
  #req: RequestView | undefined;
  #variables: Map<PropertyKey, unknown> | undefined;
  #notFoundDepth = 0;

  constructor(
    request: Request,
    method: string,
    path: string,
    host: string | undefined,
    plan: Plan,
    env: unknown,
    executionCtx: ExecutionContext | undefined,
  ) {
    super();
    this.request = request;
    this.method = method;
    this.path = path;
    this.host = host;
    this.plan = plan;
    this.env = env;
    this.#executionCtx = executionCtx;
  }

  get req(): RequestView {
    return this.#req ??= new RequestView(this);
  }

  get executionCtx(): ExecutionContext {
    // Deno and Bun free these with the request, unless someone has asked for them.
    void this.request.url, this.request.headers;
    return this.#executionCtx ?? STAND_IN;
  }

  get route(): MatchedRoute | undefined {
    return this.plan.route;
  }

  get isFileRequest(): boolean {
    return this.plan.isFile;
  }

  get var(): Record<string, unknown> {
    return Object.fromEntries(this.#variables ?? []);
  }

  get(key: PropertyKey): unknown {
    return this.#variables?.get(key);
  }

  set(key: PropertyKey, value: unknown): void {
    (this.#variables ??= new Map()).set(key, value);
  }

  exitHook(): void {
    this.hookExited = true;
  }

  exitAll(): void {
    this.exited = true;
  }

  notFound(): Response | Promise<Response> {
    // A handler that calls this in turn gets the next one out, not itself.
    const { notFound } = this.plan;
    const response = (notFound[this.#notFoundDepth++] ?? notFound.at(-1)!)(this);
    const leave = (): number => this.#notFoundDepth--;
    if (response instanceof Promise) return response.finally(leave);
    leave();
    return response;
  }
}
