import type { Settings, TrailingSlash } from "../plan/settings.ts";
import { type RouteTreeOptions, TREE_OPTIONS } from "../tree/options.ts";
import { attempt } from "../validation/attempt.ts";
import { type Accepted, checkOptions, integerFrom, isRecord } from "../validation/check_options.ts";

/** Options of a {@linkcode Router}. */
export interface RouterOptions extends RouteTreeOptions {
  /**
   * What to do when a path misses only by its final slash: `"redirect"` (the default), serve the
   * other spelling (`"ignore"`), or answer 404 (`"strict"`).
   */
  trailingSlash?: TrailingSlash;
  /**
   * The status for a method that the path has no route for, by default 405. With 404, such a request
   * goes to `notFound`, and so does an OPTIONS that would get the automatic answer.
   */
  wrongMethod?: 404 | 405;
  /**
   * What to do with a `%` in the path that starts no valid escape, or with escapes that are not
   * UTF-8: answer 400 (`"refuse"`, the default), or let them stand for themselves (`"literal"`).
   */
  strayPercent?: "refuse" | "literal";
  /** Also redirect a path that misses by letter case or doubled slashes. Off by default. */
  fixPath?: boolean;
  /** Send what would be a 404 to the `/` route. Off by default. */
  rootFallback?: boolean;
  /**
   * With `false`, a request belongs to the one domain that matches its host best, and nothing of
   * another domain applies to it. By default, what a domain has no route for goes to the next best.
   */
  domainFallback?: boolean;
  /** Trust the headers `X-Forwarded-Host`, `-Proto`, `-Prefix` and `-For`. Off by default. */
  trustProxy?: boolean;
  /** How many resolutions to remember by method, host and path. The default, 0, is none. */
  cache?: number;
  /** A longer URL gets 414. The default is 16,384. */
  maxUrlLength?: number;
  /**
   * A longer body gets 413 from the methods of `c.req` that read it. The default is 128 MiB. A
   * sub-router may give a smaller limit for its own routes.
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
