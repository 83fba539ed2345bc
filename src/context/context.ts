import { carryOver, carryType, override } from "./headers.ts";
import type { Match } from "./match.ts";
import { RequestView } from "./request.ts";
import type {
  Context,
  ExecutionContext,
  HeaderRecord,
  MatchedRoute,
  NotFoundHandler,
  StatusOrInit,
  Untyped,
} from "./types.ts";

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
export class RequestContext<Plan extends Resolution = Resolution> implements Context {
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
  finalized = false;

  readonly #executionCtx: ExecutionContext | undefined;
  #req: RequestView | undefined;
  #variables: Map<PropertyKey, unknown> | undefined;
  #status: number | undefined;
  #notFoundDepth = 0;
  /** Headers that were set while there was no `#res` to put them on. */
  #headers: Headers | undefined;
  #res: Response | undefined;
  /** The latest response made here. Any other may be immutable, or shared between requests. */
  #own: Response | undefined;
  /** A WebSocket upgrade. The runtime needs this very object back, so `#res` is only its double. */
  #upgrade: Response | undefined;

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

  get req(): RequestView {
    return this.#req ??= new RequestView(this);
  }

  get executionCtx(): ExecutionContext {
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

  get res(): Response {
    return this.#res = this.#res
      ? this.#writable(this.#res)
      : this.#own = new Response(null, { headers: this.#headers });
  }

  set res(response: Response | undefined) {
    if (response instanceof Response) this.answer(response, true);
    else if (response !== undefined) throw new TypeError("c.res takes a Response, or undefined");
    else {
      this.#res = this.#headers = undefined;
      this.finalized = false;
    }
  }

  /**
   * Makes `response` the request's, with the headers set so far. If it `defers`, as in Hono, what is
   * on `c.res` beats its own headers, unless it was made here and so has seen those already.
   */
  answer(response: Response, defers: boolean): void {
    const own = response === this.#own;
    // A response made here has `#headers` already.
    const earlier = this.#res ? this.#res.headers : own ? undefined : this.#headers;
    if (earlier && response !== this.#res) {
      response = this.#writable(response);
      carryOver(earlier, response.headers, defers && !own && this.#res !== undefined);
      if (!this.finalized) carryType(earlier, response.headers);
    }
    this.#res = response;
    this.#headers = undefined;
    this.finalized = true;
  }

  /** The response to hand to the runtime. Unlike `res`, it copies nothing. */
  get output(): Response {
    return this.#upgrade && this.#res?.status === 101 ? this.#upgrade : this.#res!;
  }

  /** Leaves the context a bodiless double of its response, so that the real one stays as it is. */
  detach(): void {
    this.#res = this.#own = new Response(null, this.#res);
  }

  #writable(response: Response): Response {
    if (response === this.#own) return response;
    if (response.status === 101) this.#upgrade ??= response;
    // Middleware may have read a body that it is about to replace.
    return this.#own = new Response(response.bodyUsed ? null : response.body, response);
  }

  header(name: string, value?: string, options?: { append?: boolean }): void {
    // A response that was made before this call, and is returned after it, lacks the header.
    if (!this.#res) this.#own = undefined;
    const headers = this.#res ? this.res.headers : this.#headers ??= new Headers();
    if (value === undefined) headers.delete(name);
    else if (options?.append) headers.append(name, value);
    else headers.set(name, value);
  }

  status(status: number): void {
    this.#status = status;
  }

  text(text: string, init?: StatusOrInit, headers?: HeaderRecord): Response {
    // Every runtime sends a string as UTF-8 text unasked, and much faster than with a header.
    if (this.#isPlain(init, headers)) return this.#own = new Response(text);
    return this.#respond(text, init, headers, "text/plain; charset=UTF-8");
  }

  json(value: unknown, init?: StatusOrInit, headers?: HeaderRecord): Response {
    const text = JSON.stringify(value);
    if (text === undefined) throw new TypeError(`Cannot send ${typeof value} as JSON`);
    return this.#respond(text, init, headers, "application/json");
  }

  html(html: string, init?: StatusOrInit, headers?: HeaderRecord): Response;
  html(html: Promise<string>, init?: StatusOrInit, headers?: HeaderRecord): Promise<Response>;
  html(
    html: string | Promise<string>,
    init?: StatusOrInit,
    headers?: HeaderRecord,
  ): Response | Promise<Response> {
    // Hono's templates and JSX are objects, and may spell themselves asynchronously.
    const text: string | Promise<string> = html instanceof Promise ? html : html.toString();
    if (text instanceof Promise) return text.then((text) => this.html(text, init, headers));
    return this.#respond(text, init, headers, "text/html; charset=UTF-8");
  }

  body(body: BodyInit | null, init?: StatusOrInit, headers?: HeaderRecord): Response {
    return this.#respond(body, init, headers);
  }

  newResponse(body: BodyInit | null, init?: StatusOrInit, headers?: HeaderRecord): Response {
    return this.#respond(body, init, headers);
  }

  redirect(location: string | URL, status = 302): Response {
    return this.#respond(null, status, { location: `${location}`.replace(/[^!-~]+/g, encodeURI) });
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

  #isPlain(init: StatusOrInit | undefined, headers: HeaderRecord | undefined): boolean {
    return !init && !headers && !this.#status && !this.#headers && !this.#res;
  }

  #respond(
    body: BodyInit | null,
    init: StatusOrInit | undefined,
    record: HeaderRecord | undefined,
    contentType?: string,
  ): Response {
    const options = typeof init === "number" ? { status: init } : init;
    const earlier = this.#res?.headers ?? this.#headers;
    const response = this.#own = new Response(body, {
      status: options?.status ?? this.#status,
      statusText: options?.statusText,
      headers: earlier ?? (contentType ? { "content-type": contentType } : undefined),
    });
    // Changing the response's own headers spares a copy, which Deno takes a microsecond to make.
    if (earlier && contentType) response.headers.set("content-type", contentType);
    // Once there is a response, the length is that one's.
    if (this.finalized) response.headers.delete("content-length");
    if (options?.headers) {
      for (const [name, value] of new Headers(options.headers)) {
        override(response.headers, name, value);
      }
    }
    for (const name in record) override(response.headers, name.toLowerCase(), record[name]!);
    return response;
  }
}
