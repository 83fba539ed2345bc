/** Upgrades a request to a WebSocket. The code for each runtime is in `sockets/`. */
import { IS_BUN, IS_DENO } from "./identity.ts";
import { recordOf } from "./request_record.ts";
import { type BunServer, type BunSocket, openedListener, upgradeOnBun } from "./sockets/bun.ts";
import { type DenoApi, prepareOnDeno } from "./sockets/deno.ts";
import type { SocketListener } from "./sockets/socket.ts";
import { acceptOnWorkers, type WorkersSocket } from "./sockets/workers.ts";

interface Globals {
  Deno?: DenoApi;
  WebSocketPair?: new () => [WebSocket, WorkersSocket];
}

/** The type of {@linkcode websocket}. Bun calls these, and your code never has to. */
export interface BunWebSocketHandler {
  /** A socket has opened. */
  open(socket: unknown): void;
  /** A message has arrived. */
  message(socket: unknown, data: string | Uint8Array): void;
  /** A socket has closed. */
  close(socket: unknown, code: number, reason: string): void;
}

/**
 * What Bun needs on the default export for `upgradeWebSocket` to work. The other runtimes ignore
 * it, so `export default { fetch: app.fetch, websocket }` runs on all of them.
 */
export const websocket: BunWebSocketHandler = {
  open: (socket: BunSocket) => void openedListener(socket),
  message: (socket: BunSocket, data) =>
    openedListener(socket).message(typeof data === "string" ? data : new Uint8Array(data).buffer),
  close: (socket: BunSocket, code, reason) => openedListener(socket).close(code, reason),
};

/**
 * Returns a 101, which upgrades the connection if it turns out to be the final response. `refused`
 * is sent instead if the runtime refuses the handshake, or the client has left. `env` is the second
 * argument of `fetch`. See `deferred_upgrade.ts`.
 */
export function upgrade(
  request: Request,
  env: unknown,
  protocol: string | undefined,
  listener: SocketListener,
  refused: () => Response,
): Response {
  const { Deno, WebSocketPair } = globalThis as Globals;
  const headers = protocol ? { "sec-websocket-protocol": protocol } : undefined;
  const record = recordOf(request);

  if (WebSocketPair && !IS_DENO && !IS_BUN) {
    const { 0: client, 1: socket } = new WebSocketPair();
    const response = new Response(null, { status: 101, headers, ...{ webSocket: client } });
    record.upgrade = {
      complete(executionCtx) {
        acceptOnWorkers(socket, listener, executionCtx);
        return response;
      },
      cancel: listener.cancel,
    };
    return response;
  }
  const complete = Deno
    ? prepareOnDeno(Deno, record.original, protocol, listener)
    : () => upgradeOnBun(env as BunServer | undefined, record.original, headers, listener);
  record.upgrade = { complete: () => complete() ?? refused(), cancel: listener.cancel };
  return new Response(null, { status: 101, headers });
}
