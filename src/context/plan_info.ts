/** The part of a plan that a context reads. `plan/plan.ts` has the whole. */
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
  /** Its own pattern, whose params lie over the route's. */
  readonly paramSource: ParamSource | undefined;
}

/** One scope's answer to a 404. */
export interface NotFoundInfo {
  readonly handler: NotFoundHandler;
}

/** What a context needs to know of how its request was resolved. */
export interface PlanInfo {
  /** The middleware, then the route's handlers or the answer to the miss. */
  readonly steps: readonly StepInfo[];
  readonly routePath: string;
  /** The route; on a miss, the route that the miss is about, or the scope's prefix. */
  readonly paramSource: ParamSource;
  /** The names of its path's captures, without those that a capture of the host hides. */
  readonly paramNames: readonly (string | undefined)[];
  readonly route: MatchedRoute | undefined;
  /** Whether the route's handler, or on a 404 the nearest `notFound`, serves files. */
  readonly isFile: boolean;
  /** False only for a path that no route comes near. */
  readonly isAboutRoute: boolean;
  readonly maxBodySize: number;
  readonly app: AppInfo;
  /** Those of its own scopes, nearest first, and the default last. */
  readonly notFound: readonly NotFoundInfo[];
}

/** What a context needs of the router that a plan belongs to. */
export interface AppInfo {
  readonly settings: { readonly trustProxy: boolean };
  /** What `c.notFound()` calls for this request, one after the other. */
  notFoundHandlers(exchange: Exchange): readonly NotFoundInfo[];
}
