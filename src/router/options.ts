import type { Settings, TrailingSlash } from "../plan/settings.ts";
import { type RouteTreeOptions, TREE_OPTIONS } from "../tree/options.ts";
import { attempt } from "../validation/attempt.ts";
import { type Accepted, checkOptions, integerFrom, isRecord } from "../validation/check_options.ts";

/** Options of a {@linkcode Router}. */
export interface RouterOptions extends RouteTreeOptions {
  /**
   * What to do when a path differs from a route only by its trailing slash: redirect (`"redirect"`,
   * the default), serve the route (`"ignore"`), or answer 404 (`"strict"`).
   */
  trailingSlash?: TrailingSlash;
  /**
   * The status to send when a path has routes, but none for the request's method. The default is
   * 405. With 404, such a request goes to `notFound`, and so does an OPTIONS request that would get
   * the automatic response.
   */
  wrongMethod?: 404 | 405;
  /**
   * What to do with a `%` in the path that does not start a valid escape, or with escapes that are
   * not UTF-8: answer 400 (`"refuse"`, the default), or treat them as literal text (`"literal"`).
   */
  strayPercent?: "refuse" | "literal";
  /**
   * Also redirect a path that differs from a route by letter case or doubled slashes. Off by
   * default.
   */
  fixPath?: boolean;
  /** Send what would be a 404 to the `/` route. Off by default. */
  rootFallback?: boolean;
  /**
   * By default, a request that its best-matching domain has no route for falls back to the next
   * best domain. With `false`, a request belongs to the best-matching domain alone, and nothing
   * from another domain applies to it.
   */
  domainFallback?: boolean;
  /** Trust the headers `X-Forwarded-Host`, `-Proto`, `-Prefix` and `-For`. Off by default. */
  trustProxy?: boolean;
  /**
   * How many routing results to cache, by method, host and path. The default, 0, turns caching off.
   */
  cache?: number;
  /** The maximum length of a URL. A longer one gets a 414. The default is 16,384. */
  maxUrlLength?: number;
  /**
   * The maximum size of a body, in bytes. The methods of `c.req` that read the body throw a 413 for
   * a larger one. The default is 128 MiB. A sub-router may set a smaller limit for its routes.
   */
  maxBodySize?: number;
}

const BOOLEAN = [true, false];

/** Checks `options` and fills in the defaults. */
export function resolveOptions(options: RouterOptions): Settings {
  const known: Record<keyof RouterOptions, Accepted> = {
    ...TREE_OPTIONS,
    trailingSlash: ["redirect", "ignore", "strict"],
    wrongMethod: [405, 404],
    strayPercent: ["refuse", "literal"],
    fixPath: BOOLEAN,
    rootFallback: BOOLEAN,
    domainFallback: BOOLEAN,
    trustProxy: BOOLEAN,
    cache: integerFrom(0),
    maxUrlLength: integerFrom(1),
    maxBodySize: integerFrom(0),
  };
  attempt("create a router", undefined, () => {
    if (isRecord(options) && "strict" in options) {
      throw new TypeError(
        `unknown option "strict", write trailingSlash: "${options.strict ? "strict" : "ignore"}"`,
      );
    }
    if (isRecord(options) && "getPath" in options) {
      throw new TypeError(
        `unknown option "getPath": use domain() to route by host, and for a language in the path ` +
          `see "Put the language in the path" in docs/recipes.md`,
      );
    }
    checkOptions(options, known);
  });
  return {
    precedence: options.precedence ?? "exact",
    trailingSlash: options.trailingSlash ?? "redirect",
    wrongMethod: options.wrongMethod ?? 405,
    strayPercent: options.strayPercent ?? "refuse",
    fixPath: options.fixPath ?? false,
    rootFallback: options.rootFallback ?? false,
    domainFallback: options.domainFallback ?? true,
    trustProxy: options.trustProxy ?? false,
    cache: options.cache ?? 0,
    maxUrlLength: options.maxUrlLength ?? 16_384,
    maxBodySize: options.maxBodySize ?? 128 * 2 ** 20,
  };
}
