/** Patterns as Hono reads them and as Wayfork does, in a form that can be followed segment by segment. */
import { splitFields } from "../../pattern/fields.ts";
import { EMPTY, EMPTY_SEGMENT, STAR } from "../../pattern/pattern.ts";
import { FIELDS, isWildcard, LITERAL, type Segment } from "../../pattern/segment.ts";
import { type Variant, variantsOf } from "../../pattern/variant.ts";
import type { Registration } from "../../registry/registration.ts";
import { scopeChain, variantsFor } from "../../router/addon_api.ts";
import { regexExamples } from "./regex_examples.ts";

/** Takes from `least` to `most` segments of a path, if it accepts their text. */
export interface Token {
  readonly least: number;
  readonly most: number;
  accepts(text: string): boolean;
  /** Texts that are worth trying on it. */
  readonly examples: readonly string[];
}

/** One variant of a registration's pattern, as one of the two routers reads it. */
export interface Matcher {
  readonly registration: Registration;
  readonly onHono: boolean;
  readonly tokens: readonly Token[];
}

const CHECK_EXAMPLES = ["1", "100", "X", "x-1", "x.y", "123e4567-e89b-42d3-a456-426614174000"];

export function matchersOf(registration: Registration): Matcher[] {
  const { pattern, fromHono } = registration;
  const ours = pattern ? variantsFor(registration, pattern).map(tokensOf) : [];
  // `asRouter` has already read the pattern as Hono does.
  const hono = fromHono ? ours : variantsOf({ ...EMPTY, segments: honoSegments(registration) })
    .map(({ segments }) => segments.map(honoToken));
  return [
    ...ours.map((tokens) => ({ registration, onHono: false, tokens })),
    ...hono.map((tokens) => ({ registration, onHono: true, tokens })),
  ];
}

/** The tokens of a variant, as Wayfork reads it. */
export function tokensOf({ segments }: Variant): Token[] {
  return segments.map(ourToken);
}

/** The prefixes and the pattern as they were written, joined in Hono's way. */
function honoSegments({ scope, pattern, written }: Registration): readonly Segment[] {
  if (pattern && !written) return pattern.segments;
  const parts = [
    ...scopeChain(scope).reverse().map(({ written }) => written.segments),
    written?.segments ?? [STAR],
  ];
  return parts.reduce((base, own) => {
    if (own.length === 0 || (own.length === 1 && own[0] === EMPTY_SEGMENT)) return base;
    return [...base.at(-1) === EMPTY_SEGMENT ? base.slice(0, -1) : base, ...own];
  });
}

function ourToken(segment: Segment): Token {
  const { rank, texts, captures } = segment;
  if (rank === LITERAL) {
    return {
      least: 1,
      most: 1,
      accepts: (text) => text === texts[0],
      examples: texts,
    };
  }
  const choices = captures.map(({ test, expression }) => {
    if (!test) return ["x"];
    const texts = [...regexExamples(expression ?? "x"), ...CHECK_EXAMPLES];
    const longer = isWildcard(segment) ? texts.map((text) => `x/${text}`) : [];
    return [...texts, ...longer].filter((text) => test(text));
  });
  const examples = rank > FIELDS
    ? [texts.reduce((all, text, i) => all + (choices[i - 1]![0] ?? "") + text)]
    : choices[0]!;
  return isWildcard(segment)
    ? { least: 0, most: Infinity, accepts: captures[0]!.test ?? (() => true), examples }
    : { least: 1, most: 1, accepts: (text) => splitFields(segment, text) !== undefined, examples };
}

/**
 * A segment as Hono reads it. Syntax that only Wayfork has keeps its meaning, so that it is not
 * reported as a difference.
 */
function honoToken(segment: Segment, index: number, segments: readonly Segment[]): Token {
  const token = ourToken(segment);
  if (segment === STAR && index < segments.length - 1) {
    return { ...token, least: 1, most: 1, accepts: Boolean };
  }
  const [capture] = segment.captures;
  // Hono only requires the regex to match, even if the text is empty or has slashes.
  return segment.colon && capture!.expression !== undefined
    ? {
      ...token,
      most: Infinity,
      accepts: (text) => text ? token.accepts(text) : capture!.test!(""),
    }
    : token;
}
