/** The router's default responses, for when the app has no handler for the case. */
import type { Context } from "../context/types.ts";
import { locationOf } from "../url/location.ts";
import { internalsOf } from "./plan.ts";

export function notFound(c: Context): Response {
  return c.text("404 Not Found", 404);
}

/** A 307 makes the client repeat its method and body, and a 301 does not. */
export function redirectStatus(method: string): number {
  return method === "GET" || method === "HEAD" ? 301 : 307;
}

/**
 * Redirects to another spelling of the request's path, or to a path below it. The caller must make
 * sure that `namesHost(path)` is false.
 */
export function redirectTo(c: Context, path: string): Response {
  const { request, method, plan } = internalsOf(c);
  return c.redirect(
    locationOf(request, path, plan.app.settings.trustProxy),
    redirectStatus(method),
  );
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
  return c.text(CRASH.text, 500);
}

/** An error response that is sent without creating a context, so no user code runs. */
export interface Refusal {
  readonly status: number;
  readonly text: string;
}

export const BAD_TARGET: Refusal = { status: 400, text: "400 Bad Request: the URL has no path" };
export const BAD_ESCAPE: Refusal = {
  status: 400,
  text: "400 Bad Request: the path has a malformed escape, send UTF-8 and write % as %25",
};
export const BAD_HOST: Refusal = { status: 400, text: "400 Bad Request: the host is malformed" };
export const LONG_URL: Refusal = { status: 414, text: "414 URI Too Long" };
export const CRASH: Refusal = { status: 500, text: "Internal Server Error" };

export function refuse({ status, text }: Refusal): Response {
  return new Response(text, { status, headers: { "content-type": "text/plain; charset=UTF-8" } });
}
