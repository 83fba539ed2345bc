import type { HostParams } from "../pattern/param_types.ts";
import type { Env } from "../context/types.ts";
import type { HookPhase } from "../registry/registration.ts";
import type { After, HonoNotFound, HonoOnError } from "../router/chain_types.ts";
import type { ControllerOptions } from "../router/controller.ts";
import type { AnyRouter } from "../router/router.ts";
import type { Scope as CoreScope } from "../router/scope.ts";
import type {
  AnyMiddleware,
  Controller,
  GroupPath,
  PathIn,
  RulePath,
  Steps,
  Under,
  UsePath,
  WithoutMethods,
} from "../router/signatures.ts";
import type { AddRoute, AddRouteBy } from "./add_route.ts";
import type { ClientPath, ClientPrefix } from "./client_path.ts";
import type { Context, ErrorHandler, HonoEntry, Hook, NotFoundHandler } from "./context.ts";
import type { Chain, Memory, Moved, Recalls, StartOf, Unnamed } from "./memory.ts";
import type { Router } from "./router.ts";

/** `E` with the variables that `Middleware` adds. */
export type EnvAfter<E extends Env, Middleware extends unknown[]> = After<E, Middleware> extends
  { added: infer Added extends Env } ? Added
  : E;

/**
 * `Self` after `use`. The same kind of scope with the env `E` comes first, so that its overloads
 * win.
 */
export type Used<Self extends Memory, E extends Env, Base extends string, Latest> = Unnamed<
  Chain<
    ("fetch" extends keyof Self["own"] ? Router<E, Base> : Scope<E, Base>) & Self["own"],
    Self["routes"],
    Self["prefix"],
    Latest
  >
>;

/** A child of `Self` at the prefix `P`. It starts with the routes of `Self`, as they are one app. */
export type Child<Self extends Memory, Own, P extends string> = Unnamed<
  Chain<
    Own,
    Self["routes"],
    `${Self["prefix"]}${ClientPrefix<P>}`,
    ""
  >
>;

/**
 * A router, a group or a domain, as in the main entry. Its functions get a `c` that is Hono's too,
 * and what its methods return remembers the routes.
 */
export interface Scope<E extends Env = Env, Base extends string = ""> extends CoreScope<E, Base> {
  /**
   * Exists only in the types. The parameter makes it differ from a chain's overload, so that
   * TypeScript does not compute this result for every route.
   */
  "~memory"(atStart?: true): StartOf<this>;

  readonly get: AddRoute<E, Base, "get">;
  readonly post: AddRoute<E, Base, "post">;
  readonly put: AddRoute<E, Base, "put">;
  readonly patch: AddRoute<E, Base, "patch">;
  readonly delete: AddRoute<E, Base, "delete">;
  readonly head: AddRoute<E, Base, "head">;
  readonly options: AddRoute<E, Base, "options">;
  readonly all: AddRoute<E, Base, "all">;
  readonly on: AddRouteBy<"on", E, Base>;
  readonly bind: AddRouteBy<"bind", E, Base>;

  use<Self extends Memory, M1, M2, M3, M4, M5, M6>(
    this: Recalls<Self>,
    ...middleware: Steps<[E, Base, HonoEntry], M1, M2, M3, M4, M5, M6>
  ): Used<Self, EnvAfter<E, [M1, M2, M3, M4, M5, M6]>, Base, never>;
  use<Self extends Memory>(
    this: Recalls<Self>,
    ...middleware: AnyMiddleware<E, Base, HonoEntry>[]
  ): Used<Self, E, Base, never>;
  use<Self extends Memory, Rule extends string, M1, M2, M3, M4, M5, M6>(
    this: Recalls<Self>,
    pattern: Rule,
    ...middleware: Steps<[E, PathIn<Base, UsePath<Rule>>, HonoEntry], M1, M2, M3, M4, M5, M6>
  ): Used<Self, EnvAfter<E, [M1, M2, M3, M4, M5, M6]>, Base, ClientPath<WithoutMethods<Rule>>>;
  use<Self extends Memory, Rule extends string>(
    this: Recalls<Self>,
    pattern: Rule,
    ...middleware: AnyMiddleware<E, PathIn<Base, UsePath<Rule>>, HonoEntry>[]
  ): Used<Self, E, Base, ClientPath<WithoutMethods<Rule>>>;

  group<Self extends Memory, P extends string, M1, M2, M3, M4, M5, M6>(
    this: Recalls<Self>,
    prefix: P,
    ...middleware: Steps<[E, GroupPath<Base, P>, HonoEntry], M1, M2, M3, M4, M5, M6>
  ): Child<
    Self,
    Scope<EnvAfter<E, [M1, M2, M3, M4, M5, M6]>, GroupPath<Base, P>> & Scope<E, GroupPath<Base, P>>,
    P
  >;
  group<Self extends Memory, P extends string>(
    this: Recalls<Self>,
    prefix: P,
    ...middleware: AnyMiddleware<E, GroupPath<Base, P>, HonoEntry>[]
  ): Child<Self, Scope<E, GroupPath<Base, P>>, P>;

  domain<Self extends Memory, Host extends string>(
    this: Recalls<Self>,
    hosts: Host | readonly Host[],
  ): Child<Self, Scope<E, Under<Base, HostParams<Host>>>, "">;

  route<Self extends Memory, P extends string, Sub extends Memory>(
    this: Recalls<Self>,
    prefix: P,
    router: AnyRouter & Recalls<Sub>,
  ): Chain<
    Self["own"],
    Self["routes"] | Moved<Sub["routes"], `${Self["prefix"]}${ClientPrefix<P>}`>,
    Self["prefix"],
    Self["latest"]
  >;
  route(prefix: string, router: AnyRouter): this;

  hook<Rule extends string>(
    rule: Rule,
    phase: HookPhase,
    hook: Hook<E, PathIn<Base, RulePath<Rule>>>,
  ): this;
  hook<Rule extends string>(
    rule: Rule,
    hooks: Partial<Record<HookPhase, Hook<E, PathIn<Base, RulePath<Rule>>>>>,
  ): this;
  controller(
    rule: string,
    controller: Controller<E, Context<E>>,
    options?: ControllerOptions,
  ): this;
  notFound(handler: NotFoundHandler<E> | HonoNotFound): this;
  methodNotAllowed(handler: NotFoundHandler<E> | HonoNotFound): this;
  onError(handler: ErrorHandler<E> | HonoOnError): this;
}
