/** How to tell that the client left while it was sending a request's body. */
import { IS_DENO } from "./identity.ts";

/** Whether a read's error says so. The runtimes share no class or code for that. */
export function isDisconnect(error: unknown): boolean {
  return /^(BadResource|Http):|connection (was closed|lost)/.test(String(error));
}

/**
 * Whether that is why a body is shorter than its Content-Length. When an HTTP/2 client cancels,
 * Deno ends the body without an error. But a request that was made in code may carry any length,
 * and so may one that a Worker gets from another: it keeps its length when its body is replaced.
 */
export function wasCancelled(request: Request): boolean {
  if (!IS_DENO) return request.signal.aborted;
  try {
    // This throws for a request from Deno's server. Only a copy of one has a signal that knows.
    request.headers.delete("-");
    return request.signal.aborted;
  } catch {
    return true;
  }
}
