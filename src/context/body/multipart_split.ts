/** Finds the parts of a multipart body, by RFC 2046. */
import { encode } from "./charset.ts";
import { malformedForm } from "./form_parts.ts";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const DASH = 0x2d;

type Bytes = Uint8Array<ArrayBuffer>;

/**
 * Calls `visit` for each part. `head` has the part's header lines, each preceded by a line break.
 */
export function forEachPart(
  bytes: Bytes,
  boundary: string | undefined,
  visit: (head: Bytes, content: Bytes) => void,
): void {
  if (!boundary) throw malformedForm("Content-Type has no boundary");
  const delimiter = encode(`--${boundary}`);
  const isFinalDelimiter = (at: number): boolean => bytes[at] === DASH && bytes[at + 1] === DASH;

  /** Like `find`, but skips a delimiter that is not alone on its line, because that is content. */
  const findAloneOnLine = (find: Find, from: number): number => {
    for (let at = find(from); at >= 0; at = find(at)) {
      let end = isFinalDelimiter(at) ? at + 2 : at;
      while (bytes[end] === SPACE || bytes[end] === TAB) end++;
      if (end === bytes.length || bytes[end] === CR || bytes[end] === LF) return at;
    }
    return -1;
  };

  // The first delimiter needs no line break before it.
  const findFirst = finder(bytes, `\n--${boundary}`);
  let at = matchesAt(bytes, delimiter, 0) ? delimiter.length : findAloneOnLine(findFirst, 0);
  if (at < 0) throw malformedForm("the boundary of Content-Type is not in it");
  // Forms that were written by hand often end their lines with LF alone.
  const newline = bytes[bytes.indexOf(LF, at) - 1] === CR ? "\r\n" : "\n";
  const findDelimiter = finder(bytes, `${newline}--${boundary}`);
  const findContent = finder(bytes, newline + newline);

  while (!isFinalDelimiter(at)) {
    const start = findContent(at);
    const next = findAloneOnLine(findDelimiter, at);
    if (next < 0) throw malformedForm("it was cut short");
    // In a part without content, the blank line may be the delimiter's own line break.
    if (start < 0 || start > next) throw malformedForm("a part has no blank line");
    visit(
      bytes.subarray(at, start),
      bytes.subarray(start, next - delimiter.length - newline.length),
    );
    at = next;
  }
}

/** Whether `bytes` has `part` at the index `at`. */
function matchesAt(bytes: Bytes, part: Bytes, at: number): boolean {
  for (let i = 0; i < part.length; i++) {
    if (bytes[at + i] !== part[i]) return false;
  }
  return true;
}

/** Searches from the index `at`. Returns the index just after the first match, or -1. */
type Find = (at: number) => number;

/**
 * Returns a Boyer-Moore-Horspool search for `text`. It takes linear time for any boundary. `text`
 * is compared from its start, which is a line break, and a boundary cannot contain one. So no two
 * partial matches overlap.
 */
function finder(bytes: Bytes, text: string): Find {
  const wanted = encode(text);
  const last = wanted.length - 1;
  const skips = new Int32Array(256).fill(wanted.length);
  for (let i = 0; i < last; i++) skips[wanted[i]!] = last - i;
  return (at) => {
    for (; at + last < bytes.length; at += skips[bytes[at + last]!]!) {
      if (matchesAt(bytes, wanted, at)) return at + last + 1;
    }
    return -1;
  };
}
