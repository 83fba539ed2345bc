import type { ExecutionContext } from "../runtime/request_lifetime.ts";
import type { Query } from "../url/query.ts";
import type { Body } from "./body/body.ts";
import type { StepInfo } from "./plan_info.ts";
import type { Responder } from "./responder.ts";
import type { Layout, Renderer } from "./types.ts";

/** The state that a request with one plain handler does without. It is made on demand. */
export class Extras {
  /** What is running. Outside the chain, as in a stream's callback, the route stands in. */
  step: StepInfo | undefined;
  /** The index of the furthest step that `next()` has reached. */
  reached = 0;
  responder: Responder | undefined;
  variables: Map<PropertyKey, unknown> | undefined;
  executionCtx: ExecutionContext | undefined;
  error: Error | undefined;
  hookExited = false;
  exited = false;
  notFoundDepth = 0;
  renderer: Renderer | undefined;
  layout: Layout | undefined;

  // These four are `c.req`'s.
  path: string | undefined;
  query: Query | undefined;
  body: Body | undefined;
  validated: Map<PropertyKey, object> | undefined;
}
