import type { Pair } from "../pattern/pairs.ts";

/** The query of `url` with its `?`, or nothing. Deno and Bun pass a fragment on; it is cut. */
export function searchOf(url: string): string {
  return /^[^?#]*(\?[^#]*)?/.exec(url)![1] ?? "";
}

/** The keys and values in the query of `url`. A malformed escape is left as it was sent. */
export function parseQuery(url: string): Pair[] {
  const pairs: Pair[] = [];
  for (const part of searchOf(url).slice(1).split("&")) {
    const equals = part.indexOf("=");
    if (equals > 0) pairs.push([decode(part.slice(0, equals)), decode(part.slice(equals + 1))]);
    else if (equals < 0 && part) pairs.push([decode(part), ""]);
  }
  return pairs;
}

function decode(text: string): string {
  if (!/[+%]/.test(text)) return text;
  return text.replaceAll("+", " ").replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}
