import type { ExecutionContext } from "../runtime/request_lifetime.ts";
import { canonicalPath } from "../url/path.ts";
import type { Query } from "../url/query.ts";
import type { Body } from "./body/body.ts";
import { RequestContext } from "./context.ts";
import type { NotFoundInfo, PlanInfo, StepInfo } from "./plan_info.ts";
import type { RequestReader } from "./request.ts";
import { Responder } from "./responder.ts";
import type { Layout, Renderer } from "./types.ts";

/**
 * The dispatcher's record of one request and its response. An app never sees it: `c` and `c.req`
 * are its public interface, and have only the members that the manual lists.
 *
 * The fields are declared and then assigned, as class fields made a request 5% to 12% slower on
 * Deno.
 */
export class Exchange<Plan extends PlanInfo = PlanInfo, Hosts = unknown> {
  /** The request as it arrived, even if middleware has replaced `c.req.raw`. */
  declare readonly request: Request;
  declare readonly method: string;
  /** Normalized. It is `""` until a host is registered. */
  declare readonly host: string;
  /** The virtual hosts that `host` matched on arrival. Domains may come and go while it runs. */
  declare readonly vhosts: Hosts;
  declare readonly plan: Plan;
  /** The values of the route's captures, once they are known. */
  declare captures: string[] | undefined;
  /** The step that is running. Outside the chain, as in a stream's callback, the route is used. */
  declare step: StepInfo | undefined;
  /** The index of the furthest step that `next()` has reached. */
  declare reached: number;
  declare executionCtx: ExecutionContext | undefined;
  declare readonly responder: Responder;
  declare readonly c: RequestContext;
  /** `c.req`, created on first use. */
  declare reader: RequestReader | undefined;
  /** Set only while a branch of this exchange runs. See `branch.ts`. */
  declare branch?: Exchange | undefined;
  declare private madeState: State | undefined;

  /** Without a `path`, it is computed from the URL on first use. */
  constructor(
    request: Request,
    method: string,
    host: string,
    vhosts: Hosts,
    path: string | undefined,
    captures: string[] | undefined,
    plan: Plan,
    env: unknown,
    executionCtx: ExecutionContext | undefined,
  ) {
    this.request = request;
    this.method = method;
    this.host = host;
    this.vhosts = vhosts;
    this.plan = plan;
    this.captures = captures;
    this.step = undefined;
    this.reached = 0;
    this.executionCtx = executionCtx;
    this.responder = new Responder();
    this.c = new RequestContext(this, env);
    this.reader = undefined;
    this.madeState = undefined;
    if (path !== undefined) this.state.path = path;
  }

  get state(): State {
    return this.madeState ??= new State();
  }

  get path(): string {
    return this.state.path ??= canonicalPath(this.request.url)!;
  }
}

/**
 * State that a request with one plain handler never needs, and that is therefore created on demand.
 * With these as fields of every exchange, a request to one of 12 routes took 8% longer.
 */
export class State {
  variables: Map<PropertyKey, unknown> | undefined;
  error: Error | undefined;
  /** Stays true even if the app clears `c.error`. */
  hasThrown = false;
  /** Whether a controller's `init` or `shut` is running. */
  isAroundAction = false;
  hookExited = false;
  exited = false;
  /** The request's `notFound` handlers, once `c.notFound()` was called. */
  notFound: readonly NotFoundInfo[] | undefined;
  /** How many of them are running, each called by the one before. */
  notFoundCalls = 0;
  /** Whether a route has left its request to a `notFound` handler that serves files. */
  isLeftToFiles = false;
  /** The guards that let the route through without a check, because of `skip`. */
  skipped: readonly (StepInfo | undefined)[] | undefined;
  /** What middleware has yet to do to the response. See `deferredWorkOf`. */
  deferredWork: (() => void)[] | undefined;
  renderer: Renderer | undefined;
  layout: Layout | undefined;

  // The remaining fields belong to `c.req`.
  path: string | undefined;
  /** The request that `query` and `body` belong to, if middleware has replaced the first one. */
  replacement: Request | undefined;
  query: Query | undefined;
  body: Body | undefined;
  validated: Map<PropertyKey, object> | undefined;
}
