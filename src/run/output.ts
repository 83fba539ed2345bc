import { CRASH, refuse } from "../plan/answers.ts";
import type { DispatchContext } from "../plan/plan.ts";
import { forHead } from "../runtime/head.ts";
import { fail } from "./errors.ts";
import { runPhase, scheduleAfterOutput } from "./hooks.ts";
import { after } from "./pending.ts";

/** Runs the output hooks, and gives the response to send. */
export function finish(c: DispatchContext): Response | Promise<Response> {
  if (c.plan.hooks === undefined) return output(c);
  return after(runPhase(c, "beforeOutput"), () => output(c));
}

function output(c: DispatchContext): Response | Promise<Response> {
  if (!c.isOutputUsed) return send(c);
  const error = new TypeError(
    "The response's body was read already: read a clone(), or make a new one",
  );
  return after(fail(c, error), () => c.isOutputUsed ? crash(error) : send(c));
}

function send(c: DispatchContext): Response {
  try {
    const response = c.output;
    if (!response) throw new TypeError("c.res was cleared and not set again");
    if (c.plan.hooks !== undefined) scheduleAfterOutput(c);
    return c.method === "HEAD" ? forHead(response, c.env) : response;
  } catch (thrown) {
    return crash(thrown);
  }
}

export function crash(thrown: unknown): Response {
  console.error(thrown);
  return refuse(CRASH);
}
