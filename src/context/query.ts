/** The query of `url` with its `?`, or nothing. Deno and Bun pass a fragment on; it is cut. */
export function searchOf(url: string): string {
  return /^[^?#]*(\?[^#]*)?/.exec(url)![1] ?? "";
}

/** The keys and values in the query of `url`. A malformed escape is left as it was sent. */
export function parseQuery(url: string): Map<string, string[]> {
  const query = new Map<string, string[]>();
  for (const part of searchOf(url).slice(1).split("&")) {
    const equals = part.indexOf("=");
    const name = decode(equals < 0 ? part : part.slice(0, equals));
    const value = equals < 0 ? "" : decode(part.slice(equals + 1));
    if (name && !query.get(name)?.push(value)) query.set(name, [value]);
  }
  return query;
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
