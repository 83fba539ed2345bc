/**
 * How the type of a chain remembers its routes.
 *
 * The routes are a union that is intersected with the scope's type. They are not a type argument of
 * the scope. A method infers them from its `this`, so TypeScript instantiates its signatures once,
 * and not again for each route.
 */
import type { Context, TypedResponse } from "hono";
import type { ContextIn } from "../router/chain_types.ts";
import type { ForeignContext } from "./context.ts";

/** One route: its method in lower case, its path, what its validators take, and its responses. */
export interface Route<Method = string, Path = string, Input = unknown, Output = unknown> {
  method: Method;
  path: Path;
  input: Input;
  output: Output;
}

/** Everything that the calls of a chain have added so far. */
export interface Memory<Own = unknown, Routes = unknown, Prefix = string, Latest = string> {
  /** The type of the router, group or domain without this memory. */
  own: Own;
  routes: Routes;
  /** The path that its routes go under. */
  prefix: Prefix;
  /** The path, below the prefix, of a route that is added without a pattern. */
  latest: Latest;
}

/**
 * A scope or a chain. The member exists only in the types. It is a method because TypeScript
 * infers from the last overload, so that a chain's memory takes the place of its scope's.
 */
export interface Remembers<M> {
  "~memory"(): M;
}

/**
 * The type of a method's `this`, or of a router as an argument, from which `M` is inferred. Because
 * of `| object`, any memory is accepted at once. Otherwise TypeScript would compare the scopes
 * before and after a `use`, overload by overload.
 */
export interface Recalls<M> {
  "~memory"(): M | object;
}

/** What a chain adds to its scope. */
export interface Keeps<M> extends Remembers<M> {
  /** The same, under a name that a scope does not have. {@linkcode KeptBy} reads it. */
  "~kept"(): M;
}

/** A router, group or domain of the type `Own`, with a memory. */
export type Chain<Own, Routes, Prefix, Latest> = Own & Keeps<Memory<Own, Routes, Prefix, Latest>>;

// Users' declarations may name it at this path.
export type { Unnamed } from "../router/chain_types.ts";

/** The memory of `Self`, or an empty one. It visits every route, so do not use it in each call. */
export type KeptBy<Self> = Self extends { "~kept"(): infer M extends Memory } ? M
  : Memory<Self, never, "", "">;

/** The memory at the start of a chain. It is empty unless `Self` is a type parameter for a chain. */
export type StartOf<Self> = Memory<
  Self,
  KeptBy<Self>["routes"],
  KeptBy<Self>["prefix"],
  KeptBy<Self>["latest"]
>;

/**
 * The input of one of Hono's validators. It can only be read from the type arguments of its
 * context.
 */
type InputOf<Fn> = ContextIn<Fn> extends ForeignContext
  ? ContextIn<Fn> extends Context<infer _E, infer _P, infer Declared>
    ? Declared extends { in: infer Input } ? Input : unknown
  : unknown
  : unknown;

type InputOfAll<Fns> = Fns extends [infer First, ...infer Rest] ? InputOf<First> & InputOfAll<Rest>
  : Fns extends [...infer Rest, infer Last] ? InputOfAll<Rest> & InputOf<Last>
  : unknown;

type LastOf<Fns> = Fns extends [...unknown[], infer Last] ? Last : never;

/** Extracts Hono's `TypedResponse` from a result. A plain `Response` becomes `Other`. */
type Noted<Result, Other> = 0 extends 1 & Result ? Other
  : Result extends TypedResponse<infer Body, infer Status, infer Format>
    ? TypedResponse<Body, Status, Format>
  : Result extends Response ? Other
  : never;

type OutputOf<Fn, Other> = Fn extends (...args: never) => infer Result
  ? Noted<Awaited<Result>, Other>
  : never;

/**
 * The route with these functions. The type of nearly all middleware allows a plain `Response`, so a
 * plain one counts only if the handler returns it.
 */
export type RouteOf<Method, Path, Fns extends unknown[]> = [Path] extends [never] ? never
  : Route<
    Method,
    Path,
    InputOfAll<Fns>,
    OutputOf<Fns[number], never> | OutputOf<LastOf<Fns>, TypedResponse>
  >;

/** `Routes` under a prefix. */
export type Moved<Routes, Prefix extends string> = Routes extends Route
  ? Route<Routes["method"], `${Prefix}${Routes["path"]}`, Routes["input"], Routes["output"]>
  : never;
