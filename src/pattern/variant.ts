import { EMPTY_SEGMENT, type Pattern } from "./pattern.ts";
import {
  CAPTURE,
  isWildcard,
  LITERAL,
  type Segment,
  single,
  spanning,
  WILDCARD,
} from "./segment.ts";

/** A pattern with each optional parameter either present or left out. Trees hold variants. */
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
  /**
   * Whether the params object can be built by assigning each name. That is so if there are no
   * default parameters, no repeated name and no `__proto__`.
   */
  readonly hasPlainNames: boolean;
  /**
   * Whether it has checks or fields, so that a path with the right structure may still not match.
   */
  readonly needsCheck: boolean;
}

/**
 * A walk of the tree records the offsets of this many captures. A variant with more captures takes
 * the same path as one with checks.
 */
export const MAX_RECORDED = 32;

/** The variants of `pattern`, longest first. */
export function variantsOf(pattern: Pattern): Variant[] {
  const variants = [variantOf(pattern, pattern.segments)];
  for (let n = pattern.segments.length - 1; n >= 0 && pattern.segments[n]!.optional; n--) {
    variants.push(variantOf(pattern, pattern.segments.slice(0, n)));
  }
  return variants;
}

/**
 * The variants of a pattern in `use`. As in Hono, a final `:name{regex}` also matches across
 * slashes. A variant can have only one wildcard, so in that case an earlier wildcard takes a single
 * segment, as it does in Hono.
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
    segments.at(-1) === EMPTY_SEGMENT ? segments.slice(0, -1) : [...segments, EMPTY_SEGMENT],
  );
}

/** The names of the variant that was made last, so that the next one can share the list. */
let lastNames: readonly string[] = [];

function variantOf(pattern: Pattern, segments: readonly Segment[]): Variant {
  if (segments.length === 0) segments = [EMPTY_SEGMENT];
  const names: string[] = [];
  let hasPlainNames = pattern.defaults.size === 0;
  let needsCheck = false;
  let shape = "";
  for (let i = 0; i < segments.length; i++) {
    const { rank, captures, shape: own } = segments[i]!;
    shape += `/${own}`;
    if (rank === LITERAL) continue;

    for (let j = 0; j < captures.length; j++) {
      const { name } = captures[j]!;
      hasPlainNames &&= name !== "__proto__" && !names.includes(name);
      names.push(name);
    }
    needsCheck ||= rank !== CAPTURE && rank !== WILDCARD;
  }
  // Neighbouring routes mostly have the same names. Without sharing the list, a lookup among
  // 10,000 takes 10% longer.
  if (names.length !== lastNames.length || names.some((name, i) => name !== lastNames[i])) {
    lastNames = names;
  }
  needsCheck ||= names.length > MAX_RECORDED;
  const source = pattern.source || "/";
  return {
    pattern,
    source,
    shape,
    segments,
    names: lastNames,
    hasPlainNames,
    needsCheck,
  };
}
