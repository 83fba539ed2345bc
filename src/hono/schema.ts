/** Turns the routes that a chain remembers into the schema that Hono's client reads. */
import type { Hono, Schema, TypedResponse } from "hono";
import type { Untyped } from "../context/types.ts";
import type { Callable, ClientPath, NamesIn } from "./client_path.ts";
import type { Memory, Remembers, Route } from "./memory.ts";

type Flat<T> = { [Key in keyof T]: T[Key] } & unknown;

/** What a validator takes for the param `Name`, or else any text. */
type ParamValue<Input, Name> = Input extends { param?: infer Params }
  ? Name extends keyof Params ? Params[Name] & string : string
  : string;

/**
 * If the client is not given a param, it leaves the name in the URL. So even an optional param is a
 * required key.
 */
type Params<Input, Names extends string> = {
  [Name in Names as Name extends `${infer Bare}?` ? Bare : Name]: Name extends `${infer Bare}?`
    ? ParamValue<Input, Bare> | undefined
    : ParamValue<Input, Name>;
};

/** The path alone says which params there are. A validator may know fewer, or those of a host. */
type InputAt<Input, Path extends string> = Flat<
  & Omit<Input, "param">
  & ([NamesIn<Path>] extends [never] ? unknown : { param: Flat<Params<Input, NamesIn<Path>>> })
>;

type Endpoint<Input, Output> = Output extends TypedResponse<infer Body, infer Status, infer Format>
  ? { input: Input; output: Body; outputFormat: Format; status: Status }
  : never;

type Endpoints<Routes, Path extends string> = Routes extends Route
  ? Endpoint<InputAt<Routes["input"], Path>, Routes["output"]>
  : never;

type CommonMethod = "get" | "post" | "put" | "patch" | "delete" | "options";

/** A route for all methods answers each method that no other route at its path has. */
type MethodsOf<Method extends string, Taken> = Method extends "all" ? Exclude<CommonMethod, Taken>
  : Method;

type Methods<Routes extends Route> = {
  [R in Routes as `$${MethodsOf<R["method"], Routes["method"]>}`]: Endpoints<R, R["path"]>;
};

/** One route for each path that the client can call. A route that never answers has none. */
type ByPath<Routes> = Routes extends
  Route<infer Method, infer Path extends string, infer Input, infer Output>
  ? [Output] extends [never] ? never
  : Path extends unknown ? Route<Method, Callable<Path>, Input, Output>
  : never
  : never;

type SchemaByPath<Routes extends Route> = {
  [R in Routes as R["path"]]: Record<R["path"], Methods<R>>;
};

/**
 * A union with one member for each path. The client goes through a schema once for each path in it.
 * If all paths are in one schema, TypeScript 5 fails at about a hundred.
 */
export type SchemaOf<Routes extends Route> = [Routes] extends [never] ? Record<never, never>
  : SchemaByPath<Routes>[keyof SchemaByPath<Routes>];

export type RoutesOf<App> = App extends Remembers<infer M extends Memory> ? M["routes"] : never;

/**
 * The type of a Hono app with the routes that the chain `App` has added, for `hc`. Give a union to
 * join several chains of one app. The text in the constraint is there for error messages.
 */
export type AsHono<App extends Remembers<Memory> | "Import Router from wayfork/hono"> =
  SchemaOf<Extract<ByPath<RoutesOf<App>>, Route>> extends infer S extends Schema ? Hono<Untyped, S>
    : never;

/** The other direction: the routes in the schema of a Hono app. */
export type RoutesIn<S> = S extends unknown
  ? { [Path in keyof S & string]: RoutesAt<ClientPath<Path>, S[Path]> }[keyof S & string]
  : never;

type RoutesAt<Path, Methods> = [Path] extends [never] ? never : {
  [Key in keyof Methods]: Key extends `$${infer Method}` ? RouteFor<Method, Path, Methods[Key]>
    : never;
}[keyof Methods];

type RouteFor<Method, Path, E> = E extends Schema[string]["$get"]
  ? Route<Method, Path, E["input"], TypedResponse<E["output"], E["status"], E["outputFormat"]>>
  : never;
