import type { Env, MiddlewareHandler, Next, Untyped } from "../context/types.ts";

/**
 * Gives `c` itself, typed for one of Hono's helpers. Hono's `Context` is a class with private
 * members, so no other type fits it, though the cookie and streaming helpers run on ours as it is.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { getCookie } from "hono/cookie";
 * import { asHono, Router } from "wayfork";
 *
 * const app = new Router().get("/", (c) => c.text(getCookie(asHono(c), "theme") ?? "light"));
 *
 * const response = await app.request("/", { headers: { cookie: "theme=dark" } });
 * assertEquals(await response.text(), "dark");
 * ```
 */
export function asHono<HonoContext = Untyped>(c: { readonly req: { raw: Request } }): HonoContext;
/** Gives `middleware` itself, typed for `hono/combine`. */
export function asHono(
  middleware: MiddlewareHandler<Env, Untyped>,
): (c: Untyped, next: Next) => Promise<Response | void>;
export function asHono(value: unknown): unknown {
  return value;
}
