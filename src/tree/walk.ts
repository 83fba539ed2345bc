import { capture, startOfTail } from "../pattern/capture.ts";
import { BACKSLASH, DOT, HASH, PERCENT, QUESTION_MARK, SLASH } from "../pattern/char_codes.ts";
import { isSurelyCanonical } from "../pattern/escapes.ts";
import { MAX_RECORDED } from "../pattern/variant.ts";
import type { Entry } from "./entry.ts";
import {
  CAPTURES,
  CHILDREN,
  END,
  ENTRIES,
  IS_SIMPLE,
  type Packed,
  SIBLING,
  TAIL,
  TEXT,
  WILDCARDS,
} from "./packed.ts";

/** Takes every match of a walk, best first. For `guard`, see `splitFields`. */
export interface Collector<T> {
  readonly matches: T[];
  readonly guard: boolean;
}

/** The start and end of each capture of the latest walk, from `base` on. */
const offsets = /* @__PURE__ */ new Int32Array(32 * MAX_RECORDED);
/** Above 0 only while a check runs, so that a walk inside it leaves the outer one's offsets alone. */
let base = 0;

/**
 * Finds the best entry for the path at `start` of `text`.
 *
 * If `start` is 0, `text` is a canonical path. Otherwise it is a URL as it was sent, in which
 * nothing matches unusual text and no check is run. If a match there passes its checks, it is the
 * canonical path's match too. A miss there proves nothing.
 */
export function walk<T extends Entry>(
  tree: Packed<T>,
  text: string,
  start: number,
  collector?: Collector<T>,
): T | undefined {
  return walkFrom(tree, 0, text, start, start, text.length, base, collector);
}

/** The text of capture `i` in the match that `walk` has just given, if that needs no check. */
export function capturedText(text: string, i: number): string {
  return text.slice(offsets[base + 2 * i], offsets[base + 2 * i + 1]);
}

/**
 * Goes on below `node`, whose own text is matched up to `at`. The next capture's offsets go to
 * `slot`. A node can be entered at one offset only, as a wildcard's tail is counted from the path's
 * end. So even with full backtracking no node is visited twice.
 */
function walkFrom<T extends Entry>(
  tree: Packed<T>,
  node: number,
  text: string,
  start: number,
  at: number,
  end: number,
  slot: number,
  collector: Collector<T> | undefined,
): T | undefined {
  const { cells } = tree;
  let found: T | undefined;
  // The last alternative at a node is taken by looping, not by a call.
  while (at < end) {
    let code = text.charCodeAt(at);
    if (code === QUESTION_MARK && start > 0) {
      end = at;
      break;
    }
    // A wildcard starts at a slash, and a capture never does.
    let other = cells[node + (code === SLASH ? WILDCARDS : CAPTURES)]!;

    const last = cells[node + END]!;
    let i = cells[node + CHILDREN]!;
    while (i < last && cells[i] !== code) i += 2;
    if (i < last) {
      const child = cells[i + 1]!;
      const after = matchText(cells, child, text, at, end);
      if (after > 0) {
        if (other === 0) {
          node = child;
          at = after;
          continue;
        }
        if ((found = walkFrom(tree, child, text, start, after, end, slot, collector))) return found;
      }
    }

    if (other === 0) return undefined;
    if (code === SLASH) return walkWildcards(tree, node, text, start, at, end, slot, collector);
    offsets[slot++] = at;
    if (start === 0) {
      if ((at = text.indexOf("/", at)) < 0) at = end;
    } else {
      if (code === DOT) return undefined;
      for (; at < end && (code = text.charCodeAt(at)) !== SLASH && code !== QUESTION_MARK; at++) {
        if (code === PERCENT || code === HASH || code === BACKSLASH) return undefined;
      }
    }
    offsets[slot++] = at;
    for (; cells[other + SIBLING] !== 0; other = cells[other + SIBLING]!) {
      if ((found = walkFrom(tree, other, text, start, at, end, slot, collector))) return found;
    }
    node = other;
  }
  if (cells[node + IS_SIMPLE] === 1 && collector === undefined) {
    return tree.entries[cells[node + ENTRIES]!];
  }
  return choose(tree, node, text, start, slot, collector) ??
    walkWildcards(tree, node, text, start, at, end, slot, collector);
}

/** The offset after the node's text, whose first character is at `at`; or 0 if the rest differs. */
function matchText(cells: Int32Array, node: number, text: string, at: number, end: number): number {
  const last = cells[node + CHILDREN]!;
  if (at + last - (node + TEXT) > end) return 0;
  for (let i = node + TEXT + 1; i < last; i++) if (cells[i] !== text.charCodeAt(++at)) return 0;
  return at + 1;
}

function walkWildcards<T extends Entry>(
  tree: Packed<T>,
  node: number,
  text: string,
  start: number,
  at: number,
  end: number,
  slot: number,
  collector: Collector<T> | undefined,
): T | undefined {
  const { cells } = tree;
  let child = cells[node + WILDCARDS]!;
  if (child !== 0 && start > 0) {
    const query = text.indexOf("?", at);
    if (query >= 0) end = query;
    if (!isSurelyCanonical(text.slice(at, end))) return undefined;
  }
  for (; child !== 0; child = cells[child + SIBLING]!) {
    const tail = startOfTail(text, end, cells[child + TAIL]!);
    if (tail < at) continue;
    offsets[slot] = at + 1;
    offsets[slot + 1] = tail;
    const found = walkFrom(tree, child, text, start, tail, end, slot + 2, collector);
    if (found) return found;
  }
  return undefined;
}

/** Tries the entries of a leaf in turn. */
function choose<T extends Entry>(
  { cells, entries }: Packed<T>,
  leaf: number,
  text: string,
  start: number,
  slot: number,
  collector: Collector<T> | undefined,
): T | undefined {
  for (let i = cells[leaf + ENTRIES]!, entry; (entry = entries[i]) !== undefined; i++) {
    const { variant } = entry;
    if (variant.hasUnusualText && start > 0) continue;
    if (variant.needsCheck && start === 0) {
      const outer = base;
      base = slot;
      try {
        if (!capture(variant, text, collector?.guard)) continue;
      } finally {
        base = outer;
      }
    }
    if (collector === undefined) return entry;
    collector.matches.push(entry);
  }
  return undefined;
}
