// Small programs that compile on Hono, and have to compile here.
import type { Context as HonoContext, TypedResponse } from "hono";
import { hc } from "hono/client";
import { jwt } from "hono/jwt";
import "hono/request-id";
import * as main from "wayfork";
import { type AsHono, type Context, Router } from "wayfork/hono";
import { exact } from "../exact.ts";

// Hono declares the payload as `unknown`, which is no type to check a program against.
const auth = jwt({ secret: "", alg: "HS256" });
new Router().use(auth).get("/", (c) => c.text(c.get("jwtPayload").sub));
new Router().get("/", auth, (c) => c.text(c.get("jwtPayload").sub));
new Router<{ Variables: { n: number } }>().get("/", auth, (c) => c.text(c.get("jwtPayload").sub));
new main.Router().get("/", auth, (c) => c.text(c.get("jwtPayload").sub));
export const subjectOf = (c: Context): string => c.get("jwtPayload").sub;
new Router<{ Variables: { jwtPayload: { sub: string } } }>().get("/", auth, (c) => {
  exact<{ sub: string }>()(c.get("jwtPayload"));
  return c.text(c.var.jwtPayload.sub);
});

// A package's variable may be set to `undefined`, but its type is still checked.
export const copyId = (c: Context) => c.set("requestId", c.req.header("x-request-id"));
new Router().use((c, next) => {
  c.set("requestId", c.req.header("x-request-id"));
  // @ts-expect-error: a string has no such member
  c.get("requestId").lenght;
  return next();
});
new Router<{ Variables: { n: number } }>().use((c, next) => {
  c.set("requestId", c.req.header("x-request-id"));
  // @ts-expect-error: the wrong type
  c.set("requestId", 1);
  // @ts-expect-error: the app's own variable keeps its type
  c.set("n", undefined);
  return next();
});

// A test's fake has only what the test needs.
interface Database {
  prepare(query: string): { first(): Promise<unknown>; all(): Promise<unknown[]> };
  batch(queries: string[]): Promise<void>;
}
type WithDatabase = { Bindings: { DB: Database; TOKEN: string } };
const fake = { prepare: () => ({ first: () => null }) };
new Router<WithDatabase>().request("/", {}, { DB: fake });
new Router<WithDatabase>().get("/", (c) => c.text("")).request("/", {}, { DB: fake, OTHER: 1 });
new main.Router<WithDatabase>().request("/", {}, { DB: fake });
// @ts-expect-error: an env is an object
new Router<WithDatabase>().request("/", {}, "env");

// A handler may be declared to return Hono's `TypedResponse` alone.
const typed = new Router()
  .get("/inline", (c): TypedResponse<{ n: number }> => c.json({ n: 1 }))
  .get("/async", auth, async (c): Promise<TypedResponse<{ n: number }>> => c.json({ n: await 1 }))
  .get("/ours", (c: Context): TypedResponse<{ n: number }> => c.json({ n: 1 }))
  .get("/honos", (c: HonoContext): TypedResponse<{ n: number }> => c.json({ n: 1 }));
new main.Router().get("/", (c: HonoContext): TypedResponse<{ n: number }> => c.json({ n: 1 }));

const client = hc<AsHono<typeof typed>>("/");
exact<{ n: number }>()(await (await client.inline.$get()).json());
exact<{ n: number }>()(await (await client.async.$get()).json());
exact<{ n: number }>()(await (await client.ours.$get()).json());
exact<{ n: number }>()(await (await client.honos.$get()).json());
