import type { Hook } from "../context/types.ts";
import { fail } from "./errors.ts";
import { after, guarded, type Pending } from "./pending.ts";
import type { Exchange } from "./plan.ts";
import type { HookPhase } from "./registry.ts";

/** Runs the hooks of one phase from `index` on, until one of them ends it. */
export function runPhase(c: Exchange, phase: HookPhase, index = 0): Pending {
  if (index === 0) c.hookExited = false;
  const step = c.plan.hooks![phase][index];
  if (!step || c.exited || c.hookExited) return undefined;

  let ended = false;
  c.step = step;
  const pending = guarded(
    () => (step.handler as Hook)(c),
    (result) => {
      if (result instanceof Response && phase !== "afterOutput") c.answer(result, false);
      return void (ended = phase === "beforeServe" && c.finalized);
    },
    (thrown) => {
      if (phase === "afterOutput") return void console.error(thrown);
      ended = true;
      return fail(c, thrown);
    },
  );
  return after(pending, () => {
    c.step = undefined;
    return ended ? undefined : runPhase(c, phase, index + 1);
  });
}

/** Runs `handlers` between the two serve phases, unless the first one has answered. */
export function serve(c: Exchange, handlers: () => Pending): Pending {
  const served = after(runPhase(c, "beforeServe"), () => c.finalized ? undefined : handlers());
  return after(served, () => runPhase(c, "afterServe"));
}

/** Arranges for the `afterOutput` hooks to run once the response is on its way. */
export function scheduleAfterOutput(c: Exchange): void {
  if (c.plan.hooks!.afterOutput.length === 0 || c.exited) return;
  c.detach();
  // Only Deno says when a response has been sent. Its promise rejects if the client has left.
  const completed: unknown = c.env?.completed;
  const sent = completed instanceof Promise ? completed : new Promise((done) => setTimeout(done));
  const run = (): Pending => runPhase(c, "afterOutput");
  c.executionCtx.waitUntil(sent.then(run, run));
}
