/** Merges two sets of response headers. `responder.ts` says when which set wins. */
import type { HeaderRecord } from "./types.ts";

/** Adds `names` to a comma-separated header such as `Vary`, without duplicates. */
export function addToList(list: string | null, names: string): string {
  if (!list) return names;
  const split = (text: string): string[] => text.split(",").map((name) => name.trim());
  const present = split(list.toLowerCase());
  const missing = split(names).filter((name) => !present.includes(name.toLowerCase()));
  return [list, ...missing].join(", ");
}

/**
 * Sets these cookies, in this order. Of two equal lines the later is kept, since a browser applies
 * them in order.
 */
export function setCookies(headers: Headers, cookies: readonly string[]): void {
  headers.delete("set-cookie");
  cookies.forEach((cookie, i) => {
    if (!cookies.includes(cookie, i + 1)) headers.append("set-cookie", cookie);
  });
}

/**
 * Copies the headers set so far to a new response's, except the cookies and the old body's type and
 * length. `Vary` is merged. If both have any other header, the `winner`'s value is kept.
 */
export function carryOver(earlier: Headers, into: Headers, winner: "earlier" | "new"): void {
  for (const [name, value] of earlier) {
    if (name === "content-type" || name === "content-length" || name === "set-cookie") continue;
    if (winner === "earlier" || name === "vary" || !into.has(name)) override(into, name, value);
  }
}

/**
 * Uses a type that was set before the body, if the response has none or only a string's default.
 */
export function carryType(earlier: Headers, into: Headers): void {
  const type = earlier.get("content-type");
  const own = into.get("content-type");
  if (type && (own === null || own === "text/plain;charset=UTF-8")) into.set("content-type", type);
}

/** Sets the header with this lower-case name. Cookies and `Vary` are merged, and `[]` deletes. */
export function override(headers: Headers, name: string, value: HeaderRecord[string]): void {
  const list = Array.isArray(value) ? value : [value];
  if (list.length === 0) headers.delete(name);
  else if (name === "set-cookie") setCookies(headers, [...headers.getSetCookie(), ...list]);
  else if (name === "vary") headers.set(name, addToList(headers.get(name), list.join(", ")));
  else headers.set(name, Array.isArray(value) ? value.join(", ") : value);
}
