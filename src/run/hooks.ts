import type { Hook } from "../context/types.ts";
import type { Planned } from "../plan/plan.ts";
import type { HookPhase } from "../registry/registration.ts";
import { responseSent } from "../runtime/request_lifetime.ts";
import { isResponse } from "../runtime/web_classes.ts";
import { fail } from "./errors.ts";
import { after, callUserCode, type Pending } from "./pending.ts";

/** Runs the hooks of one phase from `index` on, until a hook ends the phase. */
export function runPhase(exchange: Planned, phase: HookPhase, index = 0): Pending {
  if (index === 0) exchange.state.hookExited = false;
  const step = exchange.plan.hooks![phase][index];
  if (!step || exchange.state.exited || exchange.state.hookExited) return undefined;

  let ended = false;
  exchange.step = step;
  const pending = callUserCode(
    () => (step.handler as Hook)(exchange.c),
    (result) => {
      if (isResponse(result) && phase !== "afterOutput") {
        exchange.responder.accept(result, true);
      }
      ended = phase === "beforeServe" && exchange.responder.finalized;
      return undefined;
    },
    (thrown) => {
      if (phase === "afterOutput") {
        console.error(thrown);
        return undefined;
      }
      ended = true;
      return fail(exchange, thrown);
    },
  );
  return after(pending, () => {
    exchange.step = undefined;
    return ended ? undefined : runPhase(exchange, phase, index + 1);
  });
}

/** Runs the `beforeServe` hooks, then `handlers` unless a hook has responded, then `afterServe`. */
export function serve(exchange: Planned, handlers: () => Pending): Pending {
  const served = after(
    runPhase(exchange, "beforeServe"),
    () => exchange.responder.finalized ? undefined : handlers(),
  );
  return after(served, () => runPhase(exchange, "afterServe"));
}

/** Arranges for the `afterOutput` hooks to run once the response is on its way. */
export function scheduleAfterOutput(exchange: Planned): void {
  if (exchange.plan.hooks!.afterOutput.length === 0 || exchange.state.exited) return;
  const { responder, c } = exchange;
  const run = (): Pending => runPhase(exchange, "afterOutput");
  try {
    responder.detach();
    c.executionCtx.waitUntil(responseSent(c.env).then(run, run));
  } catch (thrown) {
    // Keep the response. It may be an upgrade, and Deno stops its server if an upgrade's response
    // is not returned.
    console.error(thrown);
  }
}
