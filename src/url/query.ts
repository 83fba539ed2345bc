import { decodeLeniently } from "./percent.ts";

/**
 * The query of `url` with its `?`, or `""`. Deno and Bun keep a fragment, which is cut off here.
 */
export function searchOf(url: string): string {
  const start = url.indexOf("?");
  const end = url.indexOf("#");
  return start < 0 ? "" : url.slice(start, end < 0 ? url.length : end);
}

/** The values of a query by key. */
export class Query extends Map<string, string[]> {
  /** The keys that first appeared without `=`, as in `?pretty`. */
  flags: Set<string> | undefined;

  add(name: string, value: string, isFlag: boolean): void {
    const values = this.get(name);
    if (values) {
      values.push(value);
      return;
    }
    this.set(name, [value]);
    if (isFlag) {
      this.flags ??= new Set();
      this.flags.add(name);
    }
  }
}

/** The keys and values in the query of `url`. A malformed escape is left as it was sent. */
export function parseQuery(url: string): Query {
  const query = new Query();
  const search = searchOf(url);
  const escaped = search.includes("%") || search.includes("+");
  for (let start = 1, end; start < search.length; start = end + 1) {
    end = search.indexOf("&", start);
    if (end < 0) end = search.length;
    let equals = start;
    while (equals < end && search[equals] !== "=") equals++;
    let name = search.slice(start, equals);
    let value = search.slice(equals + 1, end);
    if (escaped) [name, value] = [decode(name), decode(value)];
    if (name) query.add(name, value, equals === end);
  }
  return query;
}

function decode(text: string): string {
  return decodeLeniently(text.replaceAll("+", " "));
}
