import {
  CONNECTION_LOST,
  type SocketListener,
  type Transport,
} from "../../runtime/sockets/socket.ts";

/** The socket, which each callback gets as its second argument. */
export interface WSContext {
  /**
   * Sends a text or binary message. Once the socket is closing, it does nothing. If the message
   * cannot be sent, `onError` is called and the socket closes with 1011.
   */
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

/**
 * The callbacks of one socket. A callback may be async, but the next one does not wait for it. If
 * one throws, the socket closes with 1011.
 */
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
  /**
   * The connection was lost, a message could not be sent, or a callback threw. `onClose` follows.
   */
  onError?(event: Event & { error: unknown }, socket: WSContext): unknown;
}

// The values of `readyState`.
const CONNECTING = 0;
const OPEN = 1;
const CLOSING = 2;
const CLOSED = 3;

// Close codes.
const POLICY_VIOLATION = 1008;
const INTERNAL_ERROR = 1011;

/** Adapts a runtime's socket, so that the app's callbacks get the same events on every runtime. */
export function createListener(events: WSEvents, protocol: string | null): SocketListener {
  let transport: Transport | undefined;
  let state: WSContext["readyState"] = CONNECTING;
  /**
   * Set if we closed first. Some runtimes report our code and reason, and others the client's
   * reply.
   */
  let sentClose: { code: number; reason: string } | undefined;
  let isCancelled = false;
  let scheduleClose: (error: unknown) => void;

  const socket: WSContext = {
    protocol,
    get raw() {
      return transport?.raw;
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
      if (state !== OPEN) return;
      const wasSent = failIfThrows(() => transport!.send(data));
      if (!wasSent) {
        fail(new Error("Cannot send on a WebSocket: its client has left, or reads too slowly"));
      }
    },
    close(code = 1000, reason = "") {
      checkClose(code, reason);
      if (state === OPEN) failIfThrows(() => sendClose(code, reason));
    },
  };

  function sendClose(code: number, reason: string): void {
    state = CLOSING;
    sentClose = { code, reason };
    transport!.close(code, reason);
  }

  /**
   * Stops all sending at once, so that the client gets no message after one that was lost.
   * `closeAfterFailure` then runs in a microtask.
   */
  function fail(error: unknown): void {
    if (state === CLOSED) return;
    state = CLOSING;
    scheduleClose(error);
  }

  /** The transport throws only if the caller may not use this socket, so the error is rethrown. */
  function failIfThrows<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      fail(error);
      throw error;
    }
  }

  function closeAfterFailure(error: unknown): void {
    if (state === CLOSED) return;
    console.error(error);
    callOnError(error);
    sendClose(INTERNAL_ERROR, "");
  }

  function callbackFailed(error: unknown): void {
    console.error(error);
    if (state !== OPEN) return;
    callOnError(error);
    socket.close(INTERNAL_ERROR);
  }

  function callOnError(error: unknown): void {
    const event = Object.assign(new Event("error"), { error });
    callSafely(() => events.onError?.(event, socket), console.error);
  }

  function callSafely(callback: () => unknown, onFailure: (error: unknown) => void): void {
    try {
      const result = callback();
      if (!result) return;
      const work = Promise.resolve(result).catch(onFailure);
      transport?.keepAlive?.(work);
    } catch (error) {
      onFailure(error);
    }
  }

  return {
    open(opened) {
      transport = opened;
      state = OPEN;
      // A failure is handled through this promise, for two reasons. No callback then runs in the
      // middle of a loop that sends to many sockets. And on Workers, it continues in the request
      // that opened the socket, which is the only one that may close it.
      const failure = new Promise((resolve) => {
        scheduleClose = resolve;
      });
      failure.then(closeAfterFailure).catch(console.error);
      if (isCancelled) socket.close(POLICY_VIOLATION);
      else callSafely(() => events.onOpen?.(new Event("open"), socket), callbackFailed);
    },
    cancel() {
      isCancelled = true;
      socket.close(POLICY_VIOLATION);
    },
    message(data) {
      if (state === OPEN) {
        callSafely(
          () => events.onMessage?.(new MessageEvent("message", { data }), socket),
          callbackFailed,
        );
      }
    },
    close(code, reason) {
      if (state === CLOSED) return;
      state = CLOSED;
      const wasClean = sentClose !== undefined || code !== CONNECTION_LOST;
      if (!wasClean) callOnError(new Error("The WebSocket's connection was lost"));
      const event = Object.assign(
        new Event("close"),
        sentClose ?? { code, reason: wasClean ? reason : "" },
        { wasClean },
      );
      callSafely(() => events.onClose?.(event, socket), console.error);
    },
  };
}

/**
 * Throws for what RFC 6455 does not allow. Each runtime would refuse or change it in its own way.
 */
function checkClose(code: number, reason: string): void {
  if (!/^(100[0-37-9]|101[0-4]|[34]\d{3})$/.test(`${code}`)) {
    throw new RangeError(`Cannot close with the code ${code}: give 1000, or one from 4000 to 4999`);
  }
  if (new TextEncoder().encode(reason).length > 123) {
    throw new RangeError("Cannot close with this reason: it is longer than 123 bytes");
  }
}
