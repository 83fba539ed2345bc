/** The answers that the router gives when the app has none of its own. */
import type { Context } from "../context/types.ts";

export function notFound(c: Context): Response {
  return c.text("404 Not Found", 404);
}

export function methodNotAllowed(c: Context): Response {
  return c.text("405 Method Not Allowed", 405);
}

export function forbidden(c: Context): Response {
  return c.text("403 Forbidden", 403);
}

export function internalError(error: Error & { getResponse?: unknown }, c: Context): Response {
  if (typeof error.getResponse === "function") return error.getResponse();
  console.error(error);
  return c.text(REASONS[500], 500);
}

const REASONS = { 400: "400 Bad Request", 414: "414 URI Too Long", 500: "Internal Server Error" };

/** A status that is answered without a context, and so without any user code. */
export type Refusal = 400 | 414;

export function refuse(status: Refusal | 500): Response {
  const headers = { "content-type": "text/plain; charset=UTF-8" };
  return new Response(REASONS[status], { status, headers });
}
