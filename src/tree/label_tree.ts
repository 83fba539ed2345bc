/** A tree of host patterns, which is read label by label from the right. */
import { DOT } from "../pattern/host_name.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";
import { LITERAL, type Segment } from "../pattern/segment.ts";
import { SteadyMap } from "./steady_map.ts";

/**
 * Up to this many labels are compared with the host directly. With a slice and a hash for each label,
 * a request to a tenant takes about 20% longer.
 */
const FEW = 6;

export interface HostEntry {
  readonly pattern: HostPattern;
}

/**
 * As in a tree of paths, nodes branch on literal text and on rank, and the leaf tells checks and
 * fields apart. The first match of a depth-first walk is therefore the most specific one.
 */
export class LabelNode<T extends HostEntry> {
  /** The label that leads here, if it is a literal. */
  readonly text: string;
  readonly rank: number;
  readonly literals: SteadyMap<LabelNode<T>> = new SteadyMap();
  /** The same children as a list, or `undefined` if there are more than `FEW`. */
  fewLiterals: readonly LabelNode<T>[] | undefined = [];
  /** The children that capture a label, best rank first. */
  captures: LabelNode<T>[] = [];
  /** The patterns that end here, best first. */
  entries: T[] = [];
  /** The pattern that has a `*` in front of the labels that lead here. */
  wildcard: T | undefined;

  constructor(text = "", rank = LITERAL) {
    this.text = text;
    this.rank = rank;
  }

  /** The literal child for the label of `host` that ends at `end`. */
  literalAt(host: string, end: number): LabelNode<T> | undefined {
    const few = this.fewLiterals;
    if (few === undefined) {
      return this.literals.get(host.slice(host.lastIndexOf(".", end - 1) + 1, end));
    }
    for (let i = 0; i < few.length; i++) if (isLabelAt(few[i]!.text, host, end)) return few[i];
    return undefined;
  }

  /** Adds `entry` below this node. `left` is the number of its labels that remain. */
  add(entry: T, left: number = entry.pattern.labels.length): void {
    const { labels, isWildcard } = entry.pattern;
    if (left > 0) {
      const label = labels[left - 1]!;
      (this.#childFor(label) ?? this.#addChild(label)).add(entry, left - 1);
    } else if (isWildcard) {
      this.wildcard = entry;
    } else {
      this.entries = [...this.entries, entry].sort(byChecks);
    }
  }

  /** Removes `entry`, and each node that it leaves empty. */
  delete(entry: T, left: number = entry.pattern.labels.length): void {
    if (left > 0) {
      const child = this.#childFor(entry.pattern.labels[left - 1]!)!;
      child.delete(entry, left - 1);
      if (child.#isEmpty()) this.#deleteChild(child);
    } else if (entry.pattern.isWildcard) {
      this.wildcard = undefined;
    } else {
      this.entries = this.entries.filter((other) => other !== entry);
    }
  }

  #listLiterals(): void {
    this.fewLiterals = this.literals.size <= FEW ? this.literals.values() : undefined;
  }

  #isEmpty(): boolean {
    return this.literals.size + this.captures.length + this.entries.length === 0 && !this.wildcard;
  }

  #childFor({ rank, texts }: Segment): LabelNode<T> | undefined {
    if (rank === LITERAL) return this.literals.get(texts[0]!);
    return this.captures.find((child) => child.rank === rank);
  }

  #addChild({ rank, texts }: Segment): LabelNode<T> {
    const child = new LabelNode<T>(texts[0], rank);
    if (rank === LITERAL) {
      this.literals.add(child.text, child);
      this.#listLiterals();
    } else {
      this.captures = [...this.captures, child].sort((a, b) => b.rank - a.rank);
    }
    return child;
  }

  #deleteChild(child: LabelNode<T>): void {
    if (child.rank === LITERAL) {
      this.literals.delete(child.text);
      this.#listLiterals();
    } else {
      this.captures = this.captures.filter((other) => other !== child);
    }
  }
}

function isLabelAt(label: string, host: string, end: number): boolean {
  const start = end - label.length;
  if (start < 0 || (start > 0 && host.charCodeAt(start - 1) !== DOT)) return false;
  for (let i = 0; i < label.length; i++) {
    if (label.charCodeAt(i) !== host.charCodeAt(start + i)) return false;
  }
  return true;
}

/**
 * Orders patterns that have the same ranks. Labels are compared from the right, and at the first
 * difference, the label with more checks wins.
 */
function byChecks({ pattern: a }: HostEntry, { pattern: b }: HostEntry): number {
  const checksIn = ({ captures }: Segment): number => captures.filter(({ test }) => test).length;
  for (let i = a.labels.length - 1; i >= 0; i--) {
    const difference = checksIn(b.labels[i]!) - checksIn(a.labels[i]!);
    if (difference !== 0) return difference;
  }
  return 0;
}
