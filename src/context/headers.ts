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
    if (name === "content-type" || name === "content-length") continue;
    if (overwrite || name === "set-cookie" || name === "vary" || !into.has(name)) {
      override(into, name, value);
    }
  }
}

/** A type that was announced before there was a body beats none, and a string's default one. */
export function carryType(earlier: Headers, into: Headers): void {
  const type = earlier.get("content-type");
  const own = into.get("content-type");
  if (type && (own === null || own === "text/plain;charset=UTF-8")) into.set("content-type", type);
}

/** Sets the header with this lower-case name. Cookies and `Vary` add up instead, each once. */
export function override(headers: Headers, name: string, value: string | readonly string[]): void {
  if (name === "set-cookie") {
    const present = headers.getSetCookie();
    for (const cookie of [value].flat()) {
      if (!present.includes(cookie)) headers.append(name, cookie);
    }
    return;
  }
  const text = Array.isArray(value) ? value.join(", ") : value as string;
  headers.set(name, name === "vary" ? addToList(headers.get(name), text) : text);
}
