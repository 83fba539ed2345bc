import { listen, type SocketListener, transportOf } from "./socket.ts";

export interface DenoApi {
  upgradeWebSocket(request: Request, options: { protocol?: string }): Upgraded;
}

interface Upgraded {
  socket: WebSocket;
  response: Response;
}

/**
 * Returns a function that upgrades `request`. The function returns `undefined` if the handshake is
 * refused or the client has left.
 */
export function prepareOnDeno(
  Deno: DenoApi,
  request: Request,
  protocol: string | undefined,
  listener: SocketListener,
): () => Response | undefined {
  // Upgrading for a client that has left leaks its descriptor. Only the signal shows that the
  // client has left, and not until a microtask after the signal is first read.
  const { signal } = request;

  return () => {
    if (signal.aborted) return undefined;
    const upgraded = tryUpgrade(Deno, request, protocol);
    if (!upgraded) return undefined;
    const { socket, response } = upgraded;
    listen(socket, listener);
    socket.addEventListener("open", () => listener.open(transportOf(socket)));
    return response;
  };
}

function tryUpgrade(
  Deno: DenoApi,
  request: Request,
  protocol: string | undefined,
): Upgraded | undefined {
  try {
    // Deno reads each header from the connection on demand, until all of them are read, as they are
    // here.
    const headers = new Headers(request.headers);
    if (protocol) {
      // Deno's option refuses an offer without a space after each comma, such as `v1,v2`, and up to
      // 2.5.4 the response's headers are immutable. So Deno is shown an offer of the chosen one
      // alone.
      headers.set("sec-websocket-protocol", protocol);
      Object.defineProperty(request, "headers", { value: headers, configurable: true });
    }
    return Deno.upgradeWebSocket(request, { protocol });
  } catch {
    return undefined;
  } finally {
    Reflect.deleteProperty(request, "headers");
  }
}
