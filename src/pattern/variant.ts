import { type Pattern, SLASH } from "./pattern.ts";
import {
  CAPTURE,
  isWildcard,
  LITERAL,
  type Segment,
  single,
  spanning,
  WILDCARD,
} from "./segment.ts";

/** A pattern with each optional parameter either present or gone. Trees hold variants. */
export interface Variant {
  readonly pattern: Pattern;
  /** The pattern as written, and `/` for the empty one. */
  readonly source: string;
  /** Equal for `/users/:id` and `/users/:name`, which no path could tell apart. */
  readonly shape: string;
  /** Never empty: `/` is one empty literal. */
  readonly segments: readonly Segment[];
  /** The names of the captures, from the left. */
  readonly names: readonly string[];
  /** No defaults, no repeated name and no `__proto__`: assigning each name gives the params. */
  readonly plain: boolean;
  /** Has checks or fields, so that a path of the right outline may still not match. */
  readonly needsCheck: boolean;
  /** The length of the text before each capture, if each is a plain segment. */
  readonly gaps: readonly number[] | undefined;
  /** The length of the text after the last capture. */
  readonly trail: number;
}

/** The variants of `pattern`, longest first. */
export function variantsOf(pattern: Pattern): Variant[] {
  const variants = [variantOf(pattern, pattern.segments)];
  for (let n = pattern.segments.length - 1; n >= 0 && pattern.segments[n]!.optional; n--) {
    variants.push(variantOf(pattern, pattern.segments.slice(0, n)));
  }
  return variants;
}

/**
 * The variants of a pattern in `use`. As in Hono, a final `:name{regex}` also matches across slashes.
 * A variant has one wildcard at most, so an earlier one then takes a single segment, as it does there.
 */
export function middlewareVariantsOf(pattern: Pattern): Variant[] {
  return variantsOf(pattern).flatMap((variant) => {
    const { colon, captures: [capture] } = variant.segments.at(-1)!;
    if (!colon || capture!.expression === undefined) return variant;
    const head = variant.segments.slice(0, -1).map((own) => isWildcard(own) ? single(own) : own);
    return [variant, variantOf(pattern, [...head, spanning(capture!)])];
  });
}

/** The variant that matches the same paths with a final slash added or removed. */
export function withSlashToggled({ pattern, segments }: Variant): Variant {
  return variantOf(
    pattern,
    segments.at(-1) === SLASH ? segments.slice(0, -1) : [...segments, SLASH],
  );
}

const shareNames = sharer<string>();
const shareGaps = sharer<number>();

function variantOf(pattern: Pattern, segments: readonly Segment[]): Variant {
  if (segments.length === 0) segments = [SLASH];
  const names: string[] = [];
  let gaps: number[] | undefined = [];
  let plain = pattern.defaults.size === 0;
  let needsCheck = false;
  let shape = "";
  let trail = 0;
  for (let i = 0; i < segments.length; i++) {
    const { rank, texts, captures, shape: own } = segments[i]!;
    shape += `/${own}`;
    trail += 1 + texts[0]!.length;
    if (rank === LITERAL) continue;

    for (let j = 0; j < captures.length; j++) {
      const { name } = captures[j]!;
      plain &&= name !== "__proto__" && !names.includes(name);
      names.push(name);
    }
    needsCheck ||= rank !== CAPTURE && rank !== WILDCARD;
    if (rank !== CAPTURE) gaps = undefined;
    gaps?.push(trail);
    trail = 0;
  }
  return {
    pattern,
    source: pattern.source || "/",
    shape,
    segments,
    names: shareNames(names),
    plain,
    needsCheck,
    gaps: gaps && shareGaps(gaps),
    trail,
  };
}

/**
 * Reuses the previous list if the new one is equal to it. Neighbouring routes mostly have the same
 * captures, and sharing their lists saved a fifth of the time of a lookup among 10,000.
 */
function sharer<T>(): (list: readonly T[]) => readonly T[] {
  let last: readonly T[] = [];
  return (list) => {
    const same = list.length === last.length && list.every((item, i) => item === last[i]);
    return same ? last : last = list;
  };
}
