/**
 * Our `c`, extended so that it is also Hono's `Context`, and the types of the functions that take
 * it.
 */
import type { Context as HonoContext, ContextVariableMap, HonoRequest } from "hono";
import type * as core from "../context/types.ts";
import type { Env, Next, Untyped } from "../context/types.ts";
import type { Entry, EntryContext, HonoContext as PartOfHono } from "../router/chain_types.ts";

/** Hono's types for these methods record the body and the status in the type of the response. */
export interface TypedResponders
  extends Pick<HonoContext, "body" | "json" | "newResponse" | "notFound" | "redirect" | "text"> {}

/**
 * The variables that packages declare for every app. One that is declared as `unknown`, such as
 * `jwtPayload`, has no type to check against, so it is `any`.
 */
export type PackageVariables = {
  [Key in keyof ContextVariableMap]: unknown extends ContextVariableMap[Key] ? Untyped
    : ContextVariableMap[Key];
};

/**
 * The members that only Hono's context has. We do not add the whole of Hono's context, because its
 * `param` would accept a misspelled name.
 */
export interface HonoMembers extends Omit<HonoContext, keyof core.Context> {
  readonly req: HonoRequestMembers;
  /** The variables that packages declare for every app. */
  readonly var: Readonly<ContextVariableMap>;
  /** Reads a variable that a package declares for every app. */
  get<Key extends keyof ContextVariableMap>(key: Key): PackageVariables[Key];
  /** Sets a variable that a package declares for every app. */
  set<Key extends keyof ContextVariableMap>(
    key: Key,
    value: ContextVariableMap[Key] | undefined,
  ): void;
}

/** The members that only Hono's request has. One is a symbol that Hono does not export. */
export interface HonoRequestMembers extends Omit<HonoRequest, keyof core.ContextRequest> {
  /** No call can reach this overload. It fits Hono's types for a pattern that is not known. */
  param(this: never): never;
  /** No call can reach this overload. It fits Hono's type for a route without validators. */
  valid(target: never): never;
}

/**
 * Enough of Hono's context to tell it from this entry's `c`. A function that takes this entry's `c`
 * is checked as one of ours.
 */
export interface ForeignContext extends PartOfHono {
  exitAll?: { absent: true };
}

/** The types in which this entry differs from the main one. */
export interface HonoEntry extends Entry<ForeignContext> {
  first: TypedResponders;
  last: HonoMembers;
  shared: PackageVariables;
}

/** The context of a request to `Path`. It is accepted wherever Hono's `Context` is. */
export type Context<E extends Env = Env, Path extends string = string, Valid = unknown> =
  EntryContext<E, Path, Valid, HonoEntry>;

/** Answers a request. The client knows no body for a handler that is declared with this type. */
export type Handler<E extends Env = Env, Path extends string = string, Valid = unknown> = (
  c: Context<E, Path, Valid>,
  next: Next,
) => ReturnType<core.Handler>;

/** Answers a request itself, or calls `next` and may then change `c.res`. */
export type MiddlewareHandler<E extends Env = Env, Path extends string = string> = (
  c: Context<E, Path>,
  next: Next,
) => ReturnType<core.MiddlewareHandler>;

/** Runs at one phase of a request, and may return a response. */
export type Hook<E extends Env = Env, Path extends string = string> = (
  c: Context<E, Path>,
) => ReturnType<core.Hook>;

/** Answers a 404 or a 405. */
export type NotFoundHandler<E extends Env = Env> = (
  c: Context<E>,
) => ReturnType<core.NotFoundHandler>;

/** Answers a request that threw. */
export type ErrorHandler<E extends Env = Env> = (
  error: Error,
  c: Context<E>,
) => ReturnType<core.ErrorHandler>;
