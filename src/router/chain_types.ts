/** The types of the functions in a chain, and how the declarations of each one reach the next. */
import type { ContextOf, Env, Next, Part, Untyped } from "../context/types.ts";
import type { ParamsOf } from "../pattern/param_types.ts";

/** Enough of Hono's context to tell it from ours. */
export interface HonoContext {
  req: { raw: Request; routeIndex: number };
}

/**
 * A function that is typed for Hono's own context, with the arguments `Args`.
 *
 * It is declared as a method because method parameters are bivariant. So a function that takes
 * Hono's whole context fits, although `Args` names only a part of that context.
 *
 * The generic overload stops TypeScript from using this type as the contextual type of an inline
 * function. In a union with one of our types, an inline function therefore gets ours.
 *
 * If a function fits neither type, TypeScript reports the first overload of this type that fails.
 * The first overload fails only if the result is not a `Told`, so `Told` decides what the error
 * says.
 */
export type ForHono<Args extends unknown[], Result, Told = unknown> = {
  call<_>(c: never, next: never): Told;
  call(...args: Args): Result;
}["call"];

/** Hono's `TypedResponse`. At run time it is a `Response`, though its type does not say so. */
export interface TypedResult {
  _data: unknown;
  _status: number;
  _format: string;
}

/** What a route's handler may return. */
export type HandlerResult = Response | TypedResult | Promise<Response | TypedResult | void>;

/** TypeScript prints this key in its error, which tells the user the fix. */
type Fix = Unnamed<{ "Return a Response, as in: return c.json(value)": never }>;

/**
 * `ForHono` for a function that must return a response. For any other result, the error gives the
 * fix.
 */
export type AnswersForHono<Args extends unknown[], Result> = ForHono<
  Args,
  Result,
  Exclude<Result, Promise<unknown>> | Fix | Promise<Awaited<Result> | Fix>
>;

export type HonoNotFound = AnswersForHono<[c: HonoContext], Response | Promise<Response>>;
export type HonoOnError = AnswersForHono<
  [error: Error, c: HonoContext],
  Response | Promise<Response>
>;

export type ContextIn<Fn> = Fn extends (c: infer C, next: never) => unknown ? C : unknown;

/**
 * The variables that a middleware's type declares. The second overload of Hono's `get` is for the
 * variables that packages declare for every app, and is ignored. A type that allows any variable
 * counts as declaring none.
 */
type Declared<Fn> = ContextIn<Fn> extends
  { var: infer All; get: { (key: infer Key): unknown; (key: never): unknown } }
  ? string extends Key ? unknown : { -readonly [K in keyof All as K & Key]: All[K] }
  : unknown;

/**
 * Stops TypeScript from referring to `T` by the name of an alias. That name would carry its type
 * arguments, such as the types of all the functions of a route. Editors would show them, and they
 * would be written into a user's declaration files.
 */
export type Unnamed<T> = T;

/** The members of `Added` that `Variables` lacks, or has with a wider type. */
type New<Variables, Added> = Unnamed<
  {
    [
      K in keyof Added as K extends keyof Variables
        ? [Variables[K]] extends [Added[K]] ? 0 extends 1 & Variables[K] ? K : never
        : [Added[K]] extends [Variables[K]] ? K
        : never
        : K
    ]: Added[K];
  }
>;

/**
 * The variables of an app that declares none. Unlike `any`, it keeps the other types in an
 * intersection.
 */
export type AnyVariables = Record<PropertyKey, Untyped>;

/** `Variables` and `Added`. An app that declares none may still use any. */
type With<Variables, Added> = unknown extends Added ? Variables
  : (0 extends 1 & Variables ? AnyVariables : Variables) & Added;

/** The variables that `Middleware` adds to `Variables`, or `unknown` if there are none. */
type AddedBy<Variables, Middleware extends unknown[], Added = unknown> = Middleware extends
  [infer First, ...infer Rest]
  ? [keyof New<With<Variables, Added>, Declared<First>>] extends [never]
    ? AddedBy<Variables, Rest, Added>
  : AddedBy<Variables, Rest, Added & New<With<Variables, Added>, Declared<First>>>
  : Added;

/**
 * What `c.set` takes, or `IfAny` if the app declares no variables. A guard may narrow a variable's
 * type for reading, but `c.set` keeps the wider type, so the variable can still be cleared.
 */
type SettableWith<E extends Env, Added, IfAny = Untyped> = WithMissing<
  E extends { Settable: infer Declared } ? Declared : Part<E, "Variables">,
  Added,
  IfAny
>;

type WithMissing<Own, Added, IfAny> = 0 extends 1 & Own ? IfAny
  : keyof Added extends keyof Own ? Own
  : Own & Unnamed<{ [K in keyof Added as Exclude<K, keyof Own>]: Added[K] }>;

/** What the validators among `Middleware` give `c.req.valid()`. */
type ValidAfter<Middleware extends unknown[]> = Middleware extends [infer First, ...infer Rest]
  ? ContextIn<First> extends
    { req: { routeIndex: number; valid(target: infer Target extends string): infer Data } }
    ? ([Target] extends [never] ? unknown : { [K in Target]: Data }) & ValidAfter<Rest>
  : ValidAfter<Rest>
  : unknown;

/** `E` with the variables `Added`. With this name, editors show just the two arguments. */
export type EnvWith<E extends Env, Added> = {
  Bindings: Part<E, "Bindings">;
  Variables: With<Part<E, "Variables">, Added>;
  Settable: SettableWith<E, Added>;
};

/**
 * `{ added: env }` with the env after `Middleware`, or `unknown` if the middleware adds nothing.
 */
export type After<E extends Env, Middleware extends unknown[]> = unknown extends
  AddedBy<Part<E, "Variables">, Middleware> ? unknown
  : { added: EnvWith<E, AddedBy<Part<E, "Variables">, Middleware>> };

/** Stands for a pattern that the types do not know, because the call repeats the latest one. */
export type LatestPath = "(the latest pattern)";

/** What differs between the entries. By default these are the types of the main one. */
export interface Entry<Foreign = HonoContext> {
  /** Added to `c`. Its overloads win over ours. */
  first: unknown;
  /** Added to `c`. Our overloads win over its own. */
  last: unknown;
  /** The variables that packages declare for every app. */
  shared: unknown;
  /** Hono's middleware, which is accepted as well as ours. */
  middleware: ForHono<[c: Foreign, next: Next], Response | Promise<unknown>>;
  /**
   * Hono's handler, which is accepted as well as ours. Like middleware, it may return a promise of
   * anything. The first member accepts nothing more than the second, but TypeScript uses it to word
   * the error.
   */
  handler:
    | AnswersForHono<[c: Foreign, next: Next], HandlerResult>
    | ForHono<[c: Foreign, next: Next], Response | Promise<unknown>>;
}

/** Where a function is added. */
export type Site = [env: Env, path: string, entry: Entry];

/** The members of `Shared` whose type in `Variables` is `any`. */
export type SharedIn<Variables, Shared> = {
  [K in keyof Shared as 0 extends 1 & Variables[K & keyof Variables] ? K : never]: Shared[K];
};

/** An overload of `get` that is tried before the one that takes any name. */
export interface GetsShared<Shared> {
  /** Reads a variable that a package declares for every app. */
  // Without `_`, TypeScript would drop the last overload of `get` as a duplicate. `Declared` relies
  // on that overload.
  get<Key extends keyof Shared, _ = never>(key: Key): Shared[Key];
}

/**
 * What `c` gains in an app that declares no variables, where the `Shared` ones would otherwise be
 * `any`. The condition on `Variables` is inside the type argument, so that a generic interface can
 * still extend `Context<E>`.
 */
export type SharedGetter<Variables, Shared> = [keyof Shared] extends [never] ? unknown
  : GetsShared<PropertyKey extends keyof Variables ? SharedIn<Variables, Shared> : unknown>;

/** What `c.set` takes in an app that declares no variables. */
export type SharedSettable<Variables, Shared> = [keyof Shared] extends [never] ? Untyped
  : AnyVariables & SharedIn<Variables, Shared>;

/**
 * What `c.set` takes under `E`. As in `Part`, the conditions test `E` and not its variables, so
 * that generic code can still set them. `Whole` is `E` before the conditional type distributes over
 * a union.
 */
export type SettableIn<E extends Env, Shared, Whole = E> = E extends
  Record<"Variables", infer Own extends object>
  ? E extends { Settable: infer Declared } ? WithSharedIfAny<Own, Declared, Shared>
  : Own | ([Whole] extends [{ Variables: unknown }] ? never : Untyped)
  : 0 extends 1 & E ? Untyped
  : SharedSettable<Untyped, Shared>;

type WithSharedIfAny<Own, Declared, Shared> = 0 extends 1 & Declared ? Own & SharedIn<Own, Shared>
  : Own;

/** The type `Context` of the entry `In`. */
export type EntryContext<E extends Env, Path extends string, Valid, In extends Entry> =
  & In["first"]
  & SharedGetter<Part<E, "Variables">, In["shared"]>
  & ContextOf<
    Part<E, "Bindings">,
    Part<E, "Variables">,
    ParamsOf<Path>,
    Valid,
    [keyof In["shared"]] extends [never] ? Part<E, "Variables"> : SettableIn<E, In["shared"]>
  >
  & In["last"];

/** The context after middleware that gives `Added` and `Valid`. Editors show `c` by this name. */
export type ContextAt<E extends Env, Path extends string, Added, Valid, In extends Entry> =
  & In["first"]
  & SharedGetter<With<Part<E, "Variables">, Added>, In["shared"]>
  & ContextOf<
    Part<E, "Bindings">,
    With<Part<E, "Variables">, Added>,
    Path extends LatestPath ? Untyped : ParamsOf<Path>,
    Valid,
    SettableWith<E, Added, SharedSettable<With<Part<E, "Variables">, Added>, In["shared"]>>
  >
  & In["last"];

/** The context at a site, after `Middleware` has run. */
export type ContextAfter<At extends Site, Middleware extends unknown[]> = Unnamed<
  ContextAt<
    At[0],
    At[1],
    AddedBy<Part<At[0], "Variables">, Middleware>,
    ValidAfter<Middleware>,
    At[2]
  >
>;

/** Middleware of the type `Own`, after `Before`. It may use the variables that it declares itself. */
export type Step<At extends Site, Before extends unknown[], Own> =
  & Own
  & (
    | ((
      c: NoInfer<ContextAfter<At, [...Before, Own]>>,
      next: Next,
    ) => Response | void | Promise<Response | void>)
    | At[2]["middleware"]
  );

/**
 * A handler that names its variables, in an app that declares none and so may use any. The main
 * entry accepts such a handler without this type. As in `ForHono`, the first overload stops it from
 * being the contextual type of an inline function.
 */
interface NamesVariables<C> {
  <_>(c: never, next: never): unknown;
  (c: C & { var: Untyped }, next: Next): HandlerResult;
}

type IfUndeclared<At extends Site, Before extends unknown[]> = unknown extends At[2]["last"] ? never
  : 0 extends 1 & With<Part<At[0], "Variables">, AddedBy<Part<At[0], "Variables">, Before>>
    ? NamesVariables<NoInfer<ContextAfter<At, Before>>>
  : never;

/** A route's handler, after `Before`. */
export type LastStep<At extends Site, Before extends unknown[]> =
  | ((c: NoInfer<ContextAfter<At, Before>>, next: Next) => HandlerResult)
  | IfUndeclared<At, Before>
  | At[2]["handler"];
