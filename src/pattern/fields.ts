import { decodeCapture, type SentPath, sentText } from "./escapes.ts";
import type { Segment } from "./segment.ts";

/**
 * A limit on the work spent on failed splits of one segment, which keeps matching linear in the
 * segment's length. Each failed split costs `SPLIT_COST`, plus the length of the rejected part.
 */
const BUDGET = 2 ** 19;
const SPLIT_COST = 32;

/**
 * Splits `text` among the fields of `segment`, or returns `undefined` if it does not match. Each
 * field takes as much as it can while the checks pass, so `{id|int}-{slug}` reads `12-my-post` as
 * `12` and `my-post`. The parts are still canonical text.
 *
 * When the budget runs out, a route does not match. A `guard` (middleware or a hook) does match,
 * with the greediest split, so that a client cannot skip it by sending a long segment.
 *
 * `sent` is how the client spelled `text`. It is only passed for a guard.
 */
export function splitFields(
  segment: Segment,
  text: string,
  guard = false,
  sent?: SentPath,
): string[] | undefined {
  const { texts, captures } = segment;
  const last = captures.length - 1;
  const head = texts[0]!;
  const tail = texts[last + 1]!;
  let end = text.length - tail.length;
  if (!text.startsWith(head) || !text.endsWith(tail) || cutsEscape(text, end)) return undefined;

  // Working from the right, find the furthest offset at which each field can end and still leave
  // room for the fields after it.
  const limits = [end];
  for (let i = last; i > 0; i--) {
    end = findLast(text, texts[i]!, end - 1 - texts[i]!.length);
    limits.unshift(end);
  }
  if (end <= head.length) return undefined;

  const parts: string[] = [];
  let budget = BUDGET;
  let checking = true;
  const split = (i: number, start: number): boolean => {
    const { test } = captures[i]!;
    const after = texts[i + 1]!;
    for (let end = limits[i]!; end > start && budget > 0;) {
      const part = text.slice(start, end);
      parts[i] = part;
      const passes = !checking || !test || test(decodeCapture(part), sentText(sent, start, part));
      if (passes && (i === last || split(i + 1, end + after.length))) return true;
      budget -= SPLIT_COST + part.length;
      end = i === last ? 0 : findLast(text, after, end - 1);
    }
    return false;
  };
  if (split(0, head.length)) return parts;
  if (!guard || budget > 0) return undefined;
  checking = false;
  budget = 1;
  split(0, head.length);
  return parts;
}

function findLast(text: string, part: string, from: number): number {
  let at = text.lastIndexOf(part, from);
  while (at > 0 && cutsEscape(text, at)) at = text.lastIndexOf(part, at - 1);
  return at;
}

/** Whether `at` is inside an escape. A pattern's text must not match the "2" or "F" of `%2F`. */
function cutsEscape(text: string, at: number): boolean {
  return text[at - 1] === "%" || text[at - 2] === "%";
}
