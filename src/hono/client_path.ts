/**
 * Patterns as Hono's client spells them. The root is `""`, so that paths can be joined by
 * concatenation. A pattern that the client cannot spell is `never`, and so is every path that
 * contains it.
 */
import type { AfterBrace, Before, Name } from "../pattern/param_types.ts";

/** `Text` if it is known at compile time. */
export type Literal<Text extends string> = Text extends unknown
  ? Record<never, never> extends Record<Text, true> ? never : Text
  : never;

/** Leaves only a name in each pair of braces, as a regular expression may hold any character. */
export type Masked<Text extends string> = Text extends `${infer Head}{${infer Rest}`
  ? `${Head}{${Before<Name<Before<Rest, "}">>, "/">}}${Masked<AfterBrace<Rest>>}`
  : Text;

/** Drops the ` key:value` words at the end. Any other space belongs to the path. */
export type WithoutDefaults<Text extends string> = Text extends `${infer Head} ${infer Rest}`
  ? Before<Before<Rest, " ">, "/"> extends `${string}:${string}` ? Before<Head, " ">
  : `${Head} ${WithoutDefaults<Rest>}`
  : Text;

export type Unescaped<Text extends string> = Text extends `${infer Head}\\${infer Rest}`
  ? `${Head}${Unescaped<Rest>}`
  : Text;

/**
 * The client fills only whole segments, and needs a name for each. It has no `then` member, so that
 * `await` does not take it for a promise.
 */
type Segment<Text extends string> = Text extends `:${infer Rest}`
  ? `:${Name<Rest>}${Rest extends `${string}?` ? "?" : ""}`
  : Text extends `*${infer Rest}` ? Name<Rest> extends "" ? never : `:${Name<Rest>}`
  : Text extends `{${infer Field}}` ? Field extends `${string}}${string}` ? never : `:${Field}`
  : Text extends "" | "then" | `\\:${string}` | `${string}{${string}` ? never
  : Unescaped<Text>;

export type Segments<Text extends string, Done extends string = ""> = Text extends
  `${infer Head}/${infer Rest}` ? Segments<Rest, `${Done}/${Segment<Head>}`>
  : `${Done}/${Segment<Text>}`;

export type Spelt<Path extends string> = Path extends "" | "/" ? ""
  : Path extends `/${infer Rest}` ? Segments<Rest>
  : never;

export type Bare<Pattern extends string> = WithoutDefaults<Masked<Literal<Pattern>>>;

/** The path of a route's pattern. */
export type ClientPath<Pattern extends string> = Spelt<Bare<Pattern>>;

export type AsPrefix<Path extends string> = Path extends `${infer Head}/` | `${infer Head}/*` ? Head
  : Path extends "*" ? ""
  : Path;

/** The path of a prefix, whose final `/` or `/*` is dropped. */
export type ClientPrefix<Pattern extends string> = Spelt<AsPrefix<Bare<Pattern>>>;

/** The names in a path. Those of optional params end in `?`. */
export type NamesIn<Path extends string> = Path extends `${string}/:${infer Rest}`
  ? Before<Rest, "/"> | NamesIn<Rest>
  : never;

type RepeatsName<Path extends string> = Path extends `${string}/:${infer Rest}`
  ? Name<Before<Rest, "/">> extends Name<NamesIn<Rest>> ? true : RepeatsName<Rest>
  : false;

/**
 * A whole path, or `never` if the client cannot call it. The client drops a final `/index`, and
 * fills in each name only once.
 */
export type Callable<Path extends string> = Path extends "" ? "/"
  : Path extends `${string}/index` ? never
  : RepeatsName<Path> extends true ? never
  : Path;
