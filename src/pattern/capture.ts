import { decodeCapture, decodeWildcard, type SentPath, sentText } from "./escapes.ts";
import { splitFields } from "./fields.ts";
import { FIELDS, isWildcard, LITERAL } from "./segment.ts";
import type { Variant } from "./variant.ts";

/**
 * Returns the decoded value of each of `variant.names` in `path`, or `undefined` if a check or a
 * field fails. The path must already match the variant's structure, as a tree establishes, so
 * literals are not compared again. For `guard` and `sent`, see {@link splitFields}.
 */
export function capture(
  variant: Variant,
  path: string,
  guard = false,
  sent?: SentPath,
): string[] | undefined {
  const { segments } = variant;
  const values: string[] = [];
  // `at` is on the slash before the next segment, or at the end.
  for (let i = 0, at = 0; i < segments.length; i++) {
    const segment = segments[i]!;
    const start = at + 1;
    if (segment.rank === LITERAL) {
      at = start + segment.texts[0]!.length;
      continue;
    }
    const wild = isWildcard(segment);
    at = wild ? startOfTail(path, path.length, segments.length - 1 - i) : path.indexOf("/", start);
    if (at < 0) at = path.length;
    const text = path.slice(start, at);
    if (segment.rank > FIELDS) {
      const parts = splitFields(segment, text, guard, sent?.slice(start, at));
      if (!parts) return undefined;
      for (const part of parts) values.push(decodeCapture(part));
    } else {
      const value = wild ? decodeWildcard(text) : decodeCapture(text);
      const { test } = segment.captures[0]!;
      if (test && !test(value, sentText(sent, start, text))) return undefined;
      values.push(value);
    }
  }
  return values;
}

/**
 * The offset of the slash before the last `count` segments that come before `end`. It is negative
 * if there are fewer segments.
 */
export function startOfTail(path: string, end: number, count: number): number {
  let at = end;
  while (count-- > 0) at = at > 0 ? path.lastIndexOf("/", at - 1) : -1;
  return at;
}
