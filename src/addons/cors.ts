import { addToList } from "../context/headers.ts";
import type { Context, Next } from "../context/types.ts";
import { isToken } from "../pattern/methods.ts";
import { deferredWorkOf, isHeaderDeleted, named, reserveHeader } from "../router/addon_api.ts";
import { attempt } from "../validation/attempt.ts";
import { type Accepted, checkOptions, integerFrom } from "../validation/check_options.ts";

type Verdict = string | boolean | null | undefined;

/** Options of {@linkcode cors}. */
export interface CorsOptions {
  /**
   * The origins that may call the app: `"*"` (the default), one or more origins such as
   * `"https://example.com"`, or a function. The function returns `true` to allow the request's
   * origin, a falsy value to refuse it, or the value for `Access-Control-Allow-Origin`.
   */
  origin?:
    | string
    | readonly string[]
    | ((origin: string, c: Context) => Verdict | Promise<Verdict>);
  /** Allow cookies and HTTP authentication. It needs an `origin` other than `"*"`. */
  credentials?: boolean;
  /** The methods that a preflight allows. By default, the one it asks for. */
  allowMethods?: readonly string[];
  /** The request headers that a preflight allows. By default, those it asks for. */
  allowHeaders?: readonly string[];
  /** The response headers that a page may read, besides the CORS-safelisted ones. */
  exposeHeaders?: readonly string[];
  /** For how many seconds a browser may cache a preflight. */
  maxAge?: number;
}

/**
 * Lets pages of other origins call the app. It works as middleware and as a `beforeServe` hook,
 * and answers preflights itself. It has to run for OPTIONS requests to do that, so do not put
 * it among the handlers of a route for another method.
 *
 * @example
 * ```ts
 * import { cors, Router } from "wayfork";
 *
 * const app = new Router().use(cors()).get("/items", (c) => c.json([]));
 *
 * const response = await app.request("/items", { headers: { origin: "https://example.com" } });
 * response.headers.get("access-control-allow-origin"); // => "*"
 * ```
 */
export function cors(
  options: CorsOptions = {},
): (c: Context, next?: Next) => Promise<Response | void> {
  attempt("set up CORS", undefined, () => checkCorsOptions(options));
  const { origin = "*" } = options;
  const policy = policyOf(options);
  const listed = typeof origin === "function" ? [] : [origin].flat();
  const anyOrigin = listed.includes("*");

  return named("cors", async (c, next) => {
    let allowed = anyOrigin ? "*" : c.req.header("origin");
    if (allowed && !anyOrigin) {
      const verdict = typeof origin === "function"
        ? await origin(allowed, c)
        : listed.includes(allowed);
      if (verdict !== true) allowed = verdict || undefined;
    }

    const asked = c.req.method === "OPTIONS" && c.req.header("access-control-request-method");
    if (asked) return answerPreflight(c, policy, allowed, asked);
    if (!next) return addAsHook(c, policy, allowed);

    if (allowed) overrideOuterCode(c, policy, allowed);
    // The headers are added after `next()`. If they were set before, caching middleware would store
    // one origin's headers for all origins, and `hono/etag` would drop them from a 304.
    const deferred = deferredWorkOf(c);
    deferred.push(() => addToResponse(c, policy, allowed));
    await next();
    deferred.pop()?.();
  });
}

/** The options, as the values of their headers. */
interface Policy {
  readonly credentials: boolean;
  /** These two are `undefined` if a preflight is allowed whatever it asks for. */
  readonly allowMethods: string | undefined;
  readonly allowHeaders: string | undefined;
  readonly exposeHeaders: string | undefined;
  /** Whether the response's own headers have to be added to `exposeHeaders`. */
  readonly exposesAll: boolean;
  readonly maxAge: string | undefined;
}

function policyOf(options: CorsOptions): Policy {
  const { credentials = false, allowMethods, allowHeaders, exposeHeaders, maxAge } = options;
  // With credentials, a browser does not treat "*" as a wildcard, so the names have to be listed.
  const needsNames = (list: readonly string[] = []): boolean => credentials && list.includes("*");
  return {
    credentials,
    allowMethods: needsNames(allowMethods) ? undefined : allowMethods?.join(", ").toUpperCase(),
    allowHeaders: needsNames(allowHeaders) ? undefined : allowHeaders?.join(", "),
    exposeHeaders: exposeHeaders?.join(", "),
    exposesAll: needsNames(exposeHeaders),
    maxAge: maxAge?.toString(),
  };
}

const ALLOW_ORIGIN = "access-control-allow-origin";
const ALLOW_CREDENTIALS = "access-control-allow-credentials";
const EXPOSE_HEADERS = "access-control-expose-headers";

function answerPreflight(
  c: Context,
  policy: Policy,
  allowed: string | undefined,
  method: string,
): Response {
  if (allowed) {
    allowOrigin(c, policy, allowed);
    const headers = c.req.header("access-control-request-headers");
    setList(c, "access-control-allow-methods", policy.allowMethods ?? method);
    setList(c, "access-control-allow-headers", policy.allowHeaders ?? headers);
    setList(c, "access-control-max-age", policy.maxAge);
  }
  const vary = "Origin, Access-Control-Request-Method, Access-Control-Request-Headers";
  return c.body(null, 204, { vary });
}

/** A hook has no `next()`, so it sets the headers at once. The handler can still change them. */
function addAsHook(c: Context, policy: Policy, allowed: string | undefined): void {
  if (allowed) {
    allowOrigin(c, policy, allowed);
    setList(c, EXPOSE_HEADERS, policy.exposeHeaders);
  }
  c.header("vary", "Origin", { append: true });
}

function allowOrigin(c: Context, policy: Policy, allowed: string): void {
  c.header(ALLOW_ORIGIN, allowed);
  if (sendsCredentials(policy, allowed)) c.header(ALLOW_CREDENTIALS, "true");
}

function sendsCredentials({ credentials }: Policy, allowed: string): boolean {
  return credentials && allowed !== "*";
}

function setList(c: Context, name: string, list: string | undefined): void {
  if (list) c.header(name, list);
}

/**
 * Discards the values that outer middleware has set. Code that runs inside `cors` can still set its
 * own, and append to the exposed headers.
 */
function overrideOuterCode(c: Context, policy: Policy, allowed: string): void {
  reserveHeader(c, ALLOW_ORIGIN);
  if (sendsCredentials(policy, allowed)) reserveHeader(c, ALLOW_CREDENTIALS);
  setList(c, EXPOSE_HEADERS, policy.exposeHeaders);
}

/** Adds the headers that the app has neither set nor deleted itself. */
function addToResponse(c: Context, policy: Policy, allowed: string | undefined): void {
  const { headers } = c.res;
  const add = (name: string, value: string | undefined): void => {
    if (value && !headers.has(name) && !isHeaderDeleted(c, name)) headers.set(name, value);
  };
  if (allowed) {
    add(ALLOW_ORIGIN, allowed);
    if (sendsCredentials(policy, allowed)) add(ALLOW_CREDENTIALS, "true");
    // The list of all headers replaces the app's own list, which it includes.
    if (policy.exposesAll) headers.delete(EXPOSE_HEADERS);
    add(EXPOSE_HEADERS, policy.exposesAll ? exposedNames(policy, headers) : policy.exposeHeaders);
  }
  headers.set("vary", addToList(headers.get("vary"), "Origin"));
}

function exposedNames({ exposeHeaders }: Policy, headers: Headers): string {
  const names = new Set([...exposeHeaders!.toLowerCase().split(", "), ...headers.keys()]);
  const hidden = /^(\*$|set-cookie$|access-control-)/;
  return [...names].filter((name) => !hidden.test(name)).join(", ");
}

function checkCorsOptions(options: CorsOptions): void {
  const names: Accepted = {
    wanted: "an array of names",
    test: (list) => Array.isArray(list) && list.every(isToken),
  };
  const isOrigin = (origin: unknown): boolean =>
    typeof origin === "string" && /^(\*|null|[a-z][a-z\d+.-]*:\/\/[a-z\d_.:[\]-]+)$/.test(origin) &&
    !/^(http:.*:80|https:.*:443)$/.test(origin);
  checkOptions(options, {
    origin: {
      wanted: `"*", a function, or origins like "https://example.com" as a browser sends them`,
      test: (origin) => typeof origin === "function" || [origin].flat().every(isOrigin),
    },
    credentials: [true, false],
    allowMethods: names,
    allowHeaders: names,
    exposeHeaders: names,
    maxAge: integerFrom(0),
  });
  if (
    options.credentials && [options.origin ?? "*"].flat().some((o) => o === "*" || o === "null")
  ) {
    throw new TypeError(`any site could act as your users, give "origin" a list or a function`);
  }
}
