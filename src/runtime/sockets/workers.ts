import type { ExecutionContext } from "../request_lifetime.ts";
import { CONNECTION_LOST, listen, type SocketListener, transportOf } from "./socket.ts";

export type WorkersSocket = WebSocket & { accept(): void };

export function acceptOnWorkers(
  socket: WorkersSocket,
  listener: SocketListener,
  executionCtx: ExecutionContext,
): void {
  listen(socket, listener);
  socket.accept();
  // Under an early compatibility date, a Worker has to answer the client's close frame itself.
  socket.addEventListener("close", ({ code, reason }) => {
    if (socket.readyState !== socket.CLOSED) closeQuietly(socket, code, reason);
  });

  const { send, close } = transportOf(socket);
  listener.open({
    raw: socket,
    send(data) {
      checkOwner(socket);
      return send(data);
    },
    close(code, reason) {
      checkOwner(socket);
      close(code, reason);
    },
    // An app's own `fetch` may pass on something else as its third argument.
    keepAlive: (work) => executionCtx.waitUntil?.(work),
  });
}

/** Even reading the state throws in any request but the one that opened the socket. */
function checkOwner(socket: WebSocket): void {
  try {
    void socket.readyState;
  } catch (cause) {
    throw new Error(
      "Cannot use a WebSocket that another request opened: on Workers, serve sockets that " +
        "talk to each other from one Durable Object",
      { cause },
    );
  }
}

function closeQuietly(socket: WebSocket, code: number, reason: string): void {
  try {
    // These two codes are for reporting only, and cannot be sent.
    socket.close(code === 1005 || code === CONNECTION_LOST ? 1000 : code, reason);
  } catch {
    // The connection is gone already.
  }
}
