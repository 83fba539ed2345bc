import type { MiddlewareHandler } from "../context/types.ts";
import { forbidden } from "../plan/answers.ts";
import type { Planned } from "../plan/plan.ts";
import { isResponse } from "../runtime/web_classes.ts";
import { fail } from "./errors.ts";
import { serve } from "./hooks.ts";
import { finish } from "./output.ts";
import { after, isThenable, type Pending } from "./pending.ts";

/** What to do once a step has produced a response. Passing it as a callback saves a promise. */
type Then<T> = (exchange: Planned) => T | Promise<T>;

/** What `next()` returns when the rest of the chain has already finished. */
const DONE = /* @__PURE__ */ Promise.resolve();

const nothing = (): undefined => undefined;
const pastTheEnd: MiddlewareHandler = (c) => c.notFound();

/**
 * Runs the plan's steps and returns the response to send, even if a step throws. It stays
 * synchronous if every step does, and otherwise creates one promise for each asynchronous step.
 */
export function runPlan(exchange: Planned): Response | Promise<Response> {
  const { onlyHandler } = exchange.plan;
  if (onlyHandler === undefined || exchange.method === "HEAD") return runFrom(exchange, 0, finish);
  // Like `call`, but a plain response is returned at once. Without this shortcut, a request to one
  // of 12 routes takes 18% longer.
  let result: unknown;
  try {
    result = onlyHandler(exchange.c, () => next(exchange, 0));
  } catch (thrown) {
    return recover(exchange, 0, thrown, finish);
  }
  return exchange.responder.acceptIfPlain(result) ? result : conclude(exchange, 0, result, finish);
}

/** Runs the plan's steps and serve phases, which leave their response in `c.res`. */
export function runSteps(exchange: Planned): Pending {
  return runFrom(exchange, 0, nothing);
}

function runFrom<T>(exchange: Planned, index: number, then: Then<T>): T | Promise<T> {
  const { hooks, handlersAt } = exchange.plan;
  if (hooks === undefined || index !== handlersAt) return runStep(exchange, index, then);
  return runServed(exchange, index, then);
}

function runServed<T>(exchange: Planned, index: number, then: Then<T>): T | Promise<T> {
  return after(
    serve(exchange, () => runStep(exchange, index, nothing)),
    () => settle(exchange, index, undefined, then),
  );
}

function runStep<T>(exchange: Planned, index: number, then: Then<T>): T | Promise<T> {
  if (exchange.state.exited) return settle(exchange, index, undefined, then);
  const step = exchange.plan.steps[index];
  // The last handler has called `next()`, and so is still the step that is running.
  if (step === undefined) return call(exchange, index, pastTheEnd, then);
  exchange.step = step;
  return call(exchange, index, step.handler, then);
}

function call<T>(
  exchange: Planned,
  index: number,
  handler: MiddlewareHandler,
  then: Then<T>,
): T | Promise<T> {
  let result: unknown;
  try {
    result = handler(exchange.c, () => next(exchange, index));
  } catch (thrown) {
    return recover(exchange, index, thrown, then);
  }
  return conclude(exchange, index, result, then);
}

/** The `next()` of the step at `index`. */
function next(exchange: Planned, index: number): Promise<void> {
  if (exchange.reached > index) {
    throw new Error(`next() was called twice by ${describe(exchange, index)}`);
  }
  exchange.reached = index + 1;
  return runFrom(exchange, index + 1, nothing) ?? DONE;
}

/** Waits for what the step at `index` returned, if that is a promise. */
function conclude<T>(
  exchange: Planned,
  index: number,
  result: unknown,
  then: Then<T>,
): T | Promise<T> {
  if (result === DONE || !isThenable(result)) return settle(exchange, index, result, then);
  return (result instanceof Promise ? result : Promise.resolve(result)).then(
    (value) => settle(exchange, index, value, then),
    (thrown) => recover(exchange, index, thrown, then),
  );
}

/** Handles the result of the step at `index`, and makes the previous step the current one again. */
function settle<T>(
  exchange: Planned,
  index: number,
  result: unknown,
  then: Then<T>,
): T | Promise<T> {
  // As in Hono, a returned response is ignored if the request already has one. Middleware replaces
  // a response by assigning `c.res`.
  if (!exchange.responder.finalized) {
    try {
      if (isResponse(result)) exchange.responder.accept(result);
      else if (exchange.state.exited) exchange.c.res = forbidden(exchange.c);
      else throw noResponse(exchange, index, result);
    } catch (thrown) {
      return recover(exchange, index, thrown, then);
    }
  }
  exchange.step = index > 0 ? exchange.plan.steps[index - 1] : undefined;
  return then(exchange);
}

function recover<T>(
  exchange: Planned,
  index: number,
  thrown: unknown,
  then: Then<T>,
): T | Promise<T> {
  return after(
    fail(exchange, thrown, exchange.plan.steps[index]?.onError),
    () => settle(exchange, index, undefined, then),
  );
}

/** The fix for each kind of value that is returned by mistake. */
const FIXES: Partial<Record<string, string>> = {
  string: "return c.text(…)",
  object: "return c.json(…)",
  function: "call it where you add it, as in use(cors())",
};

function noResponse(exchange: Planned, index: number, result: unknown): Error {
  const kind = result === null ? "null" : typeof result;
  const fix = FIXES[kind] ?? "return a Response or await next()";
  return new Error(`No response from ${describe(exchange, index)}: ${fix}`);
}

function describe(
  { plan: { route, miss, steps }, method, path }: Planned,
  index: number,
): string {
  const name = steps[index]?.handler.name || `function ${index + 1}`;
  return route
    ? `${name} on the route ${route.method} ${route.host ?? ""}${route.pattern}`
    : `${name} on the ${miss!.status} for ${method} ${JSON.stringify(path)}`;
}
