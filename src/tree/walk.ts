import { capture, endOfSegment, startOfTail } from "../pattern/capture.ts";
import type { Entry } from "./entry.ts";
import type { Node } from "./node.ts";

const SLASH = 0x2f;

/**
 * Finds the best entry below `node`, whose own text is matched up to `at`. Given `all`, it pushes
 * every match there instead, best first, and takes the entries for guards (see `splitFields`).
 * `deep` is the `"depth"` precedence.
 *
 * A node can be entered at one offset only, as a wildcard's tail is counted from the path's end.
 * So even with full backtracking no node is visited twice.
 */
export function walk<T>(
  node: Node<T>,
  path: string,
  at: number,
  deep: boolean,
  all: Entry<T>[] | undefined,
): Entry<T> | undefined {
  let found: Entry<T> | undefined;
  // The last alternative at a node is taken by looping, not by a call.
  while (at < path.length) {
    const { codes, captures, wildcards } = node;
    const code = path.charCodeAt(at);

    let i = 0;
    while (i < codes.length && codes[i] !== code) i++;
    if (i < codes.length) {
      const child = node.children[i]!;
      const { text } = child;
      let matched = 1;
      while (matched < text.length && text.charCodeAt(matched) === path.charCodeAt(at + matched)) {
        matched++;
      }
      if (matched === text.length) {
        if ((code === SLASH ? wildcards : captures).length === 0) {
          node = child;
          at += matched;
          continue;
        }
        if ((found = walk(child, path, at + matched, deep, all))) return found;
      }
    }

    if (code === SLASH) return walkWildcards(node, path, at, all);
    if (captures.length === 0) return undefined;
    at = endOfSegment(path, at);
    for (i = 0; i < captures.length - 1; i++) {
      if ((found = walk(captures[i]!, path, at, deep, all))) return found;
    }
    node = captures[i]!;
  }
  return deep
    ? walkWildcards(node, path, at, all) ?? choose(node, path, all)
    : choose(node, path, all) ?? walkWildcards(node, path, at, all);
}

function walkWildcards<T>(
  node: Node<T>,
  path: string,
  at: number,
  all: Entry<T>[] | undefined,
): Entry<T> | undefined {
  for (const child of node.wildcards) {
    const start = startOfTail(path, child.tail);
    // No second wildcard lies below, so the precedence has no say there.
    const found = start >= at && walk(child, path, start, false, all);
    if (found) return found;
  }
  return undefined;
}

function choose<T>(leaf: Node<T>, path: string, all: Entry<T>[] | undefined): Entry<T> | undefined {
  for (const entry of leaf.entries) {
    if (entry.form.picky && !capture(entry.form, path, all !== undefined)) continue;
    if (!all) return entry;
    all.push(entry);
  }
  return undefined;
}
