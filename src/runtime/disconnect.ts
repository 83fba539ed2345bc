/** Detects that the client disconnected while it was sending a request's body. */
import { IS_DENO } from "./identity.ts";

/** Whether an error from reading the body means that. The runtimes share no error class or code. */
export function isDisconnect(error: unknown): boolean {
  return /^(BadResource|Http):|connection (was closed|lost)/.test(String(error));
}

/**
 * Whether a disconnect is the reason why a body is shorter than its Content-Length. When an HTTP/2
 * client cancels, Deno ends the body without an error. But a short body alone proves nothing: a
 * request made in code may carry any length, and a request from one Worker to another keeps its
 * length when its body is replaced.
 */
export function wasCancelled(request: Request): boolean {
  // On Deno, the signal shows the disconnect only on a copy of the server's request.
  return (IS_DENO && isFromDenoServer(request)) || request.signal.aborted;
}

/**
 * Deno's server hands over requests with immutable headers. Those of a request made in code are
 * mutable.
 */
export function isFromDenoServer(request: Request): boolean {
  try {
    request.headers.delete("-");
    return false;
  } catch {
    return true;
  }
}
