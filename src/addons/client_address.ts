import type { Context } from "../context/types.ts";
import { urlHost } from "../pattern/host_pattern.ts";
import { serverRequestOf, settingsOf } from "../router/addon_api.ts";
import { peerOf } from "../runtime/peer.ts";

/**
 * The client's IP address, or `undefined` if it is not known. With the option `trustProxy`, it is the
 * last entry of `X-Forwarded-For`, which is the one that your own proxy added.
 *
 * An IPv4 address is always spelt like `192.0.2.1`, and an IPv6 address in its shortest form.
 */
export function clientAddress(c: Context): string | undefined {
  const forwarded = settingsOf(c).trustProxy ? c.req.header("x-forwarded-for") : undefined;
  const text = forwarded
    ? forwarded.slice(forwarded.lastIndexOf(",") + 1).trim()
    : peerOf(serverRequestOf(c), c.env);
  return text ? normalize(text) : undefined;
}

/** Some proxies add a port, and a runtime may add a zone or give IPv4 inside IPv6. */
function normalize(text: string): string | undefined {
  const ipv4 = /^((?:\d{1,3}\.){3}\d{1,3})(?::\d+)?$/.exec(text)?.[1];
  // A URL spells an address in one way. It would read a leading zero as octal, so that is refused.
  if (ipv4) return urlHost(ipv4) === ipv4 ? ipv4 : undefined;

  const inner = /^\[?([\da-f:.]+)(?:%[\w.-]+)?(?:\](?::\d+)?)?$/i.exec(text.slice(0, 100))?.[1];
  const ipv6 = inner && urlHost(`[${inner}]`)?.slice(1, -1);
  const mapped = /^::ffff:([\da-f]+):([\da-f]+)$/.exec(ipv6 ?? "");
  if (!mapped) return ipv6;
  return mapped.slice(1).map((hex) => parseInt(hex, 16)).flatMap((pair) => [pair >> 8, pair & 255])
    .join(".");
}
