import { type Pattern, SLASH } from "./pattern.ts";
import { CAPTURE, LITERAL, type Segment, WILDCARD } from "./segment.ts";

/** A pattern with each optional parameter either present or gone. Trees hold forms. */
export interface Form {
  readonly pattern: Pattern;
  /** Never empty: `/` is one empty literal. */
  readonly segments: readonly Segment[];
  /** The names of the captures, from the left. */
  readonly names: readonly string[];
  /** Has checks or fields, so that a path of the right outline may still not match. */
  readonly picky: boolean;
}

/** The forms of `pattern`, longest first. */
export function formsOf(pattern: Pattern): Form[] {
  const forms: Form[] = [];
  for (let segments = pattern.segments;; segments = segments.slice(0, -1)) {
    const names: string[] = [];
    let picky = false;
    for (const { rank, captures } of segments) {
      if (rank === LITERAL) continue;
      for (const { name } of captures) names.push(name);
      picky ||= rank !== CAPTURE && rank !== WILDCARD;
    }
    forms.push({ pattern, segments: segments.length > 0 ? segments : [SLASH], names, picky });
    if (!segments.at(-1)?.optional) return forms;
  }
}

/** Equal for forms that differ only in names and defaults: no path could choose between them. */
export function shapeOf(form: Form): string {
  return form.segments.map((segment) => segment.shape).join("/");
}
