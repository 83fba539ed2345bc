import { ALL } from "../pattern/methods.ts";
import { ENDED, isWildcard, LITERAL, type Segment } from "../pattern/segment.ts";
import type { Variant } from "../pattern/variant.ts";

/**
 * How patterns are ranked: segment by segment (`"exact"`), or first by their leading literals and
 * then by their depth (`"depth"`).
 */
export type Precedence = "exact" | "depth";

/** What a tree holds: one method and variant. The caller may keep other data on the same object. */
export interface Entry {
  readonly method: string;
  readonly variant: Variant;
  /** The entry's position in its table. `Table.add` sets it. */
  order: number;
}

/**
 * Negative if `a` outranks `b`. A walk needs no comparison for the `"exact"` order, because the
 * tree is laid out in that order.
 */
export function compareEntries(a: Entry, b: Entry, precedence: Precedence): number {
  const left = a.variant.segments;
  const right = b.variant.segments;
  if (precedence === "depth") {
    const difference = leadingLiterals(right) - leadingLiterals(left) || right.length - left.length;
    if (difference) return difference;
  }
  let braces = 0;
  let checks = 0;
  for (let i = 0; i < left.length || i < right.length; i++) {
    const x = left[i];
    const y = right[i];
    const difference = (y?.rank ?? ENDED) - (x?.rank ?? ENDED);
    if (!x || !y || difference) return difference;
    if (isWildcard(x) && left.length !== right.length) return right.length - left.length;
    if (x.colon !== y.colon) braces ||= x.colon ? 1 : -1;
    checks ||= y.captures.filter(isChecked).length - x.captures.filter(isChecked).length;
  }
  return methodRank(b.method) - methodRank(a.method) || braces || checks || a.order - b.order;
}

function leadingLiterals(segments: readonly Segment[]): number {
  const first = segments.findIndex(({ rank }) => rank !== LITERAL);
  return first < 0 ? segments.length : first;
}

function isChecked(capture: { test: unknown }): unknown {
  return capture.test;
}

function methodRank(method: string): number {
  return method === ALL ? 0 : method === "HEAD" ? 2 : 1;
}
