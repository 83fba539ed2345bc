/** The query of `url` with its `?`, or nothing. Deno and Bun pass a fragment on; it is cut. */
export function searchOf(url: string): string {
  const start = url.indexOf("?");
  const end = url.indexOf("#");
  return start < 0 ? "" : url.slice(start, end < 0 ? url.length : end);
}

/** The keys and values in the query of `url`. A malformed escape is left as it was sent. */
export function parseQuery(url: string): Map<string, string[]> {
  const query = new Map<string, string[]>();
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
    if (name && !query.get(name)?.push(value)) query.set(name, [value]);
  }
  return query;
}

function decode(text: string): string {
  return text.replaceAll("+", " ").replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}
