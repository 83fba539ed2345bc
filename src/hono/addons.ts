/** The main entry's add-ons whose types have more to say here. */
import type { TypedResponse } from "hono";
import { cors as coreCors, type CorsOptions as CoreCorsOptions } from "../addons/cors.ts";
import { asHono as coreAsHono } from "../addons/adapters/as_hono.ts";
import { upgradeWebSocket as coreUpgrade } from "../addons/websocket/upgrade_websocket.ts";
import type { Untyped } from "../context/types.ts";
import type { Context } from "./context.ts";
import type { Memory, Remembers } from "./memory.ts";
import type { AsHono } from "./schema.ts";

/** As in the main entry, but the view of a router, group or domain has the type {@linkcode AsHono}. */
export const asHono:
  & (<App extends Remembers<Memory>>(app: App) => AsHono<App>)
  & typeof coreAsHono = coreAsHono;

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
