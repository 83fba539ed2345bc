import { badRequest } from "../context/http_exception.ts";
import { searchOf } from "../context/query.ts";
import type { ExecutionContext, Handler, Untyped } from "../context/types.ts";
import { escapedPath, splitUrl } from "../dispatch/path.ts";
import type { Exchange } from "../dispatch/plan.ts";

/** Any Web-standard handler, such as another framework's `fetch`. */
export type FetchHandler = (
  request: Request,
  env: Untyped,
  executionCtx: ExecutionContext & Untyped,
) => Response | Promise<Response>;

/** The route handler that calls `fetch` without the first `depth` segments of the path. */
export function mounted(fetch: FetchHandler, depth: number): Handler {
  return function mount(c) {
    const { raw, url, method, bodyCache } = (c as Exchange).req;
    const send = (init: RequestInit): Response | Promise<Response> =>
      fetch(requestFor(innerUrl(url, depth), init), c.env, c.executionCtx);
    // A body that middleware has read is left only in the cache.
    if (!bodyCache.arrayBuffer || method === "GET" || method === "HEAD") return send(raw);
    const { headers, signal } = raw;
    return bodyCache.arrayBuffer.then((body) => send({ method, headers, signal, body }));
  };
}

function innerUrl(url: string, depth: number): string {
  // Dot segments are resolved first, so the segments counted here are those that were matched.
  const rest = escapedPath(url)!.split("/").slice(depth + 1).join("/");
  const scheme = url.startsWith("https:") ? "https" : "http";
  return `${scheme}://${splitUrl(url)[0] || "localhost"}/${rest}${searchOf(url)}`;
}

/** A server hands over requests that `new Request()` refuses: TRACE, say, or a malformed host. */
function requestFor(url: string, init: RequestInit): Request {
  try {
    return new Request(url, init);
  } catch (cause) {
    throw badRequest("The request's method, host or body cannot be passed on", cause);
  }
}
