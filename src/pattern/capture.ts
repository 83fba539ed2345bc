import { decodeCapture, decodeWildcard } from "./escapes.ts";
import { splitFields } from "./fields.ts";
import { FIELDS, isWildcard, LITERAL } from "./segment.ts";
import type { Variant } from "./variant.ts";

/**
 * The decoded values of `variant.names` in `path`, or `undefined` if a check or a field fails. The
 * path must have the variant's outline, which is what a tree establishes: literals are not compared
 * again. For `guard`, see {@link splitFields}.
 */
export function capture(variant: Variant, path: string, guard = false): string[] | undefined {
  const { gaps } = variant;
  if (gaps === undefined || path.includes("%")) return captureBySegment(variant, path, guard);
  const values = new Array<string>(gaps.length);
  for (let i = 0, at = 0; i < values.length; i++) {
    const start = at + gaps[i]!;
    values[i] = path.slice(start, at = endOfCapture(variant, i, path, start));
  }
  return values;
}

/** The captures and default parameters of `variant` in a path that it matches, as an object. */
export function paramsOf(variant: Variant, path: string): Record<string, string> {
  const { names, gaps } = variant;
  if (gaps === undefined || !variant.plain || path.includes("%")) {
    const pairs = capture(variant, path, true)!.map((value, i) => [names[i]!, value] as const);
    const first = new Map<string, string>();
    for (const [name, value] of [...pairs, ...variant.pattern.defaults]) {
      if (!first.has(name)) first.set(name, value);
    }
    // Unlike an assignment, this takes `__proto__` as a name like any other.
    return Object.fromEntries(first);
  }
  // Going through `capture` and its array made a lookup a quarter slower.
  const params: Record<string, string> = {};
  for (let i = 0, at = 0; i < names.length; i++) {
    const start = at + gaps[i]!;
    params[names[i]!] = path.slice(start, at = endOfCapture(variant, i, path, start));
  }
  return params;
}

/** Where the plain capture `i` ends. The last one needs no search. */
function endOfCapture(variant: Variant, i: number, path: string, start: number): number {
  return i + 1 === variant.names.length ? path.length - variant.trail : path.indexOf("/", start);
}

function captureBySegment(
  { segments }: Variant,
  path: string,
  guard: boolean,
): string[] | undefined {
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
    at = wild ? startOfTail(path, segments.length - 1 - i) : endOfSegment(path, start);
    const text = path.slice(start, at);
    if (segment.rank > FIELDS) {
      const parts = splitFields(segment, text, guard);
      if (!parts) return undefined;
      for (const part of parts) values.push(decodeCapture(part));
    } else {
      const value = wild ? decodeWildcard(text) : decodeCapture(text);
      const { test } = segment.captures[0]!;
      if (test && !test(value)) return undefined;
      values.push(value);
    }
  }
  return values;
}

/** The offset of the slash, or the end, that closes the segment at `start`. */
export function endOfSegment(path: string, start: number): number {
  const slash = path.indexOf("/", start);
  return slash < 0 ? path.length : slash;
}

/** The offset of the slash before the last `count` segments; negative if there are too few. */
export function startOfTail(path: string, count: number): number {
  let at = path.length;
  while (count-- > 0) at = at > 0 ? path.lastIndexOf("/", at - 1) : -1;
  return at;
}
