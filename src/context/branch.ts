import { EXCHANGE as CONTEXT_EXCHANGE } from "./context.ts";
import { Exchange } from "./exchange.ts";
import type { PlanInfo } from "./plan_info.ts";
import { EXCHANGE as READER_EXCHANGE } from "./request.ts";

/**
 * Creates a second exchange for the same request, for running another plan in the middle of the
 * first. The branch has a separate route, params and position in the chain. The first plan's
 * functions therefore never see those change, even if they keep running, as after a timeout.
 * Everything else is shared: the response, the variables, the body, and any property that the app
 * has set on `c` or `c.req`.
 */
export function branchOf<Plan extends PlanInfo, Hosts>(
  trunk: Exchange<Plan, Hosts>,
  plan: Plan,
): Exchange<Plan, Hosts> {
  const { request, method, host, vhosts, executionCtx, responder, state, c } = trunk;
  const branch = new Exchange(
    request,
    method,
    host,
    vhosts,
    undefined,
    undefined,
    plan,
    c.env,
    executionCtx,
  );
  return Object.assign(branch, {
    responder,
    madeState: state,
    c: withProperty(c, CONTEXT_EXCHANGE, branch),
    reader: withProperty(c.req, READER_EXCHANGE, branch),
  });
}

/** A view of `target` in which one property has another value. All writes reach `target`. */
function withProperty<T extends object>(target: T, key: symbol, value: unknown): T {
  return new Proxy(target, {
    get: (_, name, view) => name === key ? value : Reflect.get(target, name, view),
  });
}
