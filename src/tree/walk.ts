import { startOfTail } from "../pattern/capture.ts";
import { MAX_RECORDED } from "../pattern/variant.ts";
import type { Entry } from "./entry.ts";
import {
  CAPTURES,
  CHILDREN,
  END,
  ENTRIES,
  type Packed,
  SIBLING,
  TAIL,
  TEXT,
  WILDCARDS,
} from "./packed.ts";

const PERCENT = 0x25;
const DOT = 0x2e;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;

/** The `stop` for a path that runs to the end of its text. */
export const NO_STOP = -1;

/** The start and end of each capture of the latest walk. */
const offsets = /* @__PURE__ */ new Int32Array(2 * MAX_RECORDED);

/**
 * Whether the latest walk, in any branch, captured a segment that may not be canonical: one that
 * starts with a dot, or has a character such as `%`, `#` or a backslash. The walk only records
 * this. Finding it out in a second pass over the captures made a request to one of 12 routes 7% to
 * 12% slower.
 */
export let sawSuspectCapture = false;

/**
 * Returns the best structural match for the path that begins at `start` in `text`. The path runs to
 * the end of `text`, or up to the character `stop`. If `all` is passed, the walk instead collects
 * every structural match in it, best first.
 *
 * A structural match ignores the pattern's checks and fields. A walk runs no user code and never
 * gives up early, so a branch in which it finds nothing has no match.
 */
export function walk<T extends Entry>(
  tree: Packed<T>,
  text: string,
  start: number,
  stop: number,
  all?: T[],
): T | undefined {
  sawSuspectCapture = false;
  return walkFrom(tree, 0, text, start, text.length, 0, stop, all);
}

/** The text of capture `i` of the entry that `walk` just returned, if that entry needs no check. */
export function capturedText(text: string, i: number): string {
  return text.slice(offsets[2 * i], offsets[2 * i + 1]);
}

/**
 * Continues below `node`, whose text has been matched up to `at`. The next capture's offsets are
 * stored at `slot`. A node can only be entered at one offset, because a wildcard's tail is counted
 * from the end of the path. So even with full backtracking, no node is visited twice.
 */
function walkFrom<T extends Entry>(
  tree: Packed<T>,
  node: number,
  text: string,
  at: number,
  end: number,
  slot: number,
  stop: number,
  all: T[] | undefined,
): T | undefined {
  const { cells, entries } = tree;
  // The last alternative at a node is taken by looping, not by a call.
  while (at < end) {
    let code = text.charCodeAt(at);
    if (code === stop) break;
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
        const found = walkFrom(tree, child, text, after, end, slot, stop, all);
        if (found) return found;
      }
    }

    if (other === 0) return undefined;
    if (code === SLASH) return walkWildcards(tree, node, text, at, end, slot, stop, all);
    offsets[slot++] = at;
    if (code === DOT) sawSuspectCapture = true;
    for (; at < end; at++) {
      code = text.charCodeAt(at);
      if (code === SLASH || code === stop) break;
      if (code <= PERCENT || code === BACKSLASH) sawSuspectCapture = true;
    }
    offsets[slot++] = at;
    for (; cells[other + SIBLING] !== 0; other = cells[other + SIBLING]!) {
      const found = walkFrom(tree, other, text, at, end, slot, stop, all);
      if (found) return found;
    }
    node = other;
  }
  for (let i = cells[node + ENTRIES]!; entries[i] !== undefined; i++) {
    if (all === undefined) return entries[i];
    all.push(entries[i]!);
  }
  return walkWildcards(tree, node, text, at, end, slot, stop, all);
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
  at: number,
  end: number,
  slot: number,
  stop: number,
  all: T[] | undefined,
): T | undefined {
  const { cells } = tree;
  let child = cells[node + WILDCARDS]!;
  if (child !== 0 && stop !== NO_STOP) {
    const stopsAt = text.indexOf(String.fromCharCode(stop), at);
    if (stopsAt >= 0) end = stopsAt;
  }
  for (; child !== 0; child = cells[child + SIBLING]!) {
    const tail = startOfTail(text, end, cells[child + TAIL]!);
    if (tail < at) continue;
    offsets[slot] = at + 1;
    offsets[slot + 1] = tail;
    const found = walkFrom(tree, child, text, tail, end, slot + 2, stop, all);
    if (found) return found;
  }
  return undefined;
}
