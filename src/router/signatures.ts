/** The call signatures of a scope's methods. */
import type { Context, Env, Handler, MiddlewareHandler, Next } from "../context/types.ts";

/** The params of `Path` in a scope. Only the names matter, so a slash is all the join needs. */
export type Under<Base extends string, Path extends string> = NoInfer<
  string extends Base | Path ? string
    : `${Base}/${Path}`
>;

/** A group's prefix, whose final `/*` is dropped. */
export type PrefixPath<Prefix extends string> = Prefix extends `${infer Head}/*` ? Head : Prefix;

type WithoutMethods<Rule extends string> = Rule extends `${"/" | "*"}${string}` ? Rule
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
export type Controller<E extends Env> =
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
    (c: Context<E>) => unknown
  >;

/** Enough of Hono's context to recognize it, and to read what a validator adds. */
interface HonoContext<Target, Data> {
  render: unknown;
  req: { raw: Request; valid(target: Target): Data };
}

/**
 * Middleware that is typed for Hono's own context.
 *
 * Parameters of methods compare in both directions, so a function of Hono's whole context fits one
 * of a part of it. The generic overload stops TypeScript from typing an inline function by this
 * type, which leaves that to {@linkcode MiddlewareHandler} where the two are alternatives.
 */
export type HonoMiddleware<Target = never, Data = unknown> = {
  call<_>(c: HonoContext<Target, Data>, next: Next): Response | Promise<unknown>;
  call(c: HonoContext<Target, Data>, next: Next): Response | Promise<unknown>;
}["call"];

/** Ours or Hono's. */
export type AnyMiddleware<E extends Env, Path extends string, Target = never, Data = unknown> =
  | MiddlewareHandler<E, Path>
  | HonoMiddleware<Target, Data>;

/** A route's last handler: ours, which knows what the validators before it added, or Hono's. */
type Last<E extends Env, Path extends string, Valid = unknown> =
  | Handler<E, Path, Valid>
  | HonoMiddleware;

/** A route's own middleware, then its handler. */
export type Chain<E extends Env, Path extends string> = [
  ...AnyMiddleware<E, Path>[],
  Last<E, Path>,
];

/**
 * Adds a route: its own middleware, if any, then its handler. With up to three middleware,
 * `c.req.valid()` has the types that the validators among them give.
 */
export interface AddRoute<E extends Env, Base extends string, Self> {
  <Path extends string>(pattern: Path, handler: Last<E, Under<Base, Path>>): Self;
  <Path extends string, T1 extends string = never, D1 = unknown>(
    pattern: Path,
    first: AnyMiddleware<E, Under<Base, Path>, T1, D1>,
    handler: Last<E, Under<Base, Path>, Record<T1, D1>>,
  ): Self;
  <
    Path extends string,
    T1 extends string = never,
    D1 = unknown,
    T2 extends string = never,
    D2 = unknown,
  >(
    pattern: Path,
    first: AnyMiddleware<E, Under<Base, Path>, T1, D1>,
    second: AnyMiddleware<E, Under<Base, Path>, T2, D2>,
    handler: Last<E, Under<Base, Path>, Record<T1, D1> & Record<T2, D2>>,
  ): Self;
  <
    Path extends string,
    T1 extends string = never,
    D1 = unknown,
    T2 extends string = never,
    D2 = unknown,
    T3 extends string = never,
    D3 = unknown,
  >(
    pattern: Path,
    first: AnyMiddleware<E, Under<Base, Path>, T1, D1>,
    second: AnyMiddleware<E, Under<Base, Path>, T2, D2>,
    third: AnyMiddleware<E, Under<Base, Path>, T3, D3>,
    handler: Last<E, Under<Base, Path>, Record<T1, D1> & Record<T2, D2> & Record<T3, D3>>,
  ): Self;
  <Path extends string>(pattern: Path, ...handlers: Chain<E, Under<Base, Path>>): Self;
}
