import { capture } from "../pattern/capture.ts";
import { BUILT_IN_CHECKS, type Check } from "../pattern/checks.ts";
import { ALL } from "../pattern/methods.ts";
import type { CapturesOf, ParamsOf } from "../pattern/param_types.ts";
import { type Pattern, PatternParser } from "../pattern/pattern.ts";
import { isWildcard, type Segment } from "../pattern/segment.ts";
import { variantsOf } from "../pattern/variant.ts";
import { Table } from "../tree/table.ts";
import { namesHost } from "../url/location.ts";
import { canonicalPath } from "../url/path.ts";
import { attempt } from "../validation/attempt.ts";

/** The value of a param or of a query key. */
type Value = string | number | bigint | boolean;

/** The params of `Path`. A param that is optional, or only has a default, may be left out. */
export type LinkParams<Path extends string> = string extends Path
  ? Record<string, Value | undefined>
  :
    & { [Name in keyof CapturesOf<Path>]: Value | (CapturesOf<Path>[Name] & undefined) }
    & { [Name in keyof ParamsOf<Path>]?: Value | undefined };

/** A query. An array repeats its key, and `undefined` or `null` leaves it out. */
export type LinkQuery =
  | URLSearchParams
  | Record<string, Value | readonly Value[] | undefined | null>;

/** The arguments after a pattern. The params may be left out if the pattern needs none. */
export type LinkArgs<Path extends string> = Record<never, never> extends LinkParams<Path>
  ? [params?: LinkParams<Path>, query?: LinkQuery]
  : [params: LinkParams<Path>, query?: LinkQuery];

/**
 * Builds the path that `pattern` matches with these params, and escapes them. Throws if matching
 * that path would not return the same params. Custom checks are not known here, so they do not run.
 *
 * @example
 * ```ts
 * import { link } from "wayfork";
 *
 * link("/users/:id|int", { id: 7 }, { tab: "posts" }); // => "/users/7?tab=posts"
 * ```
 */
export function link<Path extends string>(
  pattern: Path,
  ...rest: LinkArgs<Path>
): string;
export function link(
  pattern: string,
  params: Record<string, unknown> = {},
  query: LinkQuery = {},
): string {
  return attempt("link to", pattern, () => {
    if (/^[^/]+\.[^/]+\//.test(pattern)) {
      throw new SyntaxError("link() builds only a path, use urlFor() for a pattern with a host");
    }
    return pathFor(pattern, params) + searchFor(query);
  });
}

/** The path that `pattern` matches with these params. */
export function pathFor(pattern: string, params: Record<string, unknown>): string {
  const parsed = new PatternParser(passingChecks(pattern)).parse(pattern);
  const values = valuesOf(parsed, params);
  const path = `/${parsed.segments.flatMap((segment) => spell(segment, values)).join("/")}`;
  checkRoundTrip(parsed, path, values);
  return path;
}

/** Returns a check that always passes for each custom check that `pattern` names. */
export function passingChecks(pattern: string): Record<string, Check> {
  const names = String(pattern).match(/(?<=\|)[^|:{}/? ]+/g) ?? [];
  return Object.fromEntries(
    names.filter((name) => !BUILT_IN_CHECKS.includes(name)).map((name) => [name, () => true]),
  );
}

/** Validates the params that were passed, and returns the text of each. */
export function valuesOf(
  { segments, defaults }: Omit<Pattern, "source">,
  params: Record<string, unknown>,
): Map<string, string> {
  const values = new Map<string, string>();
  for (const { captures, optional } of segments) {
    for (const { name, test } of captures) {
      const value = Object.hasOwn(params, name) || !(name in Object.prototype)
        ? params[name]
        : undefined;
      if (value === undefined || value === null) {
        if (optional) continue;
        throw new TypeError(`the param "${name}" is missing`);
      }
      const text = textOf(value, `the param "${name}"`);
      if (test && !test(text)) {
        throw new TypeError(`the param "${name}" fails its check with ${JSON.stringify(text)}`);
      }
      values.set(name, text);
    }
  }
  for (const [name, text] of defaults) {
    const given = Object.hasOwn(params, name) ? params[name] : undefined;
    if (!values.has(name) && `${given ?? text}` !== text) {
      throw new TypeError(
        `the param "${name}" is not in the path, and would come back as its default`,
      );
    }
  }
  return values;
}

function textOf(value: unknown, subject: string): string {
  const usable = typeof value === "number"
    ? isFinite(value)
    : /^(string|bigint|boolean)$/.test(typeof value);
  if (usable && !/\p{Cs}/u.test(`${value}`)) return `${value}`;
  throw new TypeError(`${subject} must be well-formed text, a finite number or a boolean`);
}

/** Returns the link's segments for one segment of the pattern. */
function spell(segment: Segment, values: ReadonlyMap<string, string>): string[] {
  const { texts, captures } = segment;
  const filled = captures.map(({ name }) => values.get(name));
  if (filled.includes(undefined)) return [];
  const escaped = (i: number): string => encodeURIComponent(filled[i]!);
  let parts: string[];
  if (isWildcard(segment)) parts = filled[0] ? filled[0].split("/").map(encodeURIComponent) : [];
  else parts = [texts.map(escapeLiteral).reduce((all, text, i) => all + escaped(i - 1) + text)];
  if (parts.some((part) => part === "." || part === "..")) {
    throw new TypeError(
      `the param "${captures[0]!.name}" makes a "." or ".." segment, which would leave the path`,
    );
  }
  return parts;
}

/** Leaves `%` alone: in canonical text it only occurs in `%2F` and `%25`, which stay escaped. */
function escapeLiteral(text: string): string {
  return text.replace(/[^\w!$%&'()*+,.:;=@~-]+/g, encodeURIComponent);
}

/** Matches the link with the router's engine, and throws unless it yields the same params. */
function checkRoundTrip(pattern: Pattern, path: string, values: ReadonlyMap<string, string>): void {
  const names = pattern.segments.flatMap(({ captures }) => captures.map(({ name }) => name));
  if (namesHost(path)) {
    const first = pattern.segments[0]!.captures[0];
    throw new TypeError(
      `${
        first ? `the param "${first.name}"` : "the pattern"
      } starts the link with "//", which names another host`,
    );
  }
  const table = new Table();
  for (const variant of variantsOf(pattern)) table.add({ method: ALL, variant, order: 0 });
  const canonical = canonicalPath(path)!;
  const variant = table.find(ALL, canonical)?.variant;
  const got = (variant && capture(variant, canonical)) ?? [];
  // An empty value is the likeliest cause of no match at all.
  const wrong = variant
    ? names.find((name, i) => values.get(name) !== got[i])
    : names.find((name) => values.get(name) === "") ?? names[0];
  if (wrong === undefined) return;
  throw new TypeError(
    values.has(wrong)
      ? `the param "${wrong}" would not come back as ${JSON.stringify(values.get(wrong))}`
      : `the param "${wrong}" is missing, and another value would take its place`,
  );
}

/** The query with its `?`, or `""` if it is empty. */
export function searchFor(query: LinkQuery): string {
  const pairs = query instanceof URLSearchParams
    ? query
    : Object.entries(query).flatMap(([key, values]) =>
      [values ?? []].flat().map((
        value,
      ): [string, string] => [key, textOf(value, `the query's "${key}"`)])
    );
  const search = `${new URLSearchParams(pairs)}`;
  return search && `?${search}`;
}
