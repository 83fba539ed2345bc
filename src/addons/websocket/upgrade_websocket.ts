import type { Context } from "../../context/types.ts";
import { isToken } from "../../pattern/methods.ts";
import { named, serverRequestOf } from "../../router/addon_api.ts";
import { expectUpgrades } from "../../runtime/deferred_upgrade.ts";
import { keepReadable } from "../../runtime/request_lifetime.ts";
import { isResponse } from "../../runtime/web_classes.ts";
import { upgrade } from "../../runtime/websocket.ts";
import { attempt } from "../../validation/attempt.ts";
import { checkOptions } from "../../validation/check_options.ts";
import { checkEvents } from "./check_events.ts";
import { createListener, type WSEvents } from "./connection.ts";
import { checkHandshake, upgradeRequired } from "./handshake.ts";

/** Options of {@linkcode upgradeWebSocket}. */
export interface UpgradeWebSocketOptions {
  /**
   * The subprotocols that the route supports, best first. A client that offers only others gets a
   * 400. By default, the first one that the client offers is chosen.
   */
  protocol?: string | readonly string[];
}

/**
 * Returns a handler that upgrades the request to a WebSocket. `createEvents` runs for each upgrade
 * request, after the route's middleware, and returns that socket's callbacks. To refuse the
 * request, it can return a `Response` or throw. A request that does not ask for an upgrade gets a
 * 426.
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
  createEvents: (c: C) => WSEvents | Response | Promise<WSEvents | Response>,
  options?: UpgradeWebSocketOptions,
): (c: C) => Promise<Response>;
export function upgradeWebSocket(
  createEvents: (c: Context) => WSEvents | Response | Promise<WSEvents | Response>,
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
  expectUpgrades();
  const supported = options.protocol === undefined ? undefined : [options.protocol].flat();
  let warned = false;

  return named("upgradeWebSocket", async (c) => {
    if (c.req.method !== "GET" || c.req.header("upgrade")?.toLowerCase() !== "websocket") {
      return upgradeRequired();
    }
    const request = serverRequestOf(c);
    const refusal = checkHandshake(request.headers);
    if (refusal) return refusal;

    const offered = c.req.header("sec-websocket-protocol")?.split(",").map((name) =>
      name.trim()
    ).filter(isToken) ?? [];
    const events = await createEvents(c);
    if (isResponse(events)) {
      return events;
    }
    const warning = checkEvents(events);
    if (warning && !warned) {
      warned = true;
      console.warn(warning);
    }

    // A protocol that the app has set with `c.header` replaces the option.
    const chosen = c.res.headers.get("sec-websocket-protocol");
    const candidates = chosen ? [chosen] : supported ?? offered;
    const protocol = candidates.find((name) =>
      offered.includes(name)
    );
    if (offered.length > 0 && !protocol) {
      return c.text("400 Bad Request: none of the offered subprotocols is supported", 400, {
        "sec-websocket-protocol": [],
      });
    }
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
