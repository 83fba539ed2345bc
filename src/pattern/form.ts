import { type Pattern, SLASH } from "./pattern.ts";
import { CAPTURE, LITERAL, type Segment, WILDCARD } from "./segment.ts";

/** A pattern with each optional parameter either present or gone. Trees hold forms. */
export interface Form {
  readonly pattern: Pattern;
  /** The pattern as written, and `/` for the empty one. */
  readonly source: string;
  /** Equal for forms that differ only in names and defaults: no path could choose between them. */
  readonly shape: string;
  /** Never empty: `/` is one empty literal. */
  readonly segments: readonly Segment[];
  /** The names of the captures, from the left. */
  readonly names: readonly string[];
  /** No defaults, no repeated name and no `__proto__`: assigning each name gives the params. */
  readonly plain: boolean;
  /** Has checks or fields, so that a path of the right outline may still not match. */
  readonly picky: boolean;
  /** The length of the text before, between and after the captures, if each is a plain segment. */
  readonly gaps: readonly number[] | undefined;
}

/** The forms of `pattern`, longest first. */
export function formsOf(pattern: Pattern): Form[] {
  const forms = [formOf(pattern, pattern.segments)];
  for (let n = pattern.segments.length - 1; n >= 0 && pattern.segments[n]!.optional; n--) {
    forms.push(formOf(pattern, pattern.segments.slice(0, n)));
  }
  return forms;
}

function formOf(pattern: Pattern, segments: readonly Segment[]): Form {
  const names: string[] = [];
  let gaps: number[] | undefined = [];
  let plain = pattern.defaults.size === 0;
  let picky = false;
  let gap = 0;
  let shape = "";
  if (segments.length === 0) segments = [SLASH];
  for (let i = 0; i < segments.length; i++) {
    gap++;
    const { rank, texts, captures, shape: own } = segments[i]!;
    shape += `/${own}`;
    if (rank === LITERAL) {
      gap += texts[0]!.length;
      continue;
    }
    for (let j = 0; j < captures.length; j++) {
      const { name } = captures[j]!;
      plain &&= name !== "__proto__" && !names.includes(name);
      names.push(name);
    }
    picky ||= rank !== CAPTURE && rank !== WILDCARD;
    if (rank !== CAPTURE) gaps = undefined;
    gaps?.push(gap);
    gap = 0;
  }
  gaps?.push(gap);
  return { pattern, source: pattern.source || "/", shape, segments, names, plain, picky, gaps };
}
