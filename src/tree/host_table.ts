import { captureHost } from "../pattern/host_capture.ts";
import { startOfNormalLabel } from "../pattern/host_name.ts";
import { type HostPattern, isExact, OTHER_HOSTS } from "../pattern/host_pattern.ts";
import { LITERAL } from "../pattern/segment.ts";
import { type HostEntry, LabelNode } from "./label_tree.ts";
import { SteadyMap } from "./steady_map.ts";

interface Entry<T> extends HostEntry {
  /** The pattern's value, and then the value for any host. Most matches return this very list. */
  values: readonly T[];
}

/** The values that a search has found so far, followed by the value for any host. */
type Found<T> = readonly T[] | undefined;

/** Whether a pattern that matches the structure of `host` also passes its checks and fields. */
type Passes = (pattern: HostPattern, host: string) => boolean;

const runChecks: Passes = (pattern, host) => captureHost(pattern, host) !== undefined;

/**
 * Maps host patterns to values. Changes and lookups do not slow down as hosts are added, unless the
 * patterns differ only inside labels that have checks or fields.
 */
export class HostTable<T> {
  /** Just the value for any host, which comes last in every match. */
  readonly #last: readonly T[];
  /** Whether a match returns every pattern that fits the host, and not only the best one. */
  readonly #matchesAll: boolean;
  /** An exact host is its own shape, so this map also matches those. */
  readonly #byShape = new SteadyMap<Entry<T>>();
  #exactCount = 0;
  #wildcardCount = 0;
  /** The patterns with captures or a wildcard, except `*`. */
  readonly #root = new LabelNode<Entry<T>>();

  constructor(last: T, matchesAll: boolean) {
    this.#last = [last];
    this.#matchesAll = matchesAll;
  }

  get size(): number {
    return this.#byShape.size;
  }

  get(pattern: HostPattern): T | undefined {
    return this.#byShape.get(pattern.shape)?.values[0];
  }

  add(pattern: HostPattern, value: T): void {
    const entry = { pattern, values: [value, ...this.#last] };
    this.#byShape.add(pattern.shape, entry);
    if (pattern.isWildcard) this.#wildcardCount++;
    if (isExact(pattern)) this.#exactCount++;
    else if (pattern.source !== OTHER_HOSTS) this.#root.add(entry);
  }

  /** Gives `pattern` another value. It keeps its place among the patterns that it ties with. */
  replace(pattern: HostPattern, value: T): void {
    this.#byShape.get(pattern.shape)!.values = [value, ...this.#last];
  }

  delete(pattern: HostPattern): void {
    if (pattern.isWildcard) this.#wildcardCount--;
    if (isExact(pattern)) this.#exactCount--;
    else if (pattern.source !== OTHER_HOSTS) this.#root.delete(this.#byShape.get(pattern.shape)!);
    this.#byShape.delete(pattern.shape);
  }

  values(): T[] {
    return this.#byShape.values().map(({ values }) => values[0]!);
  }

  /** The values for a normalized host, most specific first. Throws if a check throws. */
  match(host: string): readonly T[] {
    return this.#search(host, runChecks) ?? this.#byShape.get(OTHER_HOSTS)?.values ?? this.#last;
  }

  /**
   * As `match`, for text that may not be normalized. An exact host, or a pattern with captures, vouches
   * for every character, so a match with one proves that it is. Otherwise this returns `undefined`.
   * Normalizing first makes a request to a tenant 11% to 23% slower.
   */
  matchIfNormalized(text: string): Found<T> {
    const found = this.#searchWhole(text, runChecks);
    return found && this.#plusWildcards(text, found);
  }

  /**
   * Returns the value of `pattern`, if it has one, and then the values that its hosts fall back to.
   * No check runs, so other patterns that have checks or fields are left out.
   */
  around(pattern: HostPattern | undefined): readonly T[] {
    if (!pattern) return this.#last;
    const stored = this.#byShape.get(pattern.shape)?.values;
    if (!this.#matchesAll || pattern.source === OTHER_HOSTS) return stored ?? this.#last;

    // In this host, "_" stands for a label that no pattern has as a literal.
    const labels = pattern.labels.map(({ rank, texts }) => rank === LITERAL ? texts[0] : "_");
    const host = [...pattern.isWildcard ? ["_"] : [], ...labels].join(".");
    const broader = this.#search(host, () => false) ?? this.#last;
    return stored ? [stored[0]!, ...broader.filter((value) => value !== stored[0])] : broader;
  }

  #search(host: string, passes: Passes): Found<T> {
    return this.#plusWildcards(host, this.#searchWhole(host, passes));
  }

  /** The patterns that have a label for each of the host's: an exact host, and then captures. */
  #searchWhole(host: string, passes: Passes): Found<T> {
    const entry = this.#exactCount > 0 ? this.#byShape.get(host) : undefined;
    const found = entry && isExact(entry.pattern) ? entry.values : undefined;
    if (this.#isDone(found) || this.#exactCount === this.#byShape.size) return found;
    return this.#walkCaptures(this.#root, host, host.length, passes, found);
  }

  #plusWildcards(host: string, found: Found<T>): Found<T> {
    if (this.#isDone(found) || this.#wildcardCount === 0) return found;
    return this.#walkWildcards(this.#root, host, host.length, found);
  }

  #isDone(found: Found<T>): boolean {
    return found !== undefined && !this.#matchesAll;
  }

  /** Continues below `node` with the label that ends at `end`. `end` is -1 if no label is left. */
  #walkCaptures(
    node: LabelNode<Entry<T>>,
    host: string,
    end: number,
    passes: Passes,
    found: Found<T>,
  ): Found<T> {
    if (end < 0) {
      for (let i = 0; i < node.entries.length && !this.#isDone(found); i++) {
        const entry = node.entries[i]!;
        if (!entry.pattern.needsCheck || passes(entry.pattern, host)) found = plus(found, entry);
      }
      return found;
    }
    const literal = node.literalAt(host, end);
    if (literal) {
      found = this.#walkCaptures(literal, host, end - literal.text.length - 1, passes, found);
    }
    const start = node.captures.length > 0 ? startOfNormalLabel(host, end) : -1;
    for (let i = 0; start >= 0 && i < node.captures.length && !this.#isDone(found); i++) {
      found = this.#walkCaptures(node.captures[i]!, host, start - 1, passes, found);
    }
    return found;
  }

  /** Like `#walkCaptures`, but for wildcards. The wildcard with the longest suffix is the best. */
  #walkWildcards(node: LabelNode<Entry<T>>, host: string, end: number, found: Found<T>): Found<T> {
    if (end < 0) return found;
    const literal = node.literalAt(host, end);
    if (literal) found = this.#walkWildcards(literal, host, end - literal.text.length - 1, found);
    return node.wildcard && !this.#isDone(found) ? plus(found, node.wildcard) : found;
  }
}

function plus<T>(found: Found<T>, { values }: Entry<T>): readonly T[] {
  return found ? [...found.slice(0, -1), ...values] : values;
}
