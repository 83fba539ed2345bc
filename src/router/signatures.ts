/**
 * The call signatures of a scope's methods. In them, `M1` to `M6` are the types of up to six
 * middleware. The variables and validated data that each one declares are visible to the functions
 * after it.
 */
import type { Context, Env, MiddlewareHandler, Next } from "../context/types.ts";
import type {
  After,
  Entry,
  EntryContext,
  LastStep,
  LatestPath,
  Site,
  Step,
} from "./chain_types.ts";
import type { Router } from "./router.ts";
import type { Scope } from "./scope.ts";

/**
 * The `Base` of a child scope. Only the param names matter, so the two are simply joined with a
 * slash. Do not change the spelling: programs write out the result, as in `Scope<E, "//a">`, and
 * TypeScript 5.7 accepts no other.
 */
export type Under<Base extends string, Path extends string> = NoInfer<
  string extends Base | Path ? string
    : `${Base}/${Path}`
>;

/** The path of a function in a scope. Editors show it, so it has no doubled slashes. */
export type PathIn<Base extends string, Path extends string> = NoInfer<
  string extends Base | Path ? string
    : Base extends "" ? Path
    : SingleSlashes<`${Base}/${Path}`>
>;

export type SingleSlashes<Path extends string> = Path extends `${infer Head}//${infer Rest}`
  ? SingleSlashes<`${Head}/${Rest}`>
  : Path;

/** A group's prefix, whose final `/*` is dropped. */
export type PrefixPath<Prefix extends string> = Prefix extends `${infer Head}/*` ? Head : Prefix;

export type WithoutMethods<Rule extends string> = Rule extends `${"/" | "*"}${string}` ? Rule
  : Rule extends `${string}:${infer Path}` ? Path
  : Rule;

type WithoutHost<Path extends string> = Path extends `${infer Head}@${infer Rest}`
  ? Rest extends `${string}${"/" | "}"}${string}` ? `${Head}@${WithoutHost<Rest>}` : Head
  : Path;

/** The pattern of a rule, without its methods and hosts. */
export type RulePath<Rule extends string> = WithoutHost<WithoutMethods<Rule>>;

/** The pattern that `use` takes, in which a final `/` stands for `/*`. */
export type UsePath<Rule extends string> = Rule extends `${string}/` ? `${WithoutMethods<Rule>}*`
  : WithoutMethods<Rule>;

/** Types the context of a controller that is written inline. Any other object fits too. */
export type Controller<E extends Env, C = Context<E>> =
  | object
  | Record<
    `${
      | "get"
      | "post"
      | "put"
      | "patch"
      | "delete"
      | "head"
      | "options"
      | "any"
      | "init"
      | "shut"}${string}`,
    (c: C) => unknown
  >;

/** Wayfork's middleware or Hono's. */
export type AnyMiddleware<E extends Env, Path extends string, In extends Entry = Entry> =
  | ((c: EntryContext<E, Path, unknown, In>, next: Next) => ReturnType<MiddlewareHandler>)
  | In["middleware"];

/** The forms of a call: its arguments before the functions, and the path that it gives them. */
export interface Calls<Base extends string, P extends string> {
  get: { head: [pattern: P]; path: PathIn<Base, P> };
  on: {
    head: [method: string | readonly string[], pattern: P | readonly P[]];
    path: PathIn<Base, P>;
  };
  bind: { head: [rule: P]; path: PathIn<Base, RulePath<P>> };
  /** A route without a pattern, which takes the latest one. */
  again: { head: []; path: LatestPath };
}

/** The form of a call, and the env and base path of the scope that it is made on. */
type Call = [form: keyof Calls<"", "">, env: Env, base: string];

type Head<K extends Call, P extends string> = Calls<K[2], P>[K[0]]["head"];

/** The env and the path of a call's functions. */
type At<K extends Call, P extends string> = [K[1], Calls<K[2], P>[K[0]]["path"], Entry];

/** The functions of a route, by the number of middleware before its handler. */
export interface Functions<
  S extends Site,
  M1 = unknown,
  M2 = unknown,
  M3 = unknown,
  M4 = unknown,
  M5 = unknown,
  M6 = unknown,
> {
  0: [LastStep<S, []>];
  1: [Step<S, [], M1>, LastStep<S, [M1]>];
  2: [Step<S, [], M1>, Step<S, [M1], M2>, LastStep<S, [M1, M2]>];
  3: [Step<S, [], M1>, Step<S, [M1], M2>, Step<S, [M1, M2], M3>, LastStep<S, [M1, M2, M3]>];
  4: [
    Step<S, [], M1>,
    Step<S, [M1], M2>,
    Step<S, [M1, M2], M3>,
    Step<S, [M1, M2, M3], M4>,
    LastStep<S, [M1, M2, M3, M4]>,
  ];
  5: [
    Step<S, [], M1>,
    Step<S, [M1], M2>,
    Step<S, [M1, M2], M3>,
    Step<S, [M1, M2, M3], M4>,
    Step<S, [M1, M2, M3, M4], M5>,
    LastStep<S, [M1, M2, M3, M4, M5]>,
  ];
  6: [
    Step<S, [], M1>,
    Step<S, [M1], M2>,
    Step<S, [M1, M2], M3>,
    Step<S, [M1, M2, M3], M4>,
    Step<S, [M1, M2, M3, M4], M5>,
    Step<S, [M1, M2, M3, M4, M5], M6>,
    LastStep<S, [M1, M2, M3, M4, M5, M6]>,
  ];
  /** Any number of middleware. What they declare is then not visible to later functions. */
  any: [...AnyMiddleware<S[0], S[1], S[2]>[], LastStep<S, []>];
}

/** The arguments that add a route, by the number of middleware before its handler. */
export type RouteArgs<
  K extends Call,
  P extends string,
  M1 = unknown,
  M2 = unknown,
  M3 = unknown,
  M4 = unknown,
  M5 = unknown,
  M6 = unknown,
> = {
  [N in keyof Functions<Site>]: [...Head<K, P>, ...Functions<At<K, P>, M1, M2, M3, M4, M5, M6>[N]];
};

export interface AddRouteAs<K extends Call, Self> {
  <P extends string>(...args: RouteArgs<K, P>[0]): Self;
  <P extends string, M1>(...args: RouteArgs<K, P, M1>[1]): Self;
  <P extends string, M1, M2>(...args: RouteArgs<K, P, M1, M2>[2]): Self;
  <P extends string, M1, M2, M3>(...args: RouteArgs<K, P, M1, M2, M3>[3]): Self;
  <P extends string, M1, M2, M3, M4>(...args: RouteArgs<K, P, M1, M2, M3, M4>[4]): Self;
  <P extends string, M1, M2, M3, M4, M5>(...args: RouteArgs<K, P, M1, M2, M3, M4, M5>[5]): Self;
  <P extends string, M1, M2, M3, M4, M5, M6>(
    ...args: RouteArgs<K, P, M1, M2, M3, M4, M5, M6>[6]
  ): Self;
}

/**
 * Adds a route. It takes a pattern, which can be left out to reuse the previous one, then any
 * middleware, and then the handler.
 */
export type AddRoute<E extends Env, Base extends string, Self> =
  & AddRouteAs<["get", E, Base], Self>
  & AddRouteAs<["again", E, Base], Self>
  & ((...args: RouteArgs<["again", E, Base], string>["any"]) => Self)
  // Error messages, `Parameters` and `call` use the last signature, so the usual form comes last.
  & (<P extends string>(...args: RouteArgs<["get", E, Base], P>["any"]) => Self);

/** One to six middleware. */
export type Steps<S extends Site, M1, M2, M3, M4, M5, M6> = [
  Step<S, [], M1>,
  Step<S, [M1], M2>?,
  Step<S, [M1, M2], M3>?,
  Step<S, [M1, M2, M3], M4>?,
  Step<S, [M1, M2, M3, M4], M5>?,
  Step<S, [M1, M2, M3, M4, M5], M6>?,
];

/**
 * `Self`. If `Middleware` adds variables, the same kind of scope with those variables is put in
 * front of it, so that its overloads win.
 */
export type Extended<Self, E extends Env, Base extends string, Middleware extends unknown[]> =
  & ([After<E, Middleware>] extends [{ added: infer Added extends Env }]
    ? Self extends { fetch: unknown } ? Router<Added, Base> : Scope<Added, Base>
    : unknown)
  // Outside the condition, so that code with a generic `E` can still use it.
  & Self;

/** The base path of a group. */
export type GroupPath<Base extends string, Prefix extends string> = Under<Base, PrefixPath<Prefix>>;
