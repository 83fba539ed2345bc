import { decodeCanonical } from "../pattern/escapes.ts";
import { mountOf } from "../runtime/request_record.ts";
import { escapedPath } from "./path.ts";
import { searchOf } from "./query.ts";

/** Whether a client would read this path in a `Location` header as a URL on another host. */
export function namesHost(path: string): boolean {
  return path.startsWith("//");
}

/**
 * Returns the `Location` for the canonical path `target`, which is another spelling of the
 * request's path, or a path below it. The result is ASCII, and keeps the query and the client's
 * escapes.
 */
export function locationOf(request: Request, target: string, trustProxy: boolean): string {
  const sent = escapedPath(request.url)!.split("/").filter(Boolean);
  let i = 0;
  const path = target.replace(/[^/]+/g, (segment) => {
    const original = sent[i++];
    return original !== undefined && decodeCanonical(original) === segment ? original : segment;
  });
  const search = searchOf(request.url).replace(/[^!-~]+|["<>]/g, encodeURIComponent);
  return escapeForLocation(strippedPrefix(request, trustProxy) + path) + search;
}

/** Escapes the characters that a URL's path cannot contain. Existing escapes are kept. */
export function escapeForLocation(path: string): string {
  return path.replace(/[^!-~]+|["#<>?\\^`{}]/g, encodeURIComponent);
}

/** What mounts and a trusted proxy have removed from the start of the request's path. */
export function strippedPrefix(request: Request, trustProxy: boolean): string {
  return mountOf(request)?.prefix ?? (trustProxy ? forwardedPrefix(request) : "");
}

/** The `X-Forwarded-Prefix` of `request` if it is a well-formed path, and otherwise `""`. */
export function forwardedPrefix(request: Request): string {
  const prefix = request.headers.get("x-forwarded-prefix")?.replace(/\/$/, "") ?? "";
  const wellFormed = /^(\/([\w.~!$&'()*+;=:@-]|%[\da-f]{2})+)+$/i.test(prefix);
  return wellFormed && escapedPath(prefix) === prefix ? prefix : "";
}
