/** Advice on how to rewrite a pattern, so that it matches here what it matched on Hono. */
import { EMPTY_SEGMENT, STAR } from "../../pattern/pattern.ts";
import { isWildcard, type Segment } from "../../pattern/segment.ts";
import type { Registration } from "../../registry/registration.ts";
import { patternOf, scopeChain, takesNext } from "../../router/addon_api.ts";
import { regexExamples } from "./regex_examples.ts";

/** The cause and the fix, or `undefined` if the pattern has nothing that Hono reads differently. */
export function patternAdvice(own: Registration, name: string): string | undefined {
  return prefixAdvice(own) ?? starAdvice(own, name) ?? regexAdvice(own, name);
}

/** Whether `own` is middleware whose final slash stands for a whole prefix. */
export function endsInSlash({ kind, written }: Registration): boolean {
  return kind === "middleware" && written !== undefined && written.source.endsWith("/");
}

/** Whether `own` is a route that takes `next` and needs a wildcard, which only middleware may have. */
export function mustBeMiddleware(own: Registration): boolean {
  return own.kind === "route" && takesNext(own) && own.pattern!.segments.some(maySpan) &&
    !prefixAdvice(own) && !starAdvice(own, "");
}

function prefixAdvice(own: Registration): string | undefined {
  // A prefix's final slash matters only if the pattern adds nothing after it.
  let isAtEnd = own.written !== undefined && own.written.source.length <= 1;
  for (const { parent, written: { source, segments } } of scopeChain(own.scope)) {
    if (source.length <= 1) continue;
    const last = segments.at(-1);
    if (last === STAR || (last === EMPTY_SEGMENT && isAtEnd)) {
      const front = source.replace(/\/$/, "").replace(/\*$/, unusedParam(own));
      const place = parent!.prefix.source && ` under "${parent!.prefix.source}"`;
      return `Here the prefix "${source}"${place} loses its end. Write "/" for it, and put it ` +
        `into each pattern and prefix directly under it: "/" becomes "${source}", "/x" becomes ` +
        `"${front}/x", and use(fn) becomes use("${front}/*", fn).`;
    }
    isAtEnd = false;
  }
  return undefined;
}

function starAdvice(own: Registration, name: string): string | undefined {
  const segments = own.pattern?.segments ?? [];
  const next = segments.find((_, i) => segments[i - 1] === STAR);
  if (!next) return undefined;
  const advice = `A "*" in the middle takes one segment on Hono, and any number here. ` +
    `In ${name}, write "${unusedParam(own)}" for it.`;
  // When the optional param is left out, the star is the last segment, and must stay a star.
  return next.optional ? `${advice} ${splitAt(next)}` : advice;
}

function regexAdvice(own: Registration, name: string): string | undefined {
  const segments = own.pattern?.segments ?? [];
  const [segment, another] = segments.filter(maySpan);
  if (!segment) return undefined;
  const cause = "A regex can take slashes or an empty segment only on Hono.";
  if (another || segments.some(isWildcard)) {
    return `${cause} No pattern here matches the same as ${name}, as that would need two wildcards.`;
  }
  const { name: param, test } = segment.captures[0]!;
  const fix = `In ${name}, write "*${param}" for ":${param}", and keep the regex.`;
  if (segment.optional) return `${cause} ${fix} ${splitAt(segment)}`;
  return test!("") && segments.length > 1
    ? `${cause} ${fix} Unlike on Hono, it then also matches without that segment.`
    : `${cause} ${fix}`;
}

function splitAt({ captures: [capture] }: Segment): string {
  return `Drop the "?" of "${capture!.name}", and put a copy of the old call first, ` +
    "with a pattern that ends before that param.";
}

/** Whether `segment` is a `:name{regex}` that takes an empty text, or one with a slash. */
function maySpan({ colon, captures: [capture] }: Segment): boolean {
  if (!colon || capture!.expression === undefined) return false;
  const examples = regexExamples(capture!.expression);
  const withSlash = examples.flatMap((text) =>
    [...text].map((_, i) => `${text.slice(0, i + 1)}/${text.slice(i)}`)
  );
  return ["", ...examples.filter((text) => text.includes("/")), ...withSlash].some((text) =>
    capture!.test!(text)
  );
}

function unusedParam(own: Registration): string {
  let param = ":any";
  while (patternOf(own).includes(param)) param += "_";
  return param;
}
