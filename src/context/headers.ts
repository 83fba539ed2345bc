import type { HeaderRecord } from "./types.ts";

/** Adds to a comma-separated header such as `Vary` the names that it lacks. */
export function addToList(list: string | null, names: string): string {
  if (!list) return names;
  const present = list.toLowerCase().split(/\s*,\s*/);
  const missing = names.split(/\s*,\s*/).filter((name) => !present.includes(name.toLowerCase()));
  return [list, ...missing].join(", ");
}

/**
 * Copies the headers set so far to a new response's, but for the two that describe the old body.
 * Cookies and `Vary` add up; of any other header that both have, `overwrite` picks the earlier.
 */
export function carryOver(earlier: Headers, into: Headers, overwrite: boolean): void {
  for (const [name, value] of earlier) {
    if (name === "set-cookie") {
      if (!into.getSetCookie().includes(value)) into.append(name, value);
    } else if (name === "vary") {
      into.set(name, addToList(into.get(name), value));
    } else if (name !== "content-type" && name !== "content-length") {
      if (overwrite || !into.has(name)) into.set(name, value);
    }
  }
}

/** A type that was announced before there was a body beats none, and a string's default one. */
export function carryType(earlier: Headers, into: Headers): void {
  const type = earlier.get("content-type");
  const own = into.get("content-type");
  if (type && (own === null || own === "text/plain;charset=UTF-8")) into.set("content-type", type);
}

/** Puts a handler's own headers over those set so far. Here too, cookies and `Vary` add up. */
export function override(
  headers: Headers,
  init: HeadersInit | undefined,
  record: HeaderRecord | undefined,
): void {
  const put = (name: string, value: string, more: boolean): void => {
    if (/^vary$/i.test(name)) headers.set(name, addToList(headers.get(name), value));
    else if (!/^set-cookie$/i.test(name)) headers[more ? "append" : "set"](name, value);
    else if (!headers.getSetCookie().includes(value)) headers.append(name, value);
  };
  if (init) { for (const [name, value] of new Headers(init)) put(name, value, false); }
  for (const name in record) [record[name]!].flat().forEach((value, i) => put(name, value, i > 0));
}
