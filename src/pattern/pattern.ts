import type { Checks } from "./checks.ts";
import { maskOf } from "./mask.ts";
import { isWildcard, literal, parseSegment, type Segment } from "./segment.ts";

/** A parsed pattern. Without segments it is the empty prefix, and matches as `/`. */
export interface Pattern {
  /** The path as written, without default parameters. */
  readonly source: string;
  readonly segments: readonly Segment[];
  readonly defaults: ReadonlyMap<string, string>;
}

/** The prefix of a router's own scope. */
export const EMPTY: Pattern = { source: "", segments: [], defaults: new Map() };

/** The one segment of `/`, and the last of `/docs/`. */
export const EMPTY_SEGMENT: Segment = literal("");

/** The bare `*`. */
export const STAR: Segment = parseSegment("*", {});

const EVERYTHING: Pattern = { ...EMPTY, source: "/*", segments: [STAR] };

const MAX_SHARED_SEGMENTS = 1024;

/** Parses patterns that may use one set of checks. */
export class PatternParser {
  readonly checks: Checks;
  /**
   * Route tables repeat their segments, so each is parsed once. That cuts start-up by 12% to 30%.
   */
  readonly #segments = new Map<string, Segment>();

  constructor(checks: Checks = {}) {
    this.checks = { ...checks };
  }

  /**
   * Parses `text`. Its path may be empty only if it is `relative`, that is, if it follows a prefix.
   */
  parse(text: string, relative = false): Pattern {
    if (typeof text !== "string") throw new TypeError(`a pattern is a string, such as "/"`);
    let mask = maskOf(text);
    let defaults = EMPTY.defaults;
    const words = mask.includes(" ") ? mask.search(/( +[A-Za-z_][\w-]*:[^ ]*)+ *$/) : -1;
    if (words >= 0) {
      defaults = parseDefaults(text.slice(words));
      text = text.slice(0, words);
      mask = mask.slice(0, words);
    }
    if (text === "*") text = mask = "/*";
    if (text[0] !== "/" && (text || !relative)) {
      throw new SyntaxError(`a pattern starts with a slash, write "/${text}"`);
    }

    const parts = mask.split("/");
    const segments = new Array<Segment>(parts.length - 1);
    for (let i = 0, at = 1; i < segments.length; i++) {
      const masked = parts[i + 1]!;
      const part = mask === text ? masked : text.slice(at, at + masked.length);
      segments[i] = this.#segments.get(part) ?? this.#parseAndCache(part);
      at += part.length + 1;
    }
    const pattern = { source: text, segments, defaults };
    return /[*?]/.test(mask) ? validated(pattern) : pattern;
  }

  #parseAndCache(text: string): Segment {
    // An app may add and remove scopes without end, each with new segments, so bound the cache.
    if (this.#segments.size >= MAX_SHARED_SEGMENTS) this.#segments.clear();
    const segment = text === ""
      ? EMPTY_SEGMENT
      : text === "*"
      ? STAR
      : parseSegment(text, this.checks);
    this.#segments.set(text, segment);
    return segment;
  }
}

/**
 * Puts `pattern` under `prefix`. The pattern `/` then means the prefix itself. The pattern's
 * default parameters override those of the prefix.
 */
export function join(prefix: Pattern, pattern: Pattern): Pattern {
  if (prefix === EMPTY) return pattern;
  const own = pattern.source === "/" ? EMPTY : pattern;
  return validated({
    source: prefix.source + own.source,
    segments: [...prefix.segments, ...own.segments],
    defaults: pattern.defaults.size > 0
      ? new Map([...prefix.defaults, ...pattern.defaults])
      : prefix.defaults,
  });
}

/** `pattern` as a prefix: without a final `/` or `/*`. */
export function asPrefix(pattern: Pattern): Pattern {
  const last = pattern.segments.at(-1);
  if (last?.optional) throw new SyntaxError(`a prefix cannot be optional, remove the "?"`);
  if (last !== EMPTY_SEGMENT && last !== STAR) return pattern;
  return {
    source: pattern.source.replace(/\/\*?$/, ""),
    segments: pattern.segments.slice(0, -1),
    defaults: pattern.defaults,
  };
}

/** The pattern for `prefix` and every path below it. */
export function below(prefix: Pattern): Pattern {
  return join(prefix, EVERYTHING);
}

function parseDefaults(words: string): Map<string, string> {
  const defaults = new Map<string, string>();
  for (const [, name, value] of words.matchAll(/ ([\w-]+):([^ ]*)/g)) {
    defaults.set(name!, value!.replace(/\\([:*{}@])/g, "$1"));
  }
  return defaults;
}

function validated(pattern: Pattern): Pattern {
  let wild = false;
  let optional = false;
  for (const segment of pattern.segments) {
    if (optional && !segment.optional) {
      throw new SyntaxError(
        "an optional parameter comes last, so add one route with it and one without",
      );
    }
    if (wild && isWildcard(segment)) {
      throw new SyntaxError(`a pattern has one wildcard at most, write ":name" for the other`);
    }
    optional = segment.optional;
    wild ||= isWildcard(segment);
  }
  return pattern;
}

/** The number of segments, not counting the empty one after a final slash. */
export function depthOf({ segments }: Pattern): number {
  return segments.length - (segments.at(-1) === EMPTY_SEGMENT ? 1 : 0);
}

/** Whether a pattern, or a variant of one, has a wildcard segment. */
export function hasWildcard({ segments }: Pick<Pattern, "segments">): boolean {
  return segments.some(isWildcard);
}
