/** The part of a plan that a context reads. `plan/plan.ts` has the full type. */
import type { Pattern } from "../pattern/pattern.ts";
import type { Exchange } from "./exchange.ts";
import type { ParamSource } from "./param_source.ts";
import type { MatchedRoute, MiddlewareHandler, NotFoundHandler } from "./types.ts";

/** A handler, middleware or hook of a plan. */
export interface StepInfo {
  readonly handler: MiddlewareHandler;
  readonly method: string;
  /** The prefix of its scope. */
  readonly prefix: Pattern;
  readonly routePath: string;
  /** The step's pattern, if its params take precedence over the route's. */
  readonly paramSource: ParamSource | undefined;
}

/** One scope's `notFound` handler. */
export interface NotFoundInfo {
  readonly handler: NotFoundHandler;
}

/** What a context needs to know about how its request was resolved. */
export interface PlanInfo {
  /** The middleware, then the route's handlers or the answer to the miss. */
  readonly steps: readonly StepInfo[];
  readonly routePath: string;
  /** The route; on a miss, the route that the miss is about, or the scope's prefix. */
  readonly paramSource: ParamSource;
  /**
   * The names of the path's captures, with `undefined` for each one that a host capture shadows.
   */
  readonly paramNames: readonly (string | undefined)[];
  readonly route: MatchedRoute | undefined;
  /** Whether the route's handler, or on a 404 the nearest `notFound`, serves files. */
  readonly isFile: boolean;
  /** False only if no route matches the path, under any method or similar spelling. */
  readonly isAboutRoute: boolean;
  readonly maxBodySize: number;
  readonly app: AppInfo;
  /** The `notFound` handlers of the target's scopes: nearest first, and the default last. */
  readonly notFound: readonly NotFoundInfo[];
}

/** What a context needs from the router that a plan belongs to. */
export interface AppInfo {
  readonly settings: { readonly trustProxy: boolean };
  /** The handlers that `c.notFound()` tries for this request, in order. */
  notFoundHandlers(exchange: Exchange): readonly NotFoundInfo[];
}
