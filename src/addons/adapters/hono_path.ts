import type { Pattern } from "../../pattern/pattern.ts";
import { FIELDS, isWildcard, LITERAL, type Segment } from "../../pattern/segment.ts";

/**
 * Returns `pattern` in Hono's syntax, with the same param names and without named checks. Hono has
 * no syntax for text with fields, so such a segment keeps its braces.
 */
export function honoPath({ segments }: Pattern): string {
  return `/${segments.map(spell).join("/")}`;
}

function spell(segment: Segment): string {
  const { rank, texts, captures, optional } = segment;
  if (rank === LITERAL) {
    return texts[0]!.replace(
      /^:|[*{}]/g,
      (char) => char === "*" ? "%2A" : encodeURIComponent(char),
    );
  }
  if (rank > FIELDS) {
    return texts.reduce((all, text, i) => `${all}{${captures[i - 1]!.name}}${text}`);
  }
  const { name, expression = isWildcard(segment) ? ".*" : undefined } = captures[0]!;
  if (name === "*") return name;
  return `:${name}${expression === undefined ? "" : `{${expression}}`}${optional ? "?" : ""}`;
}
