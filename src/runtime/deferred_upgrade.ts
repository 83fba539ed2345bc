/**
 * A WebSocket upgrade takes effect only once its 101 is sure to be sent. Middleware may still
 * replace that response, and Deno stops its whole server if an upgrade's response is not returned.
 */
import { isUpgrade, originalOf } from "./copy.ts";

const completions = /* @__PURE__ */ new WeakMap<Request, () => Response>();
/** For a request that was handed to a mounted app, the context that has the last word on it. */
const outermost = /* @__PURE__ */ new WeakMap<Request, object>();

/** `complete` upgrades the connection, and gives the response to send. */
export function deferUpgrade(request: Request, complete: () => Response): void {
  completions.set(originalOf(request), complete);
}

/** Keeps a router that `context` is about to call from completing an upgrade. */
export function reserveUpgrade(request: Request, context: object): void {
  if (!outermost.has(request = originalOf(request))) outermost.set(request, context);
}

/** What `context` has to send for its final `response`. */
export function completeUpgrade(request: Request, context: object, response: Response): Response {
  if (!isUpgrade(response)) return response;
  request = originalOf(request);
  const complete = (outermost.get(request) ?? context) === context && completions.get(request);
  return complete ? complete() : response;
}
