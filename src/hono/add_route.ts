/**
 * The signatures that add a route and remember it in the type. They accept the same functions as
 * the main entry's. `V` is the methods passed to `on`, and `P` is the pattern. `F1` to `F6` and `H`
 * are the types of the functions as they were written. `M1` to `M6` cannot be used for that,
 * because TypeScript fixes them before it checks an inline function.
 */
import type { Env } from "../context/types.ts";
import type { Before } from "../pattern/param_types.ts";
import type { Entry } from "../router/chain_types.ts";
import type { Calls, Functions, RulePath, WithoutMethods } from "../router/signatures.ts";
import type { ClientPath, Literal } from "./client_path.ts";
import type { ForeignContext, HonoEntry } from "./context.ts";
import type { Chain, Memory, Recalls, RouteOf, Unnamed } from "./memory.ts";

type Listed<Text extends string> = Text extends `${infer First},${infer Rest}`
  ? Listed<First> | Listed<Rest>
  : Text extends ` ${infer Rest}` ? Listed<Rest>
  : Text;

type RuleMethods<Rule extends string> = Rule extends WithoutMethods<Rule> ? "all"
  : Listed<Before<Rule, ":">>;

/** The forms of a call: its arguments before the functions, and the route that they name. */
export interface Forms<Self extends Memory, Method extends string, P extends string> {
  get: { head: [pattern: P]; method: Method; path: ClientPath<P> };
  on: {
    head: [method: Method | readonly Method[], pattern: P | readonly P[]];
    method: Lowercase<Literal<Method>>;
    path: ClientPath<P>;
  };
  bind: { head: [rule: P]; method: Lowercase<RuleMethods<P>>; path: ClientPath<RulePath<P>> };
  again: { head: []; method: Method; path: Self["latest"] };
}

/** The form of a call, the env and base path of its scope, and the method in its name, if any. */
export type Call = [form: keyof Calls<"", "">, env: Env, base: string, method: string];

/**
 * `T`, in a form that is still inferred beside another type parameter in an intersection. Until it
 * is inferred it is `never`, which would hide `c` from a generic call such as `upgradeWebSocket`.
 */
type Also<T> = [T] extends [never] ? unknown : T;

/**
 * Accepts nothing that `HonoEntry` does not, but already matches in TypeScript's first, stricter
 * pass over the overloads. For a route with a validator, type arguments are then inferred twice
 * instead of five times.
 */
type IfHonos<Fn> = Fn extends (c: infer C, next: never) => unknown
  ? C extends ForeignContext ? Entry["middleware"] : never
  : never;

type Both<Wanted, Written> = {
  [I in keyof Wanted]:
    & Also<Written[I & keyof Written]>
    & (Wanted[I] | IfHonos<Written[I & keyof Written]>);
};

type FunctionsAt<K extends Call, P extends string, M extends unknown[]> = Functions<
  [K[1], Calls<K[2], P>[K[0]]["path"], HonoEntry],
  M[0],
  M[1],
  M[2],
  M[3],
  M[4],
  M[5]
>;

type Head<K extends Call, V extends string, P extends string> = Forms<Memory, V, P>[K[0]]["head"];

export type Args<K extends Call, V extends string, P extends string, M extends unknown[], Written> =
  [
    ...Head<K, V, P>,
    ...Extract<
      Both<FunctionsAt<K, P, [...M, ...unknown[]]>[M["length"] & keyof Functions<never>], Written>,
      unknown[]
    >,
  ];

/** The method and the path that a call names. */
type Named<Self extends Memory, K extends Call, V extends string, P extends string> = Forms<
  Self,
  K[0] extends "on" ? V : K[3],
  P
>[K[0]];

/** `Self` with one more route. */
export type Added<
  Self extends Memory,
  K extends Call,
  V extends string,
  P extends string,
  Fns extends unknown[],
> = Unnamed<
  Chain<
    Self["own"],
    | Self["routes"]
    | RouteOf<
      Named<Self, K, V, P>["method"],
      `${Self["prefix"]}${Named<Self, K, V, P>["path"]}`,
      Fns
    >,
    Self["prefix"],
    Named<Self, K, V, P>["path"]
  >
>;

export interface AddRouteAs<K extends Call> {
  <Self extends Memory, V extends string, P extends string, H>(
    this: Recalls<Self>,
    ...args: Args<K, V, P, [], [H]>
  ): Added<Self, K, V, P, [H]>;
  <Self extends Memory, V extends string, P extends string, M1, F1, H>(
    this: Recalls<Self>,
    ...args: Args<K, V, P, [M1], [F1, H]>
  ): Added<Self, K, V, P, [F1, H]>;
  <Self extends Memory, V extends string, P extends string, M1, M2, F1, F2, H>(
    this: Recalls<Self>,
    ...args: Args<K, V, P, [M1, M2], [F1, F2, H]>
  ): Added<Self, K, V, P, [F1, F2, H]>;
  <Self extends Memory, V extends string, P extends string, M1, M2, M3, F1, F2, F3, H>(
    this: Recalls<Self>,
    ...args: Args<K, V, P, [M1, M2, M3], [F1, F2, F3, H]>
  ): Added<Self, K, V, P, [F1, F2, F3, H]>;
  <Self extends Memory, V extends string, P extends string, M1, M2, M3, M4, F1, F2, F3, F4, H>(
    this: Recalls<Self>,
    ...args: Args<K, V, P, [M1, M2, M3, M4], [F1, F2, F3, F4, H]>
  ): Added<Self, K, V, P, [F1, F2, F3, F4, H]>;
  <
    Self extends Memory,
    V extends string,
    P extends string,
    M1,
    M2,
    M3,
    M4,
    M5,
    F1,
    F2,
    F3,
    F4,
    F5,
    H,
  >(
    this: Recalls<Self>,
    ...args: Args<K, V, P, [M1, M2, M3, M4, M5], [F1, F2, F3, F4, F5, H]>
  ): Added<Self, K, V, P, [F1, F2, F3, F4, F5, H]>;
  <
    Self extends Memory,
    V extends string,
    P extends string,
    M1,
    M2,
    M3,
    M4,
    M5,
    M6,
    F1,
    F2,
    F3,
    F4,
    F5,
    F6,
    H,
  >(
    this: Recalls<Self>,
    ...args: Args<K, V, P, [M1, M2, M3, M4, M5, M6], [F1, F2, F3, F4, F5, F6, H]>
  ): Added<Self, K, V, P, [F1, F2, F3, F4, F5, F6, H]>;
}

/** With any number of middleware. What they declare is then not visible to later functions. */
export type AddLongRoute<K extends Call> = <
  Self extends Memory,
  V extends string,
  P extends string,
  Fns extends FunctionsAt<K, P, unknown[]>["any"],
>(
  this: Recalls<Self>,
  ...args: [...Head<K, V, P>, ...Fns]
) => Added<Self, K, V, P, Fns>;

/**
 * No call can reach this overload. When TypeScript compares two routers, this overload matches each
 * overload of the other router at once, so they are not compared in pairs. The other members still
 * tell the routers apart.
 */
type FitsAll = (this: never) => never;

/**
 * A method such as `get`. As in the main entry, the usual form comes last. The very last signature
 * is the same for all methods, so that a union of them can be called, as in `app[method](…)`. It is
 * an interface so that TypeScript computes its variance once for all methods.
 */
export interface AddRoute<E extends Env, Base extends string, Method extends string>
  extends
    FitsAll,
    AddRouteAs<["get", E, Base, Method]>,
    AddRouteAs<["again", E, Base, Method]>,
    AddLongRoute<["again", E, Base, Method]>,
    AddLongRoute<["get", E, Base, Method]>,
    AddLongRoute<["get", E, Base, never]> {}

/** `on` or `bind`, whose arguments name the methods. As an interface, it crashes TypeScript 5.7. */
export type AddRouteBy<Form extends "on" | "bind", E extends Env, Base extends string> =
  & FitsAll
  & AddRouteAs<[Form, E, Base, never]>
  & AddLongRoute<[Form, E, Base, never]>;
