import { bindCheck, bindExpression, type Checks, type Test } from "./checks.ts";
import { decodeCanonical } from "./escapes.ts";
import { maskOf } from "./mask.ts";

// A segment's rank says both what kind it is and how specific: the higher rank wins.
export const WILDCARD = 1;
const CHECKED_WILDCARD = 2;
/** The rank of a pattern at a position past its last segment. No segment has this rank. */
export const ENDED = 3;
export const CAPTURE = 4;
export const CHECKED_CAPTURE = 5;
/** A segment of text with fields ranks at this value plus the length of its text. */
export const FIELDS = 6;
export const LITERAL = 1e9;

/** A named value inside a segment. */
export interface Capture {
  readonly name: string;
  /** All of its checks combined, or `undefined` if it has none. */
  readonly test: Test | undefined;
  /** Its regular expression as written, if it has one. */
  readonly expression: string | undefined;
  /** Its checks as text, for telling patterns apart. */
  readonly shape: string;
}

/** What a pattern says between two slashes. Immutable, and shared between patterns. */
export interface Segment {
  readonly rank: number;
  /**
   * The canonical text before, between and after the captures. It has one more item than
   * `captures`.
   */
  readonly texts: readonly string[];
  readonly captures: readonly Capture[];
  /** Written `:name`, which loses a tie to `{name}`. */
  readonly colon: boolean;
  readonly optional: boolean;
  /** Equal for segments that differ only in names. */
  readonly shape: string;
}

/** Whether the segment is `*name`, checked or not. */
export function isWildcard(segment: Segment): boolean {
  return segment.rank <= CHECKED_WILDCARD;
}

/** The segment that matches exactly this canonical text. */
export function literal(text: string): Segment {
  return { rank: LITERAL, texts: [text], captures: [], colon: false, optional: false, shape: text };
}

/** A wildcard that matches two or more segments, if together they pass the checks of `capture`. */
export function spanning(capture: Capture): Segment {
  const test: Test = (value, sent) => value.includes("/") && capture.test!(value, sent);
  return segmentOf(CHECKED_WILDCARD, ["", ""], [{ ...capture, test }], "*");
}

/** A capture with the name and checks of a wildcard, but which matches exactly one segment. */
export function single({ captures }: Segment): Segment {
  return segmentOf(captures[0]!.test ? CHECKED_CAPTURE : CAPTURE, ["", ""], [...captures], ":");
}

/** Parses the text between two slashes. */
export function parseSegment(text: string, checks: Checks): Segment {
  if (/^[\w-]*$/.test(text)) return literal(text);
  const mask = maskOf(text);
  return /^[:*]/.test(mask) ? parseWhole(text, mask, checks) : parseText(text, mask, checks);
}

function segmentOf(
  rank: number,
  texts: string[],
  captures: Capture[],
  sigil = "",
  optional = false,
): Segment {
  // In canonical text, "%" is always followed by "2". So no literal can have the shape of a
  // capture.
  const shape = texts.reduce((all, text, i) => `${all}%${sigil}{${captures[i - 1]!.shape}}${text}`);
  return { rank, texts, captures, colon: sigil === ":", optional, shape };
}

/** Parses `:name` and `*name`, which fill their segment. */
function parseWhole(text: string, mask: string, checks: Checks): Segment {
  const sigil = text[0];
  const wild = sigil === "*";
  if (text === "**") throw new SyntaxError(`one star takes any number of segments, write "/*"`);
  const optional = !wild && mask.endsWith("?");
  if (!/^.[\w-]*(\|[^{?]*)?(\{[^{}]*\})?$/.test(optional ? mask.slice(0, -1) : mask)) {
    throw new SyntaxError(
      wild
        ? `a wildcard fills its segment, write "/*name" or "/*name{regex}"`
        : /[*+(]/.test(mask)
        ? `a ":" parameter cannot have this suffix, write "/*name" or "/:name{regex}"`
        : `a ":" parameter fills its segment, write "/${withFields(text)}"`,
    );
  }
  const capture = parseCapture(text.slice(1, optional ? -1 : undefined), checks, wild ? "*" : "");
  const rank = (wild ? WILDCARD : CAPTURE) + (capture.test ? 1 : 0);
  return segmentOf(rank, ["", ""], [capture], sigil, optional);
}

/** Parses a literal, a lone `{name}`, or text with fields. */
function parseText(text: string, mask: string, checks: Checks): Segment {
  if (/[@_.-]:/.test(mask)) {
    throw new SyntaxError(
      `a ":" inside a segment is literal, write "/${withFields(text)}", or "\\:" for a colon`,
    );
  }
  if (mask.includes("*")) {
    const fix = mask.endsWith("*") ? `${text.slice(0, -1)}/*` : text.replace("*", "{name}");
    throw new SyntaxError(`a wildcard fills its segment, write "/${fix}", or "\\*" for a star`);
  }
  if (/[?#]/.test(mask)) {
    throw new SyntaxError(`a path cannot contain "?" or "#", write ":name?", "%3F" or "%23"`);
  }

  const texts: string[] = [];
  const captures: Capture[] = [];
  let at = 0;
  for (const { index, 0: field } of mask.matchAll(/\{.*?\}/g)) {
    if (at > 0 && index === at) throw new SyntaxError("two fields touch, put text between them");
    texts.push(parseLiteral(text.slice(at, index)));
    at = index + field.length;
    captures.push(parseCapture(text.slice(index + 1, at - 1), checks, ""));
  }
  texts.push(parseLiteral(text.slice(at)));

  const fixed = texts.join("");
  const [first] = captures;
  if (first) {
    const rank = fixed ? FIELDS + fixed.length : first.test ? CHECKED_CAPTURE : CAPTURE;
    return segmentOf(rank, texts, captures);
  }
  if (/^\.\.?$/.test(fixed)) throw new SyntaxError("a dot segment can never match, remove it");
  return literal(fixed);
}

function parseLiteral(text: string): string {
  if (/^[^{]*\}/.test(text)) throw new SyntaxError(`a brace is not opened, add "{" or write "%7D"`);
  const decoded = decodeCanonical(text.replace(/\\(.?)/gs, (escape, char) => {
    if (/[:*{}@]/.test(char)) return char;
    throw new SyntaxError(`"${escape}" is not a known escape, write "%5C" for a backslash`);
  }));
  if (decoded === undefined) throw new SyntaxError(`an escape is malformed, write "%25" for "%"`);
  return decoded;
}

/** Parses `name|check|check:arg{regex}`. */
function parseCapture(text: string, checks: Checks, unnamed: string): Capture {
  const [head = "", expression] = text.split(/\{(.*)\}$/s);
  const [name = "", ...named] = head.split("|");
  if (name ? !/^[A-Za-z_][\w-]*$/.test(name) : !unnamed) {
    throw new SyntaxError(
      `${name ? `"${name}" is no name` : "a name is empty"}, write one like "id" or "user_id"`,
    );
  }
  const tests = named.sort().map((check) => bindCheck(check, checks));
  if (expression !== undefined) tests.push(bindExpression(expression));
  return {
    name: name || unnamed,
    test: tests.length > 1 ? (value, sent) => tests.every((test) => test(value, sent)) : tests[0],
    expression,
    shape: tests.length > 0 ? JSON.stringify([named, expression]) : "",
  };
}

/** Rewrites every `:name` as `{name}`, to suggest a fix in an error message. */
function withFields(text: string): string {
  return text.replace(/(?<=^|[@_.-]):(\w+(?:-\w+)*)/g, "{$1}");
}
