/**
 * What a handler sees. The shapes are Hono's, written out here so that Wayfork depends on nothing.
 *
 * @module
 */
import type { AnyParams, ParamsOf } from "../pattern/param_types.ts";
import type { ExecutionContext } from "../runtime/request_lifetime.ts";
import type { ResponseBody } from "../runtime/responses.ts";

/** An outside value with no declared type. It is `any` so that Hono programs compile. */
// deno-lint-ignore no-explicit-any
export type Untyped = any;

/** The types that an app gives to `c.env` and to its per-request variables. */
export interface Env {
  /** The type of `c.env`. */
  Bindings?: object;
  /** The keys and values of `c.set`, `c.get` and `c.var`. */
  Variables?: object;
}

export type Part<E extends Env, Key extends keyof Env> = E extends
  Record<Key, infer Declared extends object> ? Declared
  : Untyped;

/**
 * The members that only Workers' execution context has. With them, ours can be passed where the
 * type from `@cloudflare/workers-types` is expected.
 */
export type WorkersOnly = Record<
  "abort" | "exports" | "mapVirtualHost" | "props" | "tracing",
  Untyped
>;

/** The route that a request matched. */
export interface MatchedRoute {
  /** As registered: `"GET"` also for a HEAD request that it serves, or `"ALL"`. */
  readonly method: string;
  /** The whole pattern, with its groups' prefixes and without default parameters. */
  readonly pattern: string;
  /** The host pattern, or `undefined` for any host. */
  readonly host: string | undefined;
  /** The pattern's depth in segments. */
  readonly priority: number;
}

/** One function that a request matches, in the shape of Hono's `RouterRoute`. */
export interface RouterRoute {
  /** The prefix of its scope. */
  readonly basePath: string;
  /** Its whole pattern. */
  readonly path: string;
  /** As registered, or `"ALL"`. */
  readonly method: string;
  /** The middleware or handler. */
  readonly handler: (...args: Untyped[]) => Untyped;
}

/** What `c.render` calls. Further arguments are the renderer's own, such as a page's title. */
export type Renderer = (
  content: string | Promise<string>,
  ...props: Untyped[]
) => Response | Promise<Response>;

/** A JSX component that wraps a page. */
export type Layout = (props: Untyped) => Untyped;

/**
 * Runs the rest of the chain. It never rejects. If something threw, the error is in `c.error`, and
 * the response to it is in `c.res`.
 */
export type Next = () => Promise<void>;

/**
 * The context of a request. `E` has the types of the app, and `Path` is the pattern that names the
 * params. `Valid` maps the targets of `c.req.valid()` to their types.
 */
export type Context<E extends Env = Env, Path extends string = string, Valid = unknown> = ContextOf<
  Part<E, "Bindings">,
  Part<E, "Variables">,
  ParamsOf<Path>,
  Valid
>;

/** Answers a request. If it calls `next`, the response is the 404. */
export type Handler<E extends Env = Env, Path extends string = string, Valid = unknown> = (
  c: Context<E, Path, Valid>,
  next: Next,
) => Response | Promise<Response | void>;

/** Answers a request itself, or calls `next` and may then change `c.res`. */
export type MiddlewareHandler<E extends Env = Env, Path extends string = string> = (
  c: Context<E, Path>,
  next: Next,
) => Response | void | Promise<Response | void>;

/** Runs at one phase of a request, and may return a response. */
export type Hook<E extends Env = Env, Path extends string = string> = (
  c: Context<E, Path>,
) => Response | void | Promise<Response | void>;

/** Answers a 404 or a 405. */
export type NotFoundHandler<E extends Env = Env> = (c: Context<E>) => Response | Promise<Response>;

/**
 * Answers a request that threw. If the thrown value is not an `Error`, it is the `cause` of one.
 */
export type ErrorHandler<E extends Env = Env> = (
  error: Error,
  c: Context<E>,
) => Response | Promise<Response>;

/** Headers by name. An array sends the header once for each value. */
export type HeaderRecord = Record<string, string | string[]>;

/** A status, or the status and headers of a response. */
export type StatusOrInit = number | ResponseInit | Response;

/** The members of {@linkcode Context}. Methods live on the prototype: do not destructure them. */
export interface ContextOf<Bindings, Variables, Params, Valid, Settable = Variables> {
  /** The request. */
  readonly req: ContextRequest<Params, Valid>;
  /** The second argument of `fetch`: Workers' bindings, Deno's connection info, Bun's server. */
  env: Bindings;
  /**
   * Workers' execution context. Other runtimes get a stand-in, whose `waitUntil` logs a rejection.
   */
  readonly executionCtx: ExecutionContext & WorkersOnly;
  /** The matched route, or `undefined` on a miss. */
  readonly route: MatchedRoute | undefined;
  /** Whether `serveStatic` answers the request, as the route's handler or as the 404. */
  readonly isFileRequest: boolean;
  /** What a later handler threw, once `next()` has resolved. */
  error: Error | undefined;
  /** Whether the request has its response. */
  finalized: boolean;

  /** The response so far. Its headers can always be set, and reach the final response. */
  get res(): Response;
  /** Replaces the response. Earlier headers are kept, except Content-Type and Content-Length. */
  set res(response: Response | undefined);

  /** The variables set so far. */
  readonly var: Readonly<Variables>;
  /** Reads a variable of this request. */
  get<Key extends keyof Variables>(key: Key): Variables[Key];
  /** Sets a variable of this request. */
  set<Key extends keyof Settable>(key: Key, value: Settable[Key]): void;

  /** Sets, appends or, given no value, deletes a header of the response. */
  header(name: string, value?: string, options?: { append?: boolean }): void;
  /** Sets the status that the methods below use when given none. */
  status(status: number): void;
  /** A `text/plain` response. */
  text(text: string, init?: StatusOrInit, headers?: HeaderRecord): Response;
  /** An `application/json` response. */
  json<T>(value: T, init?: StatusOrInit, headers?: HeaderRecord): Response;
  /** A `text/html` response. */
  html(html: string, init?: StatusOrInit, headers?: HeaderRecord): Response;
  /** A `text/html` response, from a template that may be asynchronous. */
  html(
    html: string | Promise<string>,
    init?: StatusOrInit,
    headers?: HeaderRecord,
  ): Response | Promise<Response>;
  /** Answers through the renderer that middleware has set, by default `html`. */
  render(...args: Parameters<Renderer>): Response | Promise<Response>;
  /** Sets what `render` calls for this request. */
  setRenderer(renderer: Renderer): void;
  /** Sets and returns the layout in which Hono's `jsxRenderer` nests the next layout. */
  setLayout(layout: Layout): Layout;
  /** The layout set so far. */
  getLayout(): Layout | undefined;
  /** A response with any body. */
  body(body: ResponseBody, init?: StatusOrInit, headers?: HeaderRecord): Response;
  /** The same as {@linkcode ContextOf.body}. */
  newResponse(body: ResponseBody, init?: StatusOrInit, headers?: HeaderRecord): Response;
  /** A redirect, by default a 302. */
  redirect(location: string | URL, status?: number): Response;
  /** The 404 of the nearest scope that has one. */
  notFound(): Response | Promise<Response>;

  /** Skips the rest of the running phase's hooks. */
  exitHook(): void;
  /**
   * Skips all middleware, handlers and hooks that have not started. If there is no response yet,
   * the response is a 403.
   */
  exitAll(): void;
}

/** The fields of a form, as {@linkcode ContextRequest.parseBody} returns them. */
export interface BodyData {
  [name: string]: string | File | (string | File)[] | BodyData;
}

/**
 * Reads a value by name and converts it. If the value is absent or empty, it returns the fallback.
 * If the value is malformed, it throws a 400.
 */
export interface TypedGetter<T, Params> {
  /** A param that the pattern always captures is never absent. */
  <Name extends keyof Params>(name: Name): T | (Params[Name] & undefined);
  (name: string): T | undefined;
  (name: string, fallback: T): T;
}

/** The type of `c.req`. */
export interface ContextRequest<Params = AnyParams, Valid = unknown> {
  /** The runtime's own request. Middleware may replace it. */
  raw: Request;
  /** The URL as the runtime passed it. Its spelling can vary, so base decisions on `path`. */
  readonly url: string;
  /** The method. */
  readonly method: string;
  /**
   * The host as domain routing sees it: in lower case, without a port or a final dot, and from
   * `X-Forwarded-Host` under `trustProxy`. It is `""` if the request names none, or a malformed one.
   */
  readonly host: string;
  /**
   * The canonical path. Dot segments are resolved, and every escape except `%2F` and `%25` is
   * decoded.
   */
  readonly path: string;
  /**
   * The pattern of the function that is running. After `next()`, it is the pattern of the function
   * that answered.
   */
  readonly routePath: string;
  /** The middleware and handlers that the request matches, in order. */
  readonly matchedRoutes: RouterRoute[];

  /** A capture or default parameter. */
  param<Name extends keyof Params>(name: Name): Params[Name];
  /** All captures and default parameters. */
  param(): Params;
  /** Every value of a name that the pattern repeats. */
  params<Name extends keyof Params>(name: Name): string[];

  /** The first value of a query key. */
  query(name: string): string | undefined;
  /** The first value of every query key. */
  query(): Record<string, string>;
  /** Every value of a query key. */
  queries(name: string): string[] | undefined;
  /** Every value of every query key. */
  queries(): Record<string, string[]>;
  /** Changes the query that later code reads through `c.req`. `url` and `raw` stay as sent. */
  setQuery(name: string, value: string): void;

  /** Looks in the captures, then the query, then the default parameters. */
  value(name: string): string | undefined;
  /** Everything that `value` can find. */
  values(): Record<string, string>;
  /** `value` as a safe integer. */
  int: TypedGetter<number, Params>;
  /** `value` as a safe integer without a sign. */
  uint: TypedGetter<number, Params>;
  /** `value` as a finite decimal number. */
  float: TypedGetter<number, Params>;
  /** `value` as a boolean: `true`, `1`, `on` or `yes`, or `false`, `0`, `off` or `no`. */
  bool: TypedGetter<boolean, Params>;

  /** A request header. */
  header(name: string): string | undefined;
  /** All request headers, by lower-case name. */
  header(): Record<string, string>;

  /** The body as text. Through these methods a body can be read any number of times. */
  text(): Promise<string>;
  /** The body as JSON. Malformed JSON throws a 400. */
  json<T = Untyped>(): Promise<T>;
  /** The body's bytes. */
  arrayBuffer(): Promise<ArrayBuffer>;
  /** The body's bytes. */
  bytes(): Promise<Uint8Array<ArrayBuffer>>;
  /** The body as a blob. */
  blob(): Promise<Blob>;
  /** The body as a form. A malformed one throws a 400. */
  formData(): Promise<FormData>;
  /**
   * A form's fields as an object. For any other kind of body, the object is empty. A name that ends
   * in `[]` has an array as its value, and with `all` so does a repeated name. With `dot`, a name
   * such as `a.b` makes a nested object.
   */
  parseBody<T = BodyData>(options?: { all?: boolean; dot?: boolean }): Promise<T>;

  /** What a validator accepted for a target such as `"json"` or `"query"`. */
  valid<Target extends keyof Valid>(target: Target): Valid[Target];
  /**
   * The same, for a target whose validator the types do not know.
   *
   * @deprecated The types know no validator for this target, and without one this returns
   * `undefined`. Check the target's name. If its validator is in `use` or `group`, move it to the
   * route. A separate handler has to name its targets, as in `Handler<E, Path, { json: Note }>`.
   */
  valid(target: string): Untyped;
  /** Stores the data that `valid` returns. */
  addValidatedData(target: string, data: object): void;
}
