/** What the sockets of all runtimes have in common. */

export type Message = string | ArrayBuffer | ArrayBufferView;

/** An open socket, with the same behaviour on every runtime. */
export interface Transport {
  /** The runtime's own socket. */
  readonly raw: unknown;
  /**
   * Returns `false` if the runtime dropped the message. Throws if the caller may not use the
   * socket.
   */
  send(data: Message): boolean;
  /** Throws if the caller may not use the socket. */
  close(code: number, reason: string): void;
  /** Lets `work` finish on a runtime that would stop it when the socket closes. */
  keepAlive?(work: Promise<unknown>): void;
}

/** The events of a socket. `close` may be called more than once. */
export interface SocketListener {
  open(transport: Transport): void;
  message(data: string | ArrayBuffer): void;
  close(code: number, reason: string): void;
  /** Middleware has refused the request, too late to stop the upgrade. */
  cancel(): void;
}

/** The close code of a connection that was lost without a close frame. */
export const CONNECTION_LOST = 1006;

/** Passes on the messages and the end of a standard `WebSocket`. */
export function listen(socket: WebSocket, listener: SocketListener): void {
  socket.binaryType = "arraybuffer";
  socket.addEventListener("message", ({ data }) => listener.message(data));
  socket.addEventListener(
    "close",
    ({ code, reason }) => listener.close(code || CONNECTION_LOST, reason),
  );
  socket.addEventListener("error", () => listener.close(CONNECTION_LOST, ""));
}

/** The transport of a standard `WebSocket`, which queues without a limit and so drops nothing. */
export function transportOf(socket: WebSocket): Transport {
  return {
    raw: socket,
    send(data) {
      // The runtime may know of the end before its close event has told us.
      if (socket.readyState === socket.OPEN) socket.send(data as string | ArrayBuffer);
      return true;
    },
    close: (code, reason) => socket.close(code, reason),
  };
}
