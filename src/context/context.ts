import {
  type ExecutionContext,
  keepReadable,
  STAND_IN_CONTEXT,
} from "../runtime/request_lifetime.ts";
import {
  isPlainBodyUsed,
  jsonResponse,
  type ResponseBody,
  stringify,
} from "../runtime/responses.ts";
import { canonicalPath } from "../url/path.ts";
import { allowsBody, createResponse } from "./create_response.ts";
import { Extras } from "./extras.ts";
import { renderHtml } from "./html.ts";
import type { PlanInfo } from "./plan_info.ts";
import { RequestReader } from "./request.ts";
import { type Giver, Responder } from "./responder.ts";
import type {
  Context,
  HeaderRecord,
  Layout,
  MatchedRoute,
  Renderer,
  StatusOrInit,
  Untyped,
  WorkersOnly,
} from "./types.ts";

/**
 * `c`, documented as {@linkcode Context}. The members beyond that type are the dispatcher's.
 *
 * The fields are declared and then assigned, as Bun makes an object with class fields more slowly.
 * What not every request needs is made on demand.
 */
export class RequestContext<Plan extends PlanInfo = PlanInfo> implements Context {
  declare readonly request: Request;
  declare readonly method: string;
  /** Normalized. It is `""` until a host is registered. */
  declare readonly host: string;
  declare readonly plan: Plan;
  /** The values of the route's captures, once they are known. */
  declare captures: string[] | undefined;
  declare env: Untyped;
  declare finalized: boolean;

  declare private reader: RequestReader | undefined;
  /** The latest response of a helper, while nothing has needed a `Responder`. */
  declare private plain: Response | undefined;
  /** For reading. To write, use `extras`. */
  declare lazyExtras: Extras | undefined;

  /** Without a `path`, the URL is asked for it when it is needed. */
  constructor(
    request: Request,
    method: string,
    host: string,
    path: string | undefined,
    captures: string[] | undefined,
    plan: Plan,
    env: unknown,
    executionCtx: ExecutionContext | undefined,
  ) {
    this.request = request;
    this.method = method;
    this.host = host;
    this.plan = plan;
    this.captures = captures;
    this.env = env;
    this.finalized = false;
    this.reader = undefined;
    this.plain = undefined;
    this.lazyExtras = undefined;
    if (path !== undefined) this.extras.path = path;
    if (executionCtx !== undefined) this.extras.executionCtx = executionCtx;
  }

  get path(): string {
    return this.extras.path ??= canonicalPath(this.request.url)!;
  }

  get extras(): Extras {
    return this.lazyExtras ??= new Extras();
  }

  get responder(): Responder {
    return this.extras.responder ??= new Responder(this.plain, this.finalized);
  }

  /** The response to hand to the runtime. */
  get output(): Response | undefined {
    return this.lazyExtras?.responder ? this.responder.output : this.plain;
  }

  /** Whether someone has read the body of `output`. */
  get isOutputUsed(): boolean {
    if (this.lazyExtras?.responder) return this.responder.output?.bodyUsed ?? false;
    return this.plain !== undefined && isPlainBodyUsed(this.plain);
  }

  get exited(): boolean {
    return this.lazyExtras !== undefined && this.lazyExtras.exited;
  }

  get error(): Error | undefined {
    return this.lazyExtras?.error;
  }

  set error(error: Error | undefined) {
    this.extras.error = error;
  }

  get req(): RequestReader {
    return this.reader ??= new RequestReader(this);
  }

  get executionCtx(): ExecutionContext & WorkersOnly {
    // Whoever asks for it has work that outlives the response.
    keepReadable(this.request, this.env);
    return (this.lazyExtras?.executionCtx ?? STAND_IN_CONTEXT) as ExecutionContext & WorkersOnly;
  }

  get route(): MatchedRoute | undefined {
    return this.plan.route;
  }

  get isFileRequest(): boolean {
    return this.plan.isFile;
  }

  get var(): Record<string, unknown> {
    return Object.fromEntries(this.lazyExtras?.variables ?? []);
  }

  get(key: PropertyKey): unknown {
    return this.lazyExtras?.variables?.get(key);
  }

  set(key: PropertyKey, value: unknown): void {
    (this.extras.variables ??= new Map()).set(key, value);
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

  /** If `result` is a helper's response to which nothing has to be added, makes it the request's. */
  answerIfPlain(result: unknown): result is Response {
    if (result !== this.plain || result === undefined || this.lazyExtras?.responder !== undefined) {
      return false;
    }
    return this.finalized = true;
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
    // Every runtime sends a string as UTF-8 text unasked, and much faster than with a header.
    if (this.isPlain(init, headers)) return this.plain = new Response(text);
    if (!init && !headers && !this.responder.status && !this.responder.headers) {
      return this.responder.noteMade(new Response(text));
    }
    return this.make(text, init, headers, "text/plain; charset=UTF-8");
  }

  json(value: unknown, init?: StatusOrInit, headers?: HeaderRecord): Response {
    if (this.isPlain(init, headers) && typeof value === "object") {
      return this.plain = jsonResponse(value);
    }
    const status = typeof init === "number"
      ? init
      : init?.status ?? this.lazyExtras?.responder?.status;
    return this.make(
      allowsBody(status) ? stringify(value) : null,
      init,
      headers,
      "application/json",
    );
  }

  html(html: string, init?: StatusOrInit, headers?: HeaderRecord): Response;
  html(html: Promise<string>, init?: StatusOrInit, headers?: HeaderRecord): Promise<Response>;
  html(
    html: string | Promise<string>,
    init?: StatusOrInit,
    headers?: HeaderRecord,
  ): Response | Promise<Response> {
    const text = typeof html === "string" ? html : renderHtml(html);
    if (text instanceof Promise) return text.then((text) => this.html(text, init, headers));
    return this.make(text, init, headers, "text/html; charset=UTF-8");
  }

  render(...args: Parameters<Renderer>): Response | Promise<Response> {
    const { renderer } = this.extras;
    return renderer ? renderer(...args) : this.html(args[0] as string);
  }

  setRenderer(renderer: Renderer): void {
    this.extras.renderer = renderer;
  }

  setLayout(layout: Layout): Layout {
    return this.extras.layout = layout;
  }

  getLayout(): Layout | undefined {
    return this.extras.layout;
  }

  body(body: ResponseBody, init?: StatusOrInit, headers?: HeaderRecord): Response {
    return this.make(body, init, headers);
  }

  newResponse(body: ResponseBody, init?: StatusOrInit, headers?: HeaderRecord): Response {
    return this.make(body, init, headers);
  }

  redirect(location: string | URL, status = 302): Response {
    return this.make(null, status, { location: `${location}`.replace(/[^!-~]+/g, encodeURI) });
  }

  private isPlain(init: StatusOrInit | undefined, headers: HeaderRecord | undefined): boolean {
    return init === undefined && headers === undefined &&
      this.lazyExtras?.responder === undefined &&
      !this.finalized;
  }

  private make(
    body: ResponseBody,
    init?: StatusOrInit,
    headers?: HeaderRecord,
    type?: string,
  ): Response {
    if (typeof init !== "object" && this.isPlain(undefined, headers)) {
      return this.plain = createResponse(body, undefined, init, undefined, type);
    }
    return this.responder.make(body, init, headers, type, this.finalized);
  }

  exitHook(): void {
    this.extras.hookExited = true;
  }

  exitAll(): void {
    this.extras.exited = true;
  }

  notFound(): Response | Promise<Response> {
    // A handler that calls this in turn gets the next one out, not itself.
    const { notFound } = this.plan;
    const response = (notFound[this.extras.notFoundDepth++] ?? notFound.at(-1)!)(this);
    const leave = (): number => this.extras.notFoundDepth--;
    if (response instanceof Promise) return response.finally(leave);
    leave();
    return response;
  }
}
