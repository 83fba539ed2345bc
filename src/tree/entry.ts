import type { Form } from "../pattern/form.ts";
import { ALL } from "../pattern/methods.ts";
import { ENDED, isWildcard } from "../pattern/segment.ts";

/**
 * Who wins when a route ends where the path ends and a deeper one's wildcard would match nothing:
 * the route that ends (`"exact"`), or the deeper one (`"depth"`).
 */
export type Precedence = "exact" | "depth";

/** What a tree holds: one method and form, and whatever else its user keeps on the same object. */
export interface Entry {
  readonly method: string;
  readonly form: Form;
  /** Its place in its table, which sets it. */
  order: number;
}

/**
 * Negative if `a` outranks `b`. A tree's layout gives this order without any comparing; the
 * function is for sorting a leaf, and entries that come from different walks.
 */
export function compareEntries(a: Entry, b: Entry, precedence: Precedence): number {
  const left = a.form.segments;
  const right = b.form.segments;
  // Having ended ranks above both wildcards, or below them.
  const ended = precedence === "exact" ? ENDED : 0;
  let braces = 0;
  let checks = 0;
  for (let i = 0; i < left.length || i < right.length; i++) {
    const x = left[i];
    const y = right[i];
    const difference = (y?.rank ?? ended) - (x?.rank ?? ended);
    if (!x || !y || difference) return difference;
    if (isWildcard(x) && left.length !== right.length) return right.length - left.length;
    braces ||= +x.colon - +y.colon;
    checks ||= y.captures.filter(isChecked).length - x.captures.filter(isChecked).length;
  }
  return methodRank(b.method) - methodRank(a.method) || braces || checks || a.order - b.order;
}

function isChecked(capture: { test: unknown }): unknown {
  return capture.test;
}

function methodRank(method: string): number {
  return method === ALL ? 0 : method === "HEAD" ? 2 : 1;
}
