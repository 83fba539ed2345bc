import { searchOf } from "../context/query.ts";
import type { ExecutionContext, Handler, Untyped } from "../context/types.ts";
import { escapedPath, splitUrl } from "../dispatch/path.ts";

/** Any Web-standard handler, such as another framework's `fetch`. */
export type FetchHandler = (
  request: Request,
  env: Untyped,
  executionCtx: ExecutionContext & Untyped,
) => Response | Promise<Response>;

/** The route handler that calls `fetch` without the first `depth` segments of the path. */
export function mounted(fetch: FetchHandler, depth: number): Handler {
  return function mount(c) {
    const { raw, url } = c.req;
    // Dot segments are resolved first, so the segments counted here are those that were matched.
    const rest = escapedPath(url)!.split("/").slice(depth + 1).join("/");
    const scheme = url.startsWith("https:") ? "https" : "http";
    const inner = `${scheme}://${splitUrl(url)[0] || "localhost"}/${rest}${searchOf(url)}`;
    return fetch(new Request(inner, raw), c.env, c.executionCtx);
  };
}
