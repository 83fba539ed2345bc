/** Each runtime's way to upgrade a request to a WebSocket, behind one interface. */
import { originalOf } from "./copy.ts";
import { deferUpgrade } from "./deferred_upgrade.ts";

/** What every runtime's own socket can do. */
export interface RawSocket {
  send(data: unknown): unknown;
  close(code: number, reason?: string): void;
}

/** What happens on a socket. `close` may be called more than once. */
export interface SocketListener {
  open(socket: RawSocket): void;
  message(data: string | ArrayBuffer): void;
  close(code: number, reason: string): void;
}

/** The close code of a connection that was lost without a close frame. */
export const CONNECTION_LOST = 1006;

interface Globals {
  Deno?: {
    upgradeWebSocket(
      request: Request,
      options: { protocol?: string },
    ): { socket: WebSocket; response: Response };
  };
  WebSocketPair?: new () => [WebSocket, WebSocket & { accept(): void }];
}

interface BunServer {
  upgrade?(
    request: Request,
    options: { data: SocketListener; headers?: Record<string, string> },
  ): boolean;
}

type BunSocket = RawSocket & { readonly data: SocketListener };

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
 * What Bun needs on the default export for `upgradeWebSocket` to work. The other runtimes ignore it,
 * so `export default { fetch: app.fetch, websocket }` runs on all of them.
 */
export const websocket: BunWebSocketHandler = {
  open: (socket: BunSocket) => socket.data.open(socket),
  message: (socket: BunSocket, data) =>
    socket.data.message(typeof data === "string" ? data : new Uint8Array(data).buffer),
  close: (socket: BunSocket, code, reason) => socket.data.close(code, reason),
};

/**
 * Gives a 101, which upgrades the connection if it turns out to be the final response. `malformed`
 * is sent instead if the runtime refuses the handshake. `env` is the second argument of `fetch`.
 */
export function upgrade(
  request: Request,
  env: unknown,
  protocol: string | undefined,
  listener: SocketListener,
  malformed: () => Response,
): Response {
  const { Deno, WebSocketPair } = globalThis as Globals;
  const headers = protocol ? { "sec-websocket-protocol": protocol } : undefined;
  request = originalOf(request);

  if (WebSocketPair) {
    const { 0: client, 1: socket } = new WebSocketPair();
    const response = new Response(null, { status: 101, headers, ...{ webSocket: client } });
    deferUpgrade(request, () => (acceptOnWorkers(socket, listener), response));
    return response;
  }
  deferUpgrade(
    request,
    () =>
      (Deno
        ? upgradeOnDeno(Deno, request, protocol, listener)
        : upgradeOnBun(env as BunServer | undefined, request, headers, listener)) ?? malformed(),
  );
  return new Response(null, { status: 101, headers });
}

function acceptOnWorkers(socket: WebSocket & { accept(): void }, listener: SocketListener): void {
  listen(socket, listener);
  socket.accept();
  // Under an early compatibility date, a Worker has to answer the client's close frame itself.
  socket.addEventListener("close", ({ code, reason }) => {
    if (socket.readyState !== socket.CLOSED) closeQuietly(socket, code, reason);
  });
  listener.open(socket);
}

function upgradeOnDeno(
  Deno: NonNullable<Globals["Deno"]>,
  request: Request,
  protocol: string | undefined,
  listener: SocketListener,
): Response | undefined {
  // Deno reads each header from the connection on demand, until all of them are asked for.
  request.headers.keys().next();
  try {
    const { socket, response } = Deno.upgradeWebSocket(request, { protocol });
    listen(socket, listener);
    socket.addEventListener("open", () => listener.open(socket));
    return response;
  } catch {
    return undefined;
  }
}

function upgradeOnBun(
  server: BunServer | undefined,
  request: Request,
  headers: Record<string, string> | undefined,
  listener: SocketListener,
): Response | undefined {
  if (!server?.upgrade) {
    throw new Error(
      "Cannot upgrade to a WebSocket: serve app.fetch itself, on Deno, Bun or Workers",
    );
  }
  try {
    return server.upgrade(request, { data: listener, headers })
      ? new Response(null, { status: 101 })
      : undefined;
  } catch (cause) {
    throw new Error(
      'Cannot upgrade to a WebSocket: on Bun, import { websocket } from "wayfork" and write ' +
        "export default { fetch: app.fetch, websocket }",
      { cause },
    );
  }
}

function listen(socket: WebSocket, listener: SocketListener): void {
  socket.binaryType = "arraybuffer";
  socket.addEventListener("message", ({ data }) => listener.message(data));
  socket.addEventListener(
    "close",
    ({ code, reason }) => listener.close(code || CONNECTION_LOST, reason),
  );
  socket.addEventListener("error", () => listener.close(CONNECTION_LOST, ""));
}

function closeQuietly(socket: RawSocket, code: number, reason: string): void {
  try {
    // These two codes only report, and cannot be sent.
    socket.close(code === 1005 || code === CONNECTION_LOST ? 1000 : code, reason);
  } catch {
    // The connection is gone already.
  }
}
