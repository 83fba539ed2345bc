import type { Message, SocketListener } from "./socket.ts";

export interface BunServer {
  upgrade?(
    request: Request,
    options: { data: SocketData; headers?: Record<string, string> },
  ): boolean;
}

interface SocketData {
  readonly listener: SocketListener;
  opened: boolean;
}

export interface BunSocket {
  readonly data: SocketData;
  /** Returns the number of bytes sent, -1 if they were queued, or 0 if they were dropped. */
  send(data: Message): number;
  close(code: number, reason: string): void;
  getBufferedAmount(): number;
}

/** Returns `undefined` if the handshake is refused or the client has left. */
export function upgradeOnBun(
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
    return server.upgrade(request, { data: { listener, opened: false }, headers })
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

/**
 * Returns the socket's listener, and calls its `open` on the first event of any kind. A user's own
 * `open` handler may call ours late or never, and that must not lose a message.
 */
export function openedListener(socket: BunSocket): SocketListener {
  const { data } = socket;
  if (!data.opened) {
    data.opened = true;
    data.listener.open({
      raw: socket,
      send: (message) => send(socket, message),
      close: (code, reason) => socket.close(code, reason),
    });
  }
  return data.listener;
}

/**
 * Returns `false` if Bun dropped the message. Bun's `closeOnBackpressureLimit` is not enough, as
 * that option is lost when a user wraps our handlers.
 */
function send(socket: BunSocket, data: Message): boolean {
  if (socket.send(data) !== 0) return true;
  // `send` also returns 0 for an empty message that it has sent. That is the case if nothing is
  // queued.
  const size = typeof data === "string" ? data.length : data.byteLength;
  return size === 0 && socket.getBufferedAmount() === 0;
}
