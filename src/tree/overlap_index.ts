import { isWildcard, LITERAL, type Segment } from "../pattern/segment.ts";
import type { Entry } from "./entry.ts";

/**
 * Indexes entries by their segment at each depth. It finds the few entries whose patterns may
 * overlap a given pattern, so that comparing every route with every guard does not take quadratic
 * time.
 */
export class OverlapIndex<T extends Entry> {
  readonly #all: T[] = [];
  /**
   * The key is the depth, followed by `/text` for a literal, `:` for a capture or fields, or `*`
   * for a wildcard.
   */
  readonly #lists = new Map<string, T[]>();

  get isEmpty(): boolean {
    return this.#all.length === 0;
  }

  add(entry: T): void {
    this.#all.push(entry);
    for (const [depth, segment] of entry.variant.segments.entries()) {
      const key = depth + markOf(segment);
      if (!this.#lists.get(key)?.push(entry)) this.#lists.set(key, [entry]);
      if (isWildcard(segment)) break;
    }
  }

  /** Returns lists that hold every entry which may overlap `segments`, and possibly some others. */
  near(segments: readonly Segment[]): (readonly T[])[] {
    let best = [this.#all];
    const wildcards: string[] = [];
    // Each literal segment rules out the entries that have different text at its depth. Use the
    // literal that leaves the fewest candidates.
    for (let depth = 0; depth < segments.length; depth++) {
      const segment = segments[depth]!;
      if (isWildcard(segment)) break;
      wildcards.push(`${depth}*`);
      if (segment.rank !== LITERAL) continue;
      const lists = [...wildcards, `${depth}:`, depth + markOf(segment)]
        .map((key) => this.#lists.get(key) ?? []);
      if (sizeOf(lists) < sizeOf(best)) best = lists;
    }
    return best;
  }
}

function markOf(segment: Segment): string {
  return segment.rank === LITERAL ? `/${segment.texts[0]}` : isWildcard(segment) ? "*" : ":";
}

function sizeOf(lists: readonly (readonly unknown[])[]): number {
  return lists.reduce((size, list) => size + list.length, 0);
}
