import { CONNECTION_LOST, type RawSocket, type SocketListener } from "../../runtime/websocket.ts";

/** The socket that each callback gets. */
export interface WSContext {
  /** Sends a text or binary message. Once the socket is closing, it does nothing. */
  send(data: string | ArrayBuffer | ArrayBufferView): void;
  /** Closes the socket, by default with the code 1000. */
  close(code?: number, reason?: string): void;
  /** 1 while it is open, 2 while it is closing, and 3 once it is closed. */
  readonly readyState: 0 | 1 | 2 | 3;
  /** The subprotocol that was chosen, or `null`. */
  readonly protocol: string | null;
  /** The runtime's own socket. */
  readonly raw: unknown;
}

/** What to do on a socket. A callback may be async. If one throws, the socket closes with 1011. */
export interface WSEvents {
  /** The socket is ready. */
  onOpen?(event: Event, socket: WSContext): unknown;
  /** A message has arrived. Binary data is an `ArrayBuffer`. */
  onMessage?(
    event: Omit<MessageEvent, "data"> & { readonly data: string | ArrayBuffer },
    socket: WSContext,
  ): unknown;
  /** The socket has closed, for whatever reason. It is called exactly once. */
  onClose?(
    event: Event & { code: number; reason: string; wasClean: boolean },
    socket: WSContext,
  ): unknown;
  /** The connection was lost, or `onOpen` or `onMessage` threw. `onClose` follows. */
  onError?(event: Event & { error: unknown }, socket: WSContext): unknown;
}

/** Gives a user's callbacks the same events on every runtime. */
export function createListener(events: WSEvents, protocol: string | null): SocketListener {
  let raw: RawSocket | undefined;
  let state: WSContext["readyState"] = 0;
  /** What our own `close` sent. Runtimes differ in whether they report that or the client's echo. */
  let sent: { code: number; reason: string } | undefined;

  const socket: WSContext = {
    protocol,
    get raw() {
      return raw;
    },
    get readyState() {
      return state;
    },
    send(data) {
      if (typeof data !== "string" && !(data instanceof ArrayBuffer) && !ArrayBuffer.isView(data)) {
        throw new TypeError(
          "Cannot send this message: give a string, an ArrayBuffer or a typed array",
        );
      }
      if (state === 1) raw!.send(data);
    },
    close(code = 1000, reason = "") {
      checkClose(code, reason);
      if (state !== 1) return;
      state = 2;
      sent = { code, reason };
      raw!.close(code, reason);
    },
  };

  const report = (error: unknown): void =>
    call(
      () => events.onError?.(Object.assign(new Event("error"), { error }), socket),
      console.error,
    );
  const fail = (error: unknown): void => {
    console.error(error);
    if (state !== 1) return;
    report(error);
    socket.close(1011);
  };

  return {
    open(own) {
      raw = own;
      state = 1;
      call(() => events.onOpen?.(new Event("open"), socket), fail);
    },
    message(data) {
      if (state === 1) {
        call(() => events.onMessage?.(new MessageEvent("message", { data }), socket), fail);
      }
    },
    close(code, reason) {
      if (state === 3) return;
      state = 3;
      const wasClean = sent !== undefined || code !== CONNECTION_LOST;
      if (!wasClean) report(new Error("The WebSocket's connection was lost"));
      const event = Object.assign(
        new Event("close"),
        sent ?? { code, reason: wasClean ? reason : "" },
        { wasClean },
      );
      call(() => events.onClose?.(event, socket), console.error);
    },
  };
}

function call(callback: () => unknown, failed: (error: unknown) => void): void {
  try {
    const result = callback();
    if (result) Promise.resolve(result).catch(failed);
  } catch (error) {
    failed(error);
  }
}

/** By RFC 6455. Each runtime would refuse or change other values in its own way. */
function checkClose(code: number, reason: string): void {
  if (!/^(100[0-37-9]|101[0-4]|[34]\d{3})$/.test(`${code}`)) {
    throw new RangeError(`Cannot close with the code ${code}: give 1000, or one from 4000 to 4999`);
  }
  if (new TextEncoder().encode(reason).length > 123) {
    throw new RangeError("Cannot close with this reason: it may have 123 bytes at most");
  }
}
