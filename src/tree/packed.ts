import type { Entry } from "./entry.ts";
import type { Node } from "./node.ts";

/**
 * A radix tree laid out in one array, which is what requests walk. As objects, a large table's
 * nodes do not fit in the CPU cache: on GitHub's routes, packing them halved the time of a walk.
 *
 * A node consists of the cells listed below, then the character codes of its text, and then a first
 * character code and a link for each literal child. A link is a node's offset. Nothing links to the
 * root, so 0 means no link.
 */
export interface Packed<T extends Entry> {
  readonly cells: Int32Array;
  /** Each leaf's entries, best first and terminated by `undefined`. Index 0 is the empty list. */
  readonly entries: readonly (T | undefined)[];
}

// The cells at the start of a node.
/** The offset at which the node's text ends and its literal children start. */
export const CHILDREN = 0;
/** The offset at which the literal children end. */
export const END = 1;
/** A link to the best of its capture children. */
export const CAPTURES = 2;
/** A link to the best of its wildcard children. */
export const WILDCARDS = 3;
/** A link to its next best sibling of the same kind, for a capture or a wildcard. */
export const SIBLING = 4;
/** For a wildcard, the number of segments that follow it. */
export const TAIL = 5;
/** The index in `entries` at which its entries start. */
export const ENTRIES = 6;
/** The first character code of its text. */
export const TEXT = 7;

export function pack<T extends Entry>(root: Node<T>): Packed<T> {
  const cells: number[] = [];
  const entries: (T | undefined)[] = [undefined];

  function packNode(node: Node<T>, sibling: number): number {
    const { text, children } = node;
    const at = cells.length;
    const start = at + TEXT + text.length;
    cells.push(start, start + 2 * children.length, 0, 0, sibling, node.tail, 0);
    if (node.entries.length > 0) {
      cells[at + ENTRIES] = entries.length;
      for (let i = 0; i <= node.entries.length; i++) entries.push(node.entries[i]);
    }
    for (let i = 0; i < text.length; i++) cells.push(text.charCodeAt(i));
    for (let i = 0; i < children.length; i++) cells.push(children[i]!.text.charCodeAt(0), 0);
    for (let i = 0; i < children.length; i++) cells[start + 2 * i + 1] = packNode(children[i]!, 0);
    if (node.captures.length > 0) cells[at + CAPTURES] = node.captures.reduceRight(packBefore, 0);
    if (node.wildcards.length > 0) {
      cells[at + WILDCARDS] = node.wildcards.reduceRight(packBefore, 0);
    }
    return at;
  }
  const packBefore = (sibling: number, node: Node<T>): number => packNode(node, sibling);

  packNode(root, 0);
  return { cells: new Int32Array(cells), entries };
}
