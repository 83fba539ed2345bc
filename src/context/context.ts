import {
  type ExecutionContext,
  keepReadable,
  STAND_IN_CONTEXT,
} from "../runtime/request_lifetime.ts";
import type { ParamSource } from "./param_source.ts";
import { RequestReader } from "./request.ts";
import { type Giver, Responder } from "./responder.ts";
import type {
  Context,
  HeaderRecord,
  MatchedRoute,
  NotFoundHandler,
  StatusOrInit,
  Untyped,
} from "./types.ts";

/** What a context needs to know of the handler, middleware or hook that is running. */
export interface StepInfo {
  readonly routePath: string;
  /** Its own pattern, whose params lie over the route's. */
  readonly paramSource: ParamSource | undefined;
}

/** What a context needs to know of how its request was resolved. */
export interface PlanInfo extends StepInfo {
  /** The route; on a miss, the route that the miss is about, or the scope's prefix. */
  readonly paramSource: ParamSource;
  readonly route: MatchedRoute | undefined;
  readonly isFile: boolean;
  readonly maxBodySize: number;
  /** Nearest scope first, and the default last. */
  readonly notFound: readonly NotFoundHandler[];
}

/**
 * `c`, documented as {@linkcode Context}. The members beyond that type are the dispatcher's.
 * A request that uses little of it pays for one object.
 */
export class RequestContext<Plan extends PlanInfo = PlanInfo> implements Context {
  readonly request: Request;
  readonly method: string;
  readonly path: string;
  /** Normalized, and only read once a host is registered. */
  readonly host: string | undefined;
  readonly plan: Plan;
  /** What is running. Outside the chain, as in a stream's callback, the route stands in. */
  step: StepInfo | undefined;
  readonly responder: Responder = new Responder();
  finalized = false;
  hookExited = false;
  exited = false;

  env: Untyped;
  error: Error | undefined;

  readonly #executionCtx: ExecutionContext | undefined;
  #req: RequestReader | undefined;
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
    this.request = request;
    this.method = method;
    this.path = path;
    this.host = host;
    this.plan = plan;
    this.env = env;
    this.#executionCtx = executionCtx;
  }

  get req(): RequestReader {
    return this.#req ??= new RequestReader(this);
  }

  get executionCtx(): ExecutionContext {
    // Whoever asks for it has work that outlives the response.
    keepReadable(this.request);
    return this.#executionCtx ?? STAND_IN_CONTEXT;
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

  get res(): Response {
    return this.responder.writableResponse();
  }

  set res(response: Response | undefined) {
    if (response instanceof Response) this.answer(response, "handler");
    else if (response !== undefined) throw new TypeError("c.res takes a Response, or undefined");
    else {
      this.responder.clear();
      this.finalized = false;
    }
  }

  /** Makes `response` the request's, with the headers set so far. */
  answer(response: Response, giver: Giver): void {
    this.responder.accept(response, giver, this.finalized);
    this.finalized = true;
  }

  header(name: string, value?: string, options?: { append?: boolean }): void {
    this.responder.setHeader(name, value, options?.append);
  }

  status(status: number): void {
    this.responder.status = status;
  }

  text(text: string, init?: StatusOrInit, headers?: HeaderRecord): Response {
    const { responder } = this;
    // Every runtime sends a string as UTF-8 text unasked, and much faster than with a header.
    const plain = !init && !headers && !responder.status && !responder.headers;
    if (plain) return responder.noteMade(new Response(text));
    return this.#make(text, init, headers, "text/plain; charset=UTF-8");
  }

  json(value: unknown, init?: StatusOrInit, headers?: HeaderRecord): Response {
    const text = JSON.stringify(value);
    if (text === undefined) throw new TypeError(`Cannot send ${typeof value} as JSON`);
    return this.#make(text, init, headers, "application/json");
  }

  html(html: string, init?: StatusOrInit, headers?: HeaderRecord): Response;
  html(html: Promise<string>, init?: StatusOrInit, headers?: HeaderRecord): Promise<Response>;
  html(
    html: string | Promise<string>,
    init?: StatusOrInit,
    headers?: HeaderRecord,
  ): Response | Promise<Response> {
    // Hono's templates and JSX are objects, whose `toString` may give a promise.
    const text: string | Promise<string> = html instanceof Promise ? html : html.toString();
    if (text instanceof Promise) return text.then((text) => this.html(text, init, headers));
    return this.#make(text, init, headers, "text/html; charset=UTF-8");
  }

  body(body: BodyInit | null, init?: StatusOrInit, headers?: HeaderRecord): Response {
    return this.#make(body, init, headers);
  }

  newResponse(body: BodyInit | null, init?: StatusOrInit, headers?: HeaderRecord): Response {
    return this.#make(body, init, headers);
  }

  redirect(location: string | URL, status = 302): Response {
    return this.#make(null, status, { location: `${location}`.replace(/[^!-~]+/g, encodeURI) });
  }

  #make(
    body: BodyInit | null,
    init?: StatusOrInit,
    headers?: HeaderRecord,
    type?: string,
  ): Response {
    return this.responder.make(body, init, headers, type, this.finalized);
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
