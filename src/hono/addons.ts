/** The main entry's add-ons that have richer types in this entry. */
import type { Hono, Schema, TypedResponse } from "hono";
import { cors as coreCors, type CorsOptions as CoreCorsOptions } from "../addons/cors.ts";
import { asRouter as coreAsRouter } from "../addons/as_router/as_router.ts";
import { asHono as coreAsHono } from "../addons/adapters/as_hono.ts";
import { upgradeWebSocket as coreUpgrade } from "../addons/websocket/upgrade_websocket.ts";
import type { Env, Untyped } from "../context/types.ts";
import type { Context } from "./context.ts";
import type { Chain, Memory, Remembers } from "./memory.ts";
import type { Router } from "./router.ts";
import type { AsHono, RoutesIn } from "./schema.ts";

/** As in the main entry, but the view of a router, group or domain has the type {@linkcode AsHono}. */
export const asHono:
  & (<App extends Remembers<Memory>>(app: App) => AsHono<App>)
  & typeof coreAsHono = coreAsHono;

/** As in the main entry, but the router remembers the app's routes, for {@linkcode AsHono}. */
export const asRouter: <E extends Env, S extends Schema>(
  app: Hono<E, S, Untyped>,
) => Chain<Router<E>, RoutesIn<S>, "", never> = coreAsRouter as Untyped;

type WithContext<Origin> = Origin extends (origin: string, c: never) => infer Verdict
  ? (origin: string, c: Context) => Verdict
  : Origin;

/** Options of {@linkcode cors}. */
export interface CorsOptions extends Omit<CoreCorsOptions, "origin"> {
  /** Who may call, as in the main entry. A function gets this entry's `c`. */
  origin?: WithContext<CoreCorsOptions["origin"]>;
}

/** As in the main entry. */
export const cors: (options?: CorsOptions) => ReturnType<typeof coreCors> = coreCors as Untyped;

/** As in the main entry, and the client gets `$ws` for the route. */
export const upgradeWebSocket: <C = Context>(
  ...args: Parameters<typeof coreUpgrade<C>>
) => (c: C) => Promise<Response & TypedResponse<unknown, 101, "ws">> = coreUpgrade as Untyped;
