/** Copies of requests and responses that keep what a runtime adds to the standard. */
import type { ResponseBody } from "./responses.ts";
import { materialize } from "./web_classes.ts";

/** The init for a copy of `request` whose body was already read. Workers add `cf`. */
export function initWithBody(request: Request, body: ArrayBuffer): RequestInit {
  const { method, headers, signal, redirect, cf } = request as Request & { cf?: unknown };
  return { method, headers, signal, redirect, body, ...{ cf } };
}

/**
 * A response with the status and headers of `model`. Workers' `webSocket` and `encodeBody` are
 * passed on only when the model itself is the init.
 */
export function responseLike(model: Response, body: ResponseBody): Response {
  return materialize(new Response(body, materialize(model)));
}

/** `response.body`. Bun 1.3 loses a file's Content-Type if the body is read before the headers. */
export function bodyOf(response: Response): ResponseBody {
  void response.headers;
  return response.body;
}

/**
 * Whether `response` is a WebSocket upgrade. The runtime needs that very object back, not a copy.
 */
export function isUpgrade(response: Response): boolean {
  return response.status === 101;
}
