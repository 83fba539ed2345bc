import { forbidden } from "./answers.ts";
import { fail } from "./errors.ts";
import { serve } from "./hooks.ts";
import { after, isThenable, type Pending } from "./pending.ts";
import type { Exchange } from "./plan.ts";

/** What `next()` gives when the rest of the chain has finished already. */
const DONE = Promise.resolve();

/**
 * Runs the plan's steps from `index` on, and leaves `c` with a response whatever they do. It makes
 * no promise unless a step does, and then one for each such step.
 */
export function runChain(c: Exchange, index: number): Pending {
  const { hooks, handlersAt } = c.plan;
  if (hooks === undefined || index !== handlersAt) return runStep(c, index);
  return after(serve(c, () => runStep(c, index)), () => settle(c, index, undefined)) as Pending;
}

function runStep(c: Exchange, index: number): Pending {
  if (c.exited) return settle(c, index, undefined);
  const step = c.step = c.plan.steps[index];
  let called = false;
  const next = (): Promise<void> => {
    if (called) throw new Error(`next() was called twice in ${describe(c)}`);
    called = true;
    return runChain(c, index + 1) ?? DONE;
  };

  let result: unknown;
  try {
    result = step ? step.handler(c, next) : c.notFound();
  } catch (thrown) {
    return recover(c, index, thrown);
  }
  if (result instanceof Response || result === DONE || !isThenable(result)) {
    return settle(c, index, result);
  }
  return Promise.resolve(result).then(
    (value) => settle(c, index, value),
    (thrown) => recover(c, index, thrown),
  );
}

/** Takes what the step at `index` returned, and hands the context back to the step before it. */
function settle(c: Exchange, index: number, result: unknown): Pending {
  // As in Hono, a response that is returned once there is one is dropped: assign `c.res` instead.
  if (!c.finalized) {
    try {
      if (result instanceof Response) c.res = result;
      else if (c.exited) c.res = forbidden(c);
      else throw new Error(`No response from ${describe(c)}: return a Response or await next()`);
    } catch (thrown) {
      return recover(c, index, thrown);
    }
  }
  c.step = index > 0 ? c.plan.steps[index - 1] : undefined;
  return undefined;
}

function recover(c: Exchange, index: number, thrown: unknown): Pending {
  return after(fail(c, thrown), () => settle(c, index, undefined)) as Pending;
}

function describe({ plan: { route, miss }, request, path }: Exchange): string {
  return route
    ? `the route ${route.method} ${route.host ?? ""}${route.pattern}`
    : `the ${miss!.status} for ${request.method} ${JSON.stringify(path)}`;
}
