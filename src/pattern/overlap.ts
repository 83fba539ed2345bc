import { hasReservedCharacter } from "./escapes.ts";
import { splitFields } from "./fields.ts";
import { CAPTURE, isWildcard, LITERAL, type Segment, WILDCARD } from "./segment.ts";
import type { Variant } from "./variant.ts";

/** `"always"` and `"never"` are proven. Whatever cannot be proven is `"maybe"`. */
export type Overlap = "always" | "never" | "maybe";

/**
 * Whether `cover` matches the paths that `variant` matches. If `cover` is a `guard`, its regexes are
 * also tried on the path as it was sent.
 */
export function overlap(cover: Variant, variant: Variant, guard = false): Overlap {
  try {
    return compare(cover, variant, guard);
  } catch {
    // A user's check threw when it was given the other pattern's text.
    return "maybe";
  }
}

function compare(cover: Variant, variant: Variant, guard: boolean): Overlap {
  let result: Overlap = "always";
  for (let i = 0;; i++) {
    const outer = cover.segments[i];
    const inner = variant.segments[i];
    if (outer?.rank === WILDCARD && i === cover.segments.length - 1) return result;
    if (outer && isWildcard(outer) || inner && isWildcard(inner)) return "maybe";
    if (!outer || !inner) return outer === inner ? result : "never";

    if (inner.rank === LITERAL) {
      const text = inner.texts[0]!;
      if (accepts(outer, text)) continue;
      if (!guard || !dependsOnEscapes(outer, text)) return "never";
      result = "maybe";
    } else if (outer.rank === LITERAL) {
      if (!accepts(inner, outer.texts[0]!)) return "never";
      result = "maybe";
    } else if (outer.rank !== CAPTURE && outer !== inner) {
      // Segments are compared by identity and not by shape, because two routers may give the same
      // name to different checks.
      result = "maybe";
    }
  }
}

/** Whether a regex of `segment` could match `text` when a client escapes some of it. */
function dependsOnEscapes({ captures }: Segment, text: string): boolean {
  return captures.some(({ expression }) => expression !== undefined) && hasReservedCharacter(text);
}

function accepts(segment: Segment, text: string): boolean {
  if (segment.rank === LITERAL) return segment.texts[0] === text;
  return splitFields(segment, text, true) !== undefined;
}
