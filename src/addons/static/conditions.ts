/** Conditional and range requests, by RFC 9110 sections 13 and 14. */
import type { ByteRange, FileVersion } from "./store.ts";

export interface Validators extends Pick<FileVersion, "etag" | "modified" | "changed"> {
  /**
   * Whether this URL can send other bytes with the same date, as it does with compressed copies.
   */
  readonly isDateShared?: boolean;
}

const HTTP_DATE = /^[A-Z][a-z]+,? [\w -]+ \d\d:\d\d:\d\d (GMT|\d{4})$/;

/** The status that a GET or HEAD gets from its preconditions, in the order of section 13.2.2. */
export function precondition(headers: Headers, file: Validators): 304 | 412 | undefined {
  const { modified = NaN, changed = modified } = file;
  const match = headers.get("if-match");
  const fails = match === null
    ? modified > parseDate(headers.get("if-unmodified-since"))
    : !listsTag(match, file.etag, true);
  if (fails) return 412;

  const noneMatch = headers.get("if-none-match");
  const same = noneMatch === null
    ? changed <= parseDate(headers.get("if-modified-since"))
    : listsTag(noneMatch, file.etag, false);
  return same ? 304 : undefined;
}

/** Whether to honour `Range`. It is ignored if the client may hold parts of another version. */
export function rangeApplies(headers: Headers, file: Validators): boolean {
  if (!headers.has("range")) return false;
  const { etag, modified = NaN, changed = modified } = file;
  const version = headers.get("if-range");
  if (version === null) {
    return headers.has("if-match") || !(changed > parseDate(headers.get("if-unmodified-since")));
  }
  if (version === etag) return !version.startsWith("W/");
  if (file.isDateShared) return false;
  return parseDate(version) === modified && changed === modified;
}

/** The range that `header` asks for. Returns `undefined` if it is malformed or has several. */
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

function listsTag(header: string, etag: string | undefined, strong: boolean): boolean {
  if (header === "*") return true;
  // A tag from the option `headers` may lack its quotes, and comes back as it was sent.
  const tags = header.match(/(W\/)?"[^"]*"/g) ?? [header];
  const opaque = (tag: string | undefined): string | undefined => tag?.replace(/^W\//, "");
  return tags.some((tag) =>
    strong ? tag === etag && !tag.startsWith("W/") : opaque(tag) === opaque(etag)
  );
}

/** Parses the three forms of an HTTP date. Anything else is `NaN`, which fails every comparison. */
function parseDate(text: string | null): number {
  if (text === null || !HTTP_DATE.test(text)) return NaN;
  return Date.parse(text.endsWith("GMT") ? text : `${text} GMT`);
}
