import type { Context } from "../../context/types.ts";
import { isToken } from "../../pattern/methods.ts";
import { named, serverRequestOf } from "../../router/addon_api.ts";
import { keepReadable } from "../../runtime/request_lifetime.ts";
import { upgrade } from "../../runtime/websocket.ts";
import { attempt } from "../../validation/attempt.ts";
import { checkOptions, isRecord } from "../../validation/check_options.ts";
import { createListener, type WSEvents } from "./connection.ts";

/** Options of {@linkcode upgradeWebSocket}. */
export interface UpgradeWebSocketOptions {
  /**
   * The subprotocols that the route speaks, best first. A client that offers only others gets 400.
   * By default the client's first is chosen.
   */
  protocol?: string | readonly string[];
}

/**
 * Makes a route's handler that upgrades the request to a WebSocket. `createEvents` runs for each
 * such request after the route's middleware, and may throw to refuse it. Any other request gets 426.
 *
 * @example
 * ```ts
 * import { Router, upgradeWebSocket, websocket } from "wayfork";
 *
 * const app = new Router();
 * app.get("/echo", upgradeWebSocket(() => ({ onMessage: (event, socket) => socket.send(event.data) })));
 *
 * export default { fetch: app.fetch, websocket };
 * ```
 */
export function upgradeWebSocket<C = Context>(
  createEvents: (c: C) => WSEvents | Promise<WSEvents>,
  options?: UpgradeWebSocketOptions,
): (c: C) => Promise<Response>;
export function upgradeWebSocket(
  createEvents: (c: Context) => WSEvents | Promise<WSEvents>,
  options: UpgradeWebSocketOptions = {},
): (c: Context) => Promise<Response> {
  attempt("set up a WebSocket", undefined, () => {
    if (typeof createEvents !== "function") {
      throw new TypeError("give a function that returns the callbacks");
    }
    checkOptions(options, {
      protocol: {
        wanted: `one or more names like "chat.v1"`,
        test: (names) => [names].flat().every(isToken),
      },
    });
  });
  const spoken = options.protocol === undefined ? undefined : [options.protocol].flat();

  return named("upgradeWebSocket", async (c) => {
    if (c.req.method !== "GET" || c.req.header("upgrade")?.toLowerCase() !== "websocket") {
      return upgradeRequired();
    }
    const offered = c.req.header("sec-websocket-protocol")?.split(",").map((name) =>
      name.trim()
    ).filter(isToken) ?? [];
    const events = await createEvents(c);
    if (!isRecord(events)) {
      throw new TypeError(
        "The function given to upgradeWebSocket must return an object of callbacks",
      );
    }

    const chosen = c.res.headers.get("sec-websocket-protocol");
    const protocol = (chosen ? [chosen] : spoken ?? offered).find((name) =>
      offered.includes(name)
    );
    if (offered.length > 0 && !protocol) {
      return c.text("400 Bad Request: none of the offered subprotocols is supported", 400, {
        "sec-websocket-protocol": [],
      });
    }
    const request = serverRequestOf(c);
    keepReadable(request, c.env);
    return upgrade(
      request,
      c.env,
      protocol,
      createListener(events, protocol ?? null),
      upgradeRequired,
    );
  });
}

function upgradeRequired(): Response {
  const headers = {
    "content-type": "text/plain; charset=UTF-8",
    upgrade: "websocket",
    "sec-websocket-version": "13",
  };
  return new Response("426 Upgrade Required", { status: 426, headers });
}
