import { assignOverGetter } from "../runtime/assign_over_getter.ts";
import {
  type ExecutionContext,
  keepReadable,
  standInContext,
} from "../runtime/request_lifetime.ts";
import type { ResponseBody } from "../runtime/responses.ts";
import { isResponse } from "../runtime/web_classes.ts";
import type { Exchange } from "./exchange.ts";
import { renderHtml } from "./html.ts";
import { RequestReader } from "./request.ts";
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
 * A key that cannot collide with an app's. A `#private` field would fail through a `Proxy` of `c`.
 */
export const EXCHANGE: unique symbol = /* @__PURE__ */ Symbol("exchange");

/**
 * Returns the exchange behind `c`. `c` is `undefined` in a method that was destructured from it.
 */
export function exchangeOf(c: RequestContext | undefined): Exchange {
  if (c === undefined) throw new TypeError("Cannot destructure c: write (c) => c.json(…)");
  return c[EXCHANGE];
}

/** Whether `value` is the `c` of a Wayfork router, and not of another framework. */
export function isContext(value: unknown): boolean {
  return value instanceof RequestContext;
}

/** `c`, documented as {@linkcode Context}. An app may add any other property to it. */
export class RequestContext implements Context {
  // Declared and then assigned, for the same reason as in `Exchange`.
  declare readonly [EXCHANGE]: Exchange;
  declare env: Untyped;

  constructor(exchange: Exchange, env: unknown) {
    this[EXCHANGE] = exchange;
    this.env = env;
  }

  get error(): Error | undefined {
    return exchangeOf(this).state.error;
  }

  set error(error: Error | undefined) {
    exchangeOf(this).state.error = error;
  }

  get req(): RequestReader {
    const exchange = exchangeOf(this);
    return exchange.reader ??= new RequestReader(exchange);
  }

  get executionCtx(): ExecutionContext & WorkersOnly {
    const exchange = exchangeOf(this);
    // Code that reads `executionCtx` has work that outlives the response, and may read the request
    // then.
    keepReadable(exchange.request, this.env);
    exchange.executionCtx ??= standInContext();
    return exchange.executionCtx as ExecutionContext & WorkersOnly;
  }

  /** Throws outside a service worker, as Hono's does. Sentry relies on this throwing. */
  get event(): unknown {
    const { executionCtx } = exchangeOf(this);
    if (executionCtx && "respondWith" in executionCtx) return executionCtx;
    throw new Error("This context has no FetchEvent");
  }

  set event(value: unknown) {
    assignOverGetter(this, "event", value);
  }

  get route(): MatchedRoute | undefined {
    return exchangeOf(this).plan.route;
  }

  get isFileRequest(): boolean {
    const { plan, method, state } = exchangeOf(this);
    // All methods share the plan of a 404, but files are only served for GET and HEAD.
    const isAnswered = plan.route !== undefined || method === "GET" || method === "HEAD";
    return (plan.isFile && isAnswered) || state.isLeftToFiles;
  }

  get var(): Record<string, unknown> {
    return Object.fromEntries(exchangeOf(this).state.variables ?? []);
  }

  get(key: PropertyKey): unknown {
    return exchangeOf(this).state.variables?.get(key);
  }

  set(key: PropertyKey, value: unknown): void {
    const { state } = exchangeOf(this);
    state.variables ??= new Map();
    state.variables.set(key, value);
  }

  get finalized(): boolean {
    return exchangeOf(this).responder.finalized;
  }

  set finalized(finalized: boolean) {
    exchangeOf(this).responder.finalized = finalized;
  }

  get res(): Response {
    return exchangeOf(this).responder.writableResponse();
  }

  set res(response: Response | undefined) {
    if (isResponse(response)) exchangeOf(this).responder.accept(response);
    else if (response === undefined) exchangeOf(this).responder.clear();
    else throw new TypeError("c.res takes a Response, or undefined");
  }

  header(name: string, value?: string, options?: { append?: boolean }): void {
    exchangeOf(this).responder.setHeader(name, value, options?.append);
  }

  status(status: number): void {
    exchangeOf(this).responder.setStatus(status);
  }

  text(text: string, init?: StatusOrInit, headers?: HeaderRecord): Response {
    return exchangeOf(this).responder.text(text, init, headers);
  }

  json(value: unknown, init?: StatusOrInit, headers?: HeaderRecord): Response {
    return exchangeOf(this).responder.json(value, init, headers);
  }

  html(html: string, init?: StatusOrInit, headers?: HeaderRecord): Response;
  html(html: Promise<string>, init?: StatusOrInit, headers?: HeaderRecord): Promise<Response>;
  html(
    html: string | Promise<string>,
    init?: StatusOrInit,
    headers?: HeaderRecord,
  ): Response | Promise<Response> {
    const { responder } = exchangeOf(this);
    const text = typeof html === "string" ? html : renderHtml(html);
    if (text instanceof Promise) return text.then((text) => this.html(text, init, headers));
    return responder.make(text, init, headers, "text/html; charset=UTF-8");
  }

  render(...args: Parameters<Renderer>): Response | Promise<Response> {
    const { renderer } = exchangeOf(this).state;
    return renderer ? renderer(...args) : this.html(args[0] as string);
  }

  setRenderer(renderer: Renderer): void {
    exchangeOf(this).state.renderer = renderer;
  }

  setLayout(layout: Layout): Layout {
    exchangeOf(this).state.layout = layout;
    return layout;
  }

  getLayout(): Layout | undefined {
    return exchangeOf(this).state.layout;
  }

  body(body: ResponseBody, init?: StatusOrInit, headers?: HeaderRecord): Response {
    return exchangeOf(this).responder.make(body, init, headers);
  }

  newResponse(body: ResponseBody, init?: StatusOrInit, headers?: HeaderRecord): Response {
    return exchangeOf(this).responder.make(body, init, headers);
  }

  redirect(location: string | URL, status = 302): Response {
    const headers = { location: `${location}`.replace(/[^!-~]+/g, encodeURI) };
    return exchangeOf(this).responder.make(null, status, headers);
  }

  exitHook(): void {
    exchangeOf(this).state.hookExited = true;
  }

  exitAll(): void {
    exchangeOf(this).state.exited = true;
  }

  notFound(): Response | Promise<Response> {
    const exchange = exchangeOf(this);
    const { plan, state } = exchange;
    state.notFound ??= plan.app.notFoundHandlers(exchange);
    // If a `notFound` handler calls `c.notFound()`, the next handler in the list runs, not the same
    // one.
    const { handler } = state.notFound[state.notFoundCalls] ?? state.notFound.at(-1)!;
    const leave = (): void => {
      state.notFoundCalls--;
    };
    state.notFoundCalls++;
    const response = handler(this);
    if (response instanceof Promise) return response.finally(leave);
    leave();
    return response;
  }
}
