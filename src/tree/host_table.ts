import { captureHost } from "../pattern/host_capture.ts";
import { type HostPattern, isExact, OTHER_HOSTS } from "../pattern/host_pattern.ts";
import { LITERAL } from "../pattern/segment.ts";
import { dotBefore, type HostEntry, LabelNode } from "./label_tree.ts";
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
  /** The exact patterns, keyed by their host, which is also their shape. */
  readonly #exact = new SteadyMap<Entry<T>>();
  /** All other patterns, by their shape. `#root` holds them too, except for `*`. */
  readonly #inexact = new SteadyMap<Entry<T>>();
  readonly #root = new LabelNode<Entry<T>>();

  constructor(last: T, matchesAll: boolean) {
    this.#last = [last];
    this.#matchesAll = matchesAll;
  }

  get size(): number {
    return this.#exact.size + this.#inexact.size;
  }

  get(pattern: HostPattern): T | undefined {
    return this.#mapFor(pattern).get(pattern.shape)?.values[0];
  }

  add(pattern: HostPattern, value: T): void {
    const entry = { pattern, values: [value, ...this.#last] };
    this.#mapFor(pattern).add(pattern.shape, entry);
    if (isInTree(pattern)) this.#root.add(entry);
  }

  /** Gives `pattern` another value. It keeps its place among the patterns that it ties with. */
  replace(pattern: HostPattern, value: T): void {
    this.#mapFor(pattern).get(pattern.shape)!.values = [value, ...this.#last];
  }

  delete(pattern: HostPattern): void {
    const map = this.#mapFor(pattern);
    if (isInTree(pattern)) this.#root.delete(map.get(pattern.shape)!);
    map.delete(pattern.shape);
  }

  values(): T[] {
    return [...this.#exact.values(), ...this.#inexact.values()].map(({ values }) => values[0]!);
  }

  /** The values for a normalized host, most specific first. Throws if a check throws. */
  match(host: string): readonly T[] {
    return this.#search(host, runChecks) ?? this.#inexact.get(OTHER_HOSTS)?.values ?? this.#last;
  }

  /**
   * Returns the value of `pattern`, if it has one, and then the values that its hosts fall back to.
   * No check runs, so other patterns that have checks or fields are left out.
   */
  around(pattern: HostPattern | undefined): readonly T[] {
    if (!pattern) return this.#last;
    const stored = this.#mapFor(pattern).get(pattern.shape)?.values;
    if (!this.#matchesAll || pattern.source === OTHER_HOSTS) return stored ?? this.#last;

    // No literal equals "*", so in a host it stands for any label.
    const labels = pattern.labels.map(({ rank, texts }) => rank === LITERAL ? texts[0] : "*");
    const host = [...pattern.isWildcard ? ["*"] : [], ...labels].join(".");
    const broader = this.#search(host, () => false) ?? this.#last;
    return stored ? [stored[0]!, ...broader.filter((value) => value !== stored[0])] : broader;
  }

  #mapFor(pattern: HostPattern): SteadyMap<Entry<T>> {
    return isExact(pattern) ? this.#exact : this.#inexact;
  }

  /** Exact hosts beat patterns with captures, and those beat every wildcard. */
  #search(host: string, passes: Passes): Found<T> {
    if (host === "") return undefined;
    let found = this.#exact.size > 0 ? this.#exact.get(host)?.values : undefined;
    const isIpv6 = host[0] === "[";
    if (this.#isDone(found) || this.#inexact.size === 0 || isIpv6) return found;
    found = this.#walkCaptures(this.#root, host, host.length, passes, found);
    return this.#isDone(found) ? found : this.#walkWildcards(this.#root, host, host.length, found);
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
    for (let i = 0; i < node.captures.length && !this.#isDone(found); i++) {
      found = this.#walkCaptures(node.captures[i]!, host, dotBefore(host, end), passes, found);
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

function isInTree(pattern: HostPattern): boolean {
  return !isExact(pattern) && pattern.source !== OTHER_HOSTS;
}

function plus<T>(found: Found<T>, { values }: Entry<T>): readonly T[] {
  return found ? [...found.slice(0, -1), ...values] : values;
}
