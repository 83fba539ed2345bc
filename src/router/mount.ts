import { badRequest } from "../context/http_exception.ts";
import type { Context, Handler, Untyped } from "../context/types.ts";
import { internalsOf } from "../plan/plan.ts";
import { named } from "../registry/traits.ts";
import { initWithBody } from "../runtime/copy.ts";
import type { ExecutionContext } from "../runtime/request_lifetime.ts";
import { mountOf, type MountRecord, noteCopy } from "../runtime/request_record.ts";
import { authorityOf, hostOf } from "../url/host.ts";
import { namesHost, strippedPrefix } from "../url/location.ts";
import { escapedPath, splitUrl } from "../url/path.ts";
import { searchOf } from "../url/query.ts";

/** Any Web-standard handler, such as another framework's `fetch`. */
export type FetchHandler = (
  request: Request,
  env: Untyped,
  executionCtx: ExecutionContext & Untyped,
) => Response | Promise<Response>;

/** Options of {@linkcode Scope.mount}. */
export interface MountOptions {
  /**
   * `false` passes on the original request, with the prefix still in its path. A WebSocket upgrade
   * needs that.
   */
  replaceRequest?: false;
}

/** A route handler that calls `fetch` with a copy of the request, minus `depth` path segments. */
export function mountCopy(fetch: FetchHandler, depth: number): Handler {
  return named("mount", (c) => sendCopy(c, fetch, depth));
}

/** A route handler that calls `fetch` with the original request. */
export function mountOriginal(fetch: FetchHandler): Handler {
  return named("mount", (c) => {
    const { plan, c: { req: { raw, bodyCache } } } = internalsOf(c);
    const [authority, path] = splitUrl(raw.url);
    // The mounted app could interpret a dot segment, a stray % or a second host differently than
    // the guards here did. Such a request is passed on as a normalized copy.
    const plain = path === escapedPath(raw.url, plan.app.settings.strayPercent) &&
      hostOf(authority) === hostOf(authorityOf(raw, false));
    return plain && !bodyCache.arrayBuffer
      ? fetch(raw, c.env, c.executionCtx)
      : sendCopy(c, fetch, 0);
  });
}

function sendCopy(
  c: Context,
  fetch: FetchHandler,
  depth: number,
): Response | Promise<Response> {
  const { request, plan, c: { req } } = internalsOf(c);
  const { raw, url, method, bodyCache } = req;
  const { trustProxy, strayPercent } = plan.app.settings;
  // Use the host that the request was routed by. On Deno, an absolute URL can name a different one.
  const ownUrl = raw !== request && splitUrl(url)[0] !== splitUrl(request.url)[0];
  const authority = (ownUrl ? splitUrl(url)[0] : authorityOf(raw, trustProxy)) || "localhost";
  if (!hostOf(authority)) throw badRequest("The request's host is malformed");
  // Dot segments are resolved first, so the segments counted here are those that were matched.
  const segments = escapedPath(url, strayPercent)!.split("/");
  const removed = segments.splice(0, depth + 1).join("/");
  const prefix = strippedPrefix(request, trustProxy) + removed;
  const outer = mountOf(request);
  const record: MountRecord = {
    path: (outer?.path ?? "") + removed,
    prefix: prefix && !namesHost(prefix) ? prefix : undefined,
    hasAddedSlash: segments.length === 0 || (outer?.hasAddedSlash ?? false),
    trustsProxy: trustProxy || (outer?.trustsProxy ?? false),
  };
  const scheme = url.startsWith("https:") ? "https" : "http";

  const send = (init: RequestInit): Response | Promise<Response> => {
    const copy = requestFor(`${scheme}://${authority}/${segments.join("/")}${searchOf(url)}`, init);
    if (copy.headers.has("host")) copy.headers.set("host", authority);
    noteCopy(copy, request, record);
    return fetch(copy, c.env, c.executionCtx);
  };
  // A body that middleware has read is only available from the cache.
  if (!bodyCache.arrayBuffer || method === "GET" || method === "HEAD") return send(raw);
  return bodyCache.arrayBuffer.then((body) => send(initWithBody(raw, body)));
}

/**
 * A server accepts some requests that `new Request()` refuses, such as TRACE or an invalid port.
 */
function requestFor(url: string, init: RequestInit): Request {
  try {
    return new Request(url, init);
  } catch (cause) {
    throw badRequest("The request's method, host or body cannot be passed on", cause);
  }
}
