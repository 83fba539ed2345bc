import { EXCHANGE as CONTEXT_EXCHANGE } from "./context.ts";
import { Exchange } from "./exchange.ts";
import type { PlanInfo } from "./plan_info.ts";
import { EXCHANGE as READER_EXCHANGE } from "./request.ts";

/**
 * A second record of the same request, for running another plan in the middle of the first. It has
 * its own route, params and place in the chain, so the first plan's functions never see those
 * change, even if they go on meanwhile, as after a timeout. Everything else is shared: the response,
 * the variables, the body, and any property that the app has put on `c` or `c.req`.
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
