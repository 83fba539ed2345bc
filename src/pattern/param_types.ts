/** `Text` up to the first `Mark`. */
export type Before<Text extends string, Mark extends string> = Text extends
  `${infer Head}${Mark}${string}` ? Head
  : Text;

/** The name in `name|check{regex}?`, which default parameters may follow. */
export type Name<Text extends string> = Before<Before<Before<Before<Text, "|">, "{">, " ">, "?">;

/** The text after the matching `}`, where `Text` starts just inside a `{`. */
export type AfterBrace<Text extends string> = Text extends `${infer Inside}}${infer Rest}`
  ? Inside extends `${string}{${infer Nested}` ? AfterBrace<AfterBrace<`${Nested}}${Rest}`>>
  : Rest
  : "";

/** The names of the `{fields}` in one segment. */
type FieldNames<Text extends string> = Text extends `${infer Head}{${infer Rest}`
  ? Head extends `${string}\\` ? FieldNames<Rest>
  : Name<Before<Rest, "}">> | FieldNames<AfterBrace<Rest>>
  : never;

/** The keys of the ` key:value` words in one segment. */
type DefaultNames<Text extends string> = Text extends `${string} ${infer Rest}`
  ? (Before<Rest, " "> extends `${infer Key}:${string}` ? Key : never) | DefaultNames<Rest>
  : never;

type CaptureNames<Text extends string> = Text extends `:${infer Rest}`
  ? Before<Rest, " "> extends `${string}?` ? `${Name<Rest>}?` : Name<Rest>
  : Text extends `*${infer Rest}` ? Name<Rest> extends "" ? "*" : Name<Rest>
  : FieldNames<Text>;

type SegmentNames<Text extends string, Defaults> =
  | CaptureNames<Text>
  | (DefaultNames<Text> & Defaults);

/** `Defaults` is `never` to leave out the names that only have a default. */
type PathNames<Path extends string, Defaults = unknown, Found = never> = Path extends
  `${infer Head}/${infer Rest}` ? PathNames<Rest, Defaults, Found | SegmentNames<Head, Defaults>>
  : Found | SegmentNames<Path, Defaults>;

/** The params object for a union of names, in which the optional names end in `?`. */
type ParamRecord<Names> =
  & { [Name in Exclude<Names, `${string}?`> & string]: string }
  & { [Name in Names & string as Name extends `${infer Bare}?` ? Bare : never]?: string };

type Space = " " | "\n" | "\r" | "\t";

/** `true` if a comma-separated list has the host `*`, and otherwise `never`. */
type HasStar<List extends string> = List extends "*" ? true
  : List extends `${infer Head},${infer Rest}` ? HasStar<Head> | HasStar<Rest>
  : List extends `${Space}${infer Host}` ? HasStar<Host>
  : List extends `*${Space}${infer Rest}` ? HasStar<`*${Rest}`>
  : never;

/** Any one member of a union. Of several overloads, TypeScript infers from the last. */
type OneOf<Union> = (Union extends unknown ? (each: () => Union) => void : never) extends
  (all: infer Overloads) => void ? Overloads extends () => infer Last ? Last : never
  : never;

/** One path in which each of `Names` is an optional param, such as `/:a?/:b?`. */
type AllOptional<Names, One = OneOf<Names>> = [Names] extends [never] ? ""
  : `/:${One & string}?${AllOptional<Exclude<Names, One>>}`;

/** A pattern with a domain's params. If one of the hosts is `*`, every param is optional. */
export type HostParams<Hosts extends string> = string extends Hosts ? Hosts
  : true extends HasStar<Hosts> ? AllOptional<FieldNames<Hosts>>
  : Hosts;

/** The params of a pattern that is not known at compile time. */
export type AnyParams = Record<string, string | undefined>;

/** The params of `Path`, as an object type. */
export type ParamsOf<Path extends string> = string extends Path ? AnyParams
  : ParamRecord<PathNames<Path>>;

/** Like `ParamsOf`, but without the names that only have a default. */
export type CapturesOf<Path extends string> = ParamRecord<PathNames<Path, never>>;
