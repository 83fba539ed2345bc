import type { Precedence } from "../tree/entry.ts";
import type { StrayPercent } from "../url/path.ts";

/** What happens when a path differs from a route only by its trailing slash. */
export type TrailingSlash = "redirect" | "ignore" | "strict";

/** The router's options that govern dispatch, with their defaults filled in. */
export interface Settings {
  readonly trailingSlash: TrailingSlash;
  readonly wrongMethod: 404 | 405;
  readonly strayPercent: StrayPercent;
  readonly fixPath: boolean;
  readonly precedence: Precedence;
  readonly rootFallback: boolean;
  readonly domainFallback: boolean;
  readonly trustProxy: boolean;
  readonly cache: number;
  readonly maxUrlLength: number;
  readonly maxBodySize: number;
}
