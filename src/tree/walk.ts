import { capture, endOfSegment, startOfTail } from "../pattern/capture.ts";
import type { Entry } from "./entry.ts";
import { CELL, type Packed } from "./packed.ts";

// V8 folds a module's own constants into the code, but loads an imported one at every use.
const { CHILDREN, END, CAPTURES, WILDCARDS, SIBLING, TAIL, ENTRIES, TEXT } = CELL;
const SLASH = 0x2f;

/**
 * Finds the best entry below `node`, whose own text is matched up to `at`. Given `all`, it pushes
 * every match there instead, best first. For `guard`, see `splitFields`.
 *
 * A node can be entered at one offset only, as a wildcard's tail is counted from the path's end.
 * So even with full backtracking no node is visited twice.
 */
export function walk<T extends Entry>(
  tree: Packed<T>,
  node: number,
  path: string,
  at: number,
  all: T[] | undefined,
  guard: boolean,
): T | undefined {
  const { cells } = tree;
  let found: T | undefined;
  // The last alternative at a node is taken by looping, not by a call.
  while (at < path.length) {
    const code = path.charCodeAt(at);
    // A wildcard starts at a slash, and a capture never does.
    let other = cells[node + (code === SLASH ? WILDCARDS : CAPTURES)]!;

    const end = cells[node + END]!;
    let i = cells[node + CHILDREN]!;
    while (i < end && cells[i] !== code) i += 2;
    if (i < end) {
      const child = cells[i + 1]!;
      const after = matchText(cells, child, path, at);
      if (after > 0) {
        if (other === 0) {
          node = child;
          at = after;
          continue;
        }
        if ((found = walk(tree, child, path, after, all, guard))) return found;
      }
    }

    if (other === 0) return undefined;
    if (code === SLASH) return walkWildcards(tree, node, path, at, all, guard);
    at = endOfSegment(path, at);
    for (; cells[other + SIBLING] !== 0; other = cells[other + SIBLING]!) {
      if ((found = walk(tree, other, path, at, all, guard))) return found;
    }
    node = other;
  }
  return choose(tree, node, path, all, guard) ?? walkWildcards(tree, node, path, at, all, guard);
}

/** The offset after the node's text, whose first character is at `at`; or 0 if the rest differs. */
function matchText(cells: Int32Array, node: number, path: string, at: number): number {
  const end = cells[node + CHILDREN]!;
  if (at + end - (node + TEXT) > path.length) return 0;
  for (let i = node + TEXT + 1; i < end; i++) if (cells[i] !== path.charCodeAt(++at)) return 0;
  return at + 1;
}

function walkWildcards<T extends Entry>(
  tree: Packed<T>,
  node: number,
  path: string,
  at: number,
  all: T[] | undefined,
  guard: boolean,
): T | undefined {
  const { cells } = tree;
  for (let child = cells[node + WILDCARDS]!; child !== 0; child = cells[child + SIBLING]!) {
    const start = startOfTail(path, cells[child + TAIL]!);
    const found = start >= at && walk(tree, child, path, start, all, guard);
    if (found) return found;
  }
  return undefined;
}

function choose<T extends Entry>(
  { cells, entries }: Packed<T>,
  leaf: number,
  path: string,
  all: T[] | undefined,
  guard: boolean,
): T | undefined {
  for (let i = cells[leaf + ENTRIES]!, entry; (entry = entries[i]) !== undefined; i++) {
    if (entry.variant.needsCheck && !capture(entry.variant, path, guard)) continue;
    if (all === undefined) return entry;
    all.push(entry);
  }
  return undefined;
}
