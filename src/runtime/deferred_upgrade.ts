/**
 * A WebSocket upgrade takes effect only once its 101 is sure to be sent. Middleware may still
 * replace that response, and Deno stops its whole server if an upgrade's response is not returned.
 * So where one router calls another, the outermost one completes the upgrade.
 */
import { isUpgrade } from "./copy.ts";
import type { ExecutionContext } from "./request_lifetime.ts";
import { findRecord, recordOf } from "./request_record.ts";

/** One router's record of a request. */
interface Exchange {
  readonly request: Request;
  readonly c: { readonly executionCtx: ExecutionContext };
}

/** What a router does around each request, for the sake of upgrades. */
interface Upgrades {
  /**
   * Calls `run`, and makes `exchange` the one to complete an upgrade, unless it is nested in
   * another router.
   */
  claim<E extends Exchange, T>(exchange: E, run: (exchange: E) => T): T;
  /** Returns the response that `exchange` has to send in place of its final `response`. */
  complete(exchange: Exchange, response: Response): Response;
}

/**
 * Set once a program has a WebSocket route. That saves other programs 15% of the time of a request
 * with async middleware.
 */
export let upgrades: Upgrades | undefined;

export function expectUpgrades(): void {
  upgrades ??= { claim, complete };
}

function claim<E extends Exchange, T>(exchange: E, run: (exchange: E) => T): T {
  const { request } = exchange;
  const isNested = typeof findRecord(request)?.outermost === "object";
  const result = run(exchange);
  // An upgrade is always asynchronous. If an inner router was called synchronously, it has claimed
  // the request first, and this overwrites its claim.
  if (!isNested && result instanceof Promise) {
    recordOf(request).outermost = exchange;
  }
  return result;
}

function complete(exchange: Exchange, response: Response): Response {
  const record = findRecord(exchange.request);
  if (!record) return response;
  const { upgrade, outermost = exchange } = record;
  if (upgrade?.response) {
    // This router began before the program's first WebSocket route was made, and claimed nothing.
    if (!isUpgrade(response)) upgrade.cancel();
    return upgrade.response;
  }
  if (outermost !== exchange) return response;
  // An inner router that finishes after this, as behind a timeout, cannot upgrade any more.
  record.outermost = "answered";
  if (!upgrade || !isUpgrade(response)) return response;
  upgrade.response = upgrade.complete(exchange.c.executionCtx);
  return upgrade.response;
}
