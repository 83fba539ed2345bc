/** Conditional and range requests, by RFC 9110 sections 13 and 14. */
import type { ByteRange } from "./file_body.ts";
import type { StoredFile } from "./store.ts";

type Validators = Pick<StoredFile, "etag" | "modified">;

/** The status that a GET or HEAD gets from its preconditions, in the order of section 13.2.2. */
export function precondition(headers: Headers, file: Validators): 304 | 412 | undefined {
  const modified = file.modified ?? NaN;
  const match = headers.get("if-match");
  const changed = match === null
    ? modified > parseDate(headers.get("if-unmodified-since"))
    : !lists(match, file.etag, true);
  if (changed) return 412;

  const noneMatch = headers.get("if-none-match");
  const same = noneMatch === null
    ? modified <= parseDate(headers.get("if-modified-since"))
    : lists(noneMatch, file.etag, false);
  return same ? 304 : undefined;
}

/** Whether a `Range` counts: it does not if `If-Range` names another version of the file. */
export function rangeApplies(headers: Headers, { etag, modified }: Validators): boolean {
  const version = headers.get("if-range");
  if (!headers.has("range")) return false;
  return version === null ||
    (/^"/.test(version) ? version === etag : parseDate(version) === modified);
}

/** The one range that `header` asks for. `undefined` ignores a malformed one, or several. */
export function parseRange(header: string, size: number): ByteRange | "unsatisfiable" | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header) ?? [];
  if (first) {
    if (last && +last < +first) return undefined;
    if (+first >= size) return "unsatisfiable";
    return { start: +first, end: Math.min(last ? +last : size, size - 1) };
  }
  if (!last) return undefined;
  if (+last === 0) return "unsatisfiable";
  // No Content-Range can describe the tail of an empty file.
  return size > 0 ? { start: Math.max(size - +last, 0), end: size - 1 } : undefined;
}

function lists(header: string, etag: string | undefined, strong: boolean): boolean {
  if (header === "*") return true;
  const tags = header.match(/(W\/)?"[^"]*"/g) ?? [];
  const opaque = (tag: string | undefined): string | undefined => tag?.replace(/^W\//, "");
  return tags.some((tag) => strong ? tag === etag && tag[0] === '"' : opaque(tag) === opaque(etag));
}

/** `NaN`, which fails every comparison, for anything but the three forms of an HTTP date. */
function parseDate(text: string | null): number {
  const isDate = text && /^[A-Z][a-z]+,? [\w -]+ \d\d:\d\d:\d\d (GMT|\d{4})$/.test(text);
  return isDate ? Date.parse(text.endsWith("GMT") ? text : `${text} GMT`) : NaN;
}
