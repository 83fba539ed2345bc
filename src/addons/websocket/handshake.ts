/**
 * Checks a client's handshake against RFC 6455, because the runtimes differ in what they accept.
 */
import { refuse } from "../../router/addon_api.ts";

/** 16 bytes in Base64. */
const KEY = /^[A-Za-z\d+/]{22}==$/;

/** Returns the response that refuses a wrong version or key, or `undefined` if both are valid. */
export function checkHandshake(headers: Headers): Response | undefined {
  const version = headers.get("sec-websocket-version");
  const key = headers.get("sec-websocket-key");
  // A request that is constructed in code, as for a Durable Object, has only the `Upgrade` header.
  if (version === null && key === null && !headers.has("host")) return undefined;
  if (version !== "13") return upgradeRequired();
  if (KEY.test(key ?? "")) return undefined;
  return refuse({
    status: 400,
    text: "400 Bad Request: Sec-WebSocket-Key must be 16 bytes in Base64",
  });
}

export function upgradeRequired(): Response {
  const response = refuse({ status: 426, text: "426 Upgrade Required" });
  response.headers.set("upgrade", "websocket");
  response.headers.set("sec-websocket-version", "13");
  return response;
}
