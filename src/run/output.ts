import { CRASH, refuse } from "../plan/answers.ts";
import type { Planned } from "../plan/plan.ts";
import { upgrades } from "../runtime/deferred_upgrade.ts";
import { forHead } from "../runtime/head.ts";
import { fail } from "./errors.ts";
import { runPhase, scheduleAfterOutput } from "./hooks.ts";
import { after } from "./pending.ts";

/**
 * Runs any deferred work of middleware, then the output hooks, and returns the response to send.
 */
export function finish(exchange: Planned): Response | Promise<Response> {
  try {
    const { deferredWork } = exchange.state;
    while (deferredWork?.length) deferredWork.pop()!();
  } catch (thrown) {
    return after(fail(exchange, thrown), () => finish(exchange));
  }
  if (exchange.plan.hooks === undefined) return output(exchange);
  return after(runPhase(exchange, "beforeOutput"), () => output(exchange));
}

/** If the response cannot be sent, `onError` gets one chance to return another. */
function output(exchange: Planned, isRetry = false): Response | Promise<Response> {
  exchange.responder.addDefaultHeaders();
  let response = exchange.responder.output;
  if (!response) return giveUp(exchange, new TypeError("c.res was cleared and not set again"));
  try {
    if (exchange.responder.isUsed) {
      throw new TypeError(
        "The response's body was read already: read a clone(), or make a new one",
      );
    }
    if (upgrades !== undefined) response = upgrades.complete(exchange, response);
  } catch (thrown) {
    if (isRetry) return giveUp(exchange, thrown);
    return after(fail(exchange, thrown), () => output(exchange, true));
  }
  return send(exchange, response);
}

function send(exchange: Planned, response: Response): Response | Promise<Response> {
  if (exchange.plan.hooks !== undefined) scheduleAfterOutput(exchange);
  try {
    return exchange.method === "HEAD" ? forHead(response, exchange.c.env) : response;
  } catch (thrown) {
    return crash(thrown);
  }
}

/** Returns a 500, unless an inner router has upgraded the connection. Then its 101 must be sent. */
function giveUp(exchange: Planned, thrown: unknown): Response {
  const response = crash(thrown);
  return upgrades ? upgrades.complete(exchange, response) : response;
}

export function crash(thrown: unknown): Response {
  console.error(thrown);
  return refuse(CRASH);
}
