/** Parses a pattern with the meaning that it has in Hono. */
import { decodeCanonical } from "../../pattern/escapes.ts";
import { splitOutsideBraces } from "../../pattern/mask.ts";
import {
  EMPTY,
  EMPTY_SEGMENT,
  hasWildcard,
  join,
  type Pattern,
  STAR,
} from "../../pattern/pattern.ts";
import {
  isWildcard,
  literal,
  parseSegment,
  type Segment,
  single,
  spanning,
} from "../../pattern/segment.ts";
import { type Variant, variantsOf } from "../../pattern/variant.ts";
import { mayMatchSlash } from "../differences/regex_examples.ts";
import type { FinalSlash } from "./hono_app.ts";

export interface HonoPattern {
  /** The pattern as it was written, for `c.route` and the reports. */
  readonly pattern: Pattern;
  /** Patterns without optional params, which together match the paths that Hono matches. */
  readonly forms: readonly Pattern[];
}

/** Throws a `SyntaxError` that gives the fix if no pattern here can match the same paths. */
export function parseHonoPattern(source: string, finalSlash: FinalSlash): HonoPattern {
  const dropsSlash = source === "/" || finalSlash === "ignored";
  const path = dropsSlash ? source.replace(/\/$/, "") : source;
  const texts = splitOutsideBraces(path, "/").slice(1);
  const segments = texts.map((text, i) => parseHonoSegment(text, i === texts.length - 1));
  const pattern = { ...EMPTY, source, segments };

  let forms: Pattern[] = [EMPTY];
  const shorter: Pattern[] = [];
  segments.forEach((segment, i) => {
    if (segment.optional) {
      if (texts[i - 1] === "*" || forms.some(hasWildcard)) {
        throw new SyntaxError(
          "an optional param follows a wildcard, write one route with it and one without",
        );
      }
      shorter.push(...forms);
    } else if (shorter.length > 0) {
      throw new SyntaxError(
        "an optional param is not last, write one route with it and one without",
      );
    }
    const required = segment.optional ? { ...segment, optional: false } : segment;
    forms = forms.flatMap((form) => withSegment(form, required));
  });
  return {
    pattern,
    forms: [...forms, ...shorter].flatMap((form) => withSlashes(form, finalSlash)),
  };
}

/** The variants of a Hono pattern, once `route` has put its prefixes in front to make `whole`. */
export function variantsUnderPrefix({ pattern, forms }: HonoPattern, whole: Pattern): Variant[] {
  const prefixLength = whole.segments.length - pattern.segments.length;
  const prefix = { ...whole, segments: whole.segments.slice(0, prefixLength) };
  const variants = forms.flatMap((form) => variantsOf(join(prefix, form)));
  // Without a prefix, the root is the same with and without a final slash.
  return [...new Map(variants.map((variant) => [variant.shape, variant])).values()];
}

function parseHonoSegment(text: string, isLast: boolean): Segment {
  if (text === "*") return isLast ? STAR : single(STAR);
  if (text[0] === ":") {
    if (/^:[A-Za-z_][\w-]*(\{.+\})?\??$/s.test(text)) return parseSegment(text, {});
    throw new SyntaxError(`"${text}" is not a plain param, write ":name" or ":name{regex}"`);
  }
  if (text.includes("*")) {
    throw new SyntaxError(`"${text}" has a "*" inside a segment, write "/*" or ":name{regex}"`);
  }
  // Some of Hono's routers read "@:user" as a param. After a word, as in "jobs:cancel", a colon is
  // meant as text.
  if (/[@_.-]:/.test(text)) {
    throw new SyntaxError(`"${text}" has a param inside a segment, write ":name{regex}"`);
  }
  const canonical = decodeCanonical(text);
  if (canonical === undefined) throw new SyntaxError(`"${text}" has a malformed escape, remove it`);
  return text === "" ? EMPTY_SEGMENT : literal(canonical);
}

/** `form` and one more segment. In Hono, a regex can also take several segments, or an empty one. */
function withSegment(form: Pattern, segment: Segment): Pattern[] {
  const append = (own: Segment): Pattern => {
    if (isWildcard(own) && hasWildcard(form)) {
      throw new SyntaxError(
        `two of its parts can match a slash, write a regex that cannot, such as "{[^/]+}"`,
      );
    }
    return { ...form, segments: [...form.segments, own] };
  };
  const forms = [append(segment)];
  const [capture] = segment.captures;
  if (capture?.expression === undefined) return forms;

  if (mayMatchSlash(capture.expression)) forms.push(append(spanning(capture)));
  if (capture.test!("")) {
    const defaults = new Map([...form.defaults, [capture.name, ""]]);
    forms.push({ ...append(EMPTY_SEGMENT), defaults });
  }
  return forms;
}

/** `form`, and the same with a final slash if the app accepts that. */
function withSlashes(form: Pattern, finalSlash: FinalSlash): Pattern[] {
  const last = form.segments.at(-1);
  if (finalSlash === "strict" || last === STAR) return [form];
  const withSlash = { ...form, segments: [...form.segments, EMPTY_SEGMENT] };
  // If the app removes one slash from each path, a pattern that ends in a slash needs two.
  return finalSlash === "removed" && last === EMPTY_SEGMENT ? [withSlash] : [form, withSlash];
}
