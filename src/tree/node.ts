import { isWildcard, LITERAL } from "../pattern/segment.ts";
import { compareEntries, type Entry } from "./entry.ts";

/**
 * A node of a compressed radix tree.
 *
 * The tree branches on literal text and on rank, never on a particular check or field: `:a|int`
 * and `:b|uuid` share a node, and the leaf tells them apart. Siblings therefore never tie, and the
 * first match of a depth-first walk is the most specific one.
 */
export class Node<T extends Entry> {
  /** The literal text to match when entering the node. A capture or a wildcard has none. */
  text: string;
  /** The rank of the segment that leads here, or `LITERAL`. */
  readonly rank: number;
  /** For a wildcard, the number of segments that follow it. */
  readonly tail: number;
  /** The number of entries at this node and below it. */
  weight = 0;
  /** Children that continue with literal text, heaviest first. No two share a first character. */
  children: Node<T>[] = [];
  /** Children that capture the segment which starts here, best rank first. */
  captures: Node<T>[] = [];
  /** Children that match any number of segments after the one that ends here, best first. */
  wildcards: Node<T>[] = [];
  /** The entries that end here, best first. */
  entries: T[] = [];

  constructor(text = "", rank = LITERAL, tail = 0) {
    this.text = text;
    this.rank = rank;
    this.tail = tail;
  }
}

/** Adds `entry` below `root`. */
export function insert<T extends Entry>(root: Node<T>, entry: T): void {
  const { segments } = entry.variant;
  let node = root;
  let text = "";
  for (let i = 0; i < segments.length; i++) {
    const segment = segments[i]!;
    if (segment.rank === LITERAL) {
      text += `/${segment.texts[0]}`;
      continue;
    }
    // A wildcard is attached before its slash, because it also matches the path without that slash.
    node = isWildcard(segment)
      ? branch(descend(node, text).wildcards, segment.rank, segments.length - 1 - i)
      : branch(descend(node, `${text}/`).captures, segment.rank, 0);
    text = "";
  }
  node = descend(node, text);
  node.entries.push(entry);
  // The entries of a leaf have the same structure, so both kinds of precedence sort them alike.
  if (node.entries.length > 1) node.entries.sort((a, b) => compareEntries(a, b, "exact"));
}

function branch<T extends Entry>(siblings: Node<T>[], rank: number, tail: number): Node<T> {
  for (let i = 0; i < siblings.length; i++) {
    if (siblings[i]!.rank === rank && siblings[i]!.tail === tail) return siblings[i]!;
  }
  const node = new Node<T>("", rank, tail);
  if (siblings.push(node) > 1) siblings.sort((a, b) => b.rank - a.rank || b.tail - a.tail);
  return node;
}

/**
 * Follows `text` down from `node`, creating and splitting nodes as needed, and adds one to the
 * weight of each node on the way.
 */
function descend<T extends Entry>(node: Node<T>, text: string): Node<T> {
  for (node.weight++; text !== ""; node.weight++) {
    const { children } = node;
    let i = 0;
    while (i < children.length && children[i]!.text[0] !== text[0]) i++;
    node = children[i] ?? new Node(text);

    let shared = text.startsWith(node.text) ? node.text.length : 1;
    while (shared < node.text.length && node.text[shared] === text[shared]) shared++;
    if (shared < node.text.length) node = split(node, shared);
    text = text.slice(shared);

    for (; i > 0 && children[i - 1]!.weight <= node.weight; i--) children[i] = children[i - 1]!;
    children[i] = node;
  }
  return node;
}

/** Returns a new parent for `node`, which takes over its first `length` characters. */
function split<T extends Entry>(node: Node<T>, length: number): Node<T> {
  const parent = new Node<T>(node.text.slice(0, length));
  node.text = node.text.slice(length);
  parent.weight = node.weight;
  parent.children.push(node);
  return parent;
}
