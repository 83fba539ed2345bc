// Variables that a package declares for every app, in an app that declares none of its own.
import "hono/request-id";
import { type Context, type Env, type MiddlewareHandler, Router } from "wayfork/hono";
import { exact } from "../exact.ts";

declare const guard: MiddlewareHandler<{ Variables: { user: string } }>;
declare const narrows: MiddlewareHandler<{ Variables: { requestId: "a" } }>;
declare const declaresNothing: MiddlewareHandler;
declare const manyDeclareNothing: MiddlewareHandler[];

export function standsAlone(c: Context, withBindings: Context<{ Bindings: { TOKEN: string } }>) {
  exact<string>()(c.get("requestId"));
  exact<string>()(withBindings.get("requestId"));
  c.set("requestId", "a");
  // @ts-expect-error: the wrong type
  c.set("requestId", 1);
  // @ts-expect-error: the wrong type
  withBindings.set("requestId", 1);
  c.set("other", c.get("other").anything);
  c.set(Symbol(), 1);
}

new Router().get("/", (c) => {
  exact<string>()(c.get("requestId"));
  // @ts-expect-error: the wrong type
  c.set("requestId", 1);
  return c.text(c.get("other").anything);
}).get("/", guard, (c) => {
  exact<string>()(c.get("requestId"));
  exact<string>()(c.get("user"));
  // @ts-expect-error: the wrong type
  c.set("requestId", 1);
  c.set("user", null);
  return c.text(c.get("other").anything);
}).use(...manyDeclareNothing, (c, next) => {
  exact<string>()(c.get("requestId"));
  return next();
}).use(guard).notFound((c) => {
  exact<string>()(c.get("requestId"));
  // @ts-expect-error: the wrong type
  c.set("requestId", 1);
  return c.text(c.get("other").anything);
});

// The app's own type for a name wins, and so does that of its middleware.
new Router<{ Variables: { requestId: number } }>()
  .get("/", (c) => (exact<number>()(c.get("requestId")), c.set("requestId", 1), c.text("")));
new Router().use(narrows)
  .get("/", (c) => (exact<"a">()(c.get("requestId")), c.set("requestId", null), c.text("")));

// @ts-expect-error: middleware without variables does not open the app to any
new Router<{ Variables: object }>().get("/", declaresNothing, (c) => c.text(c.get("other")));

// Generic code can still set its variables.
export const setAny = <E extends Env>(c: Context<E>) => c.set("other", 1);
export const setOwn = <E extends { Variables: { n: number } }>(c: Context<E>) =>
  c.set("n", c.get("n"));
export const setByKey = <V extends object>(c: Context<{ Variables: V }>, key: keyof V) =>
  c.set(key, c.get(key));
export const setByName = <Name extends string>(c: Context, name: Name) => c.set(name, 1);
// @ts-expect-error: but not with a value of another type
export const setWrong = <E extends { Variables: { n: number } }>(c: Context<E>) => c.set("n", "1");

// A union takes any variable if one of its envs does.
export const setMixed = (c: Context<{ Variables: { n: number } } | { Bindings: object }>) =>
  c.set("other", 1);

// A generic env, or one with generic variables, is as usable as in an app without packages.
export interface WithUser<E extends Env> extends Context<E> {
  user: string;
}
export interface WithKey<Key extends string> extends Context<{ Variables: Record<Key, string> }> {
  key: Key;
}
export function put<Key extends string>(
  key: Key,
): MiddlewareHandler<{ Variables: Record<Key, string> }> {
  return (c, next) => (c.set(key, "x"), next());
}
export const setKnown = <V extends { n: number }>(c: Context<{ Variables: V }>, n: V["n"]) =>
  c.set("n", n);
export const clear = <V extends object>(c: Context<{ Variables: Partial<V> }>, key: keyof V) =>
  c.set(key, undefined);
export const getterOf = <E extends Env>(c: Context<E>): Context<E>["get"] => c.get.bind(c);
