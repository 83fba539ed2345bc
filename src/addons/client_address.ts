import type { Context } from "../context/types.ts";
import { urlHost } from "../pattern/host_name.ts";
import { isContext, serverRequestOf, settingsOf } from "../router/addon_api.ts";
import { peerOf } from "../runtime/peer.ts";
import { attempt } from "../validation/attempt.ts";
import { checkOptions, integerFrom } from "../validation/check_options.ts";

/** Options of {@linkcode clientAddress}. */
export interface ClientAddressOptions {
  /**
   * How many of your own proxies a request passes through. The default is 1. Ignored without
   * `trustProxy`.
   */
  proxies?: number;
}

/**
 * Returns the client's IP address, or `undefined` if it is not known. An IPv4 address is always
 * written like `192.0.2.1`, and an IPv6 address in its shortest form.
 *
 * With the router's option `trustProxy`, the address comes from `X-Forwarded-For`. Each proxy
 * appends one entry to that header, so the client is the last entry behind one proxy, and the last
 * but one behind two.
 *
 * `c` may have the type of Hono's context, as it does in the callbacks of Hono's middleware.
 */
export function clientAddress(
  c: { readonly req: { raw: Request } },
  options?: ClientAddressOptions,
): string | undefined;
export function clientAddress(
  value: unknown,
  options: ClientAddressOptions = {},
): string | undefined {
  const c = value as Context;
  attempt("tell the client's address", undefined, () => {
    if (!isContext(c)) throw new TypeError("give the context of a request to a Wayfork router");
    checkOptions(options, { proxies: integerFrom(0) });
  });
  const { proxies = 1 } = options;
  const forwarded = proxies > 0 && settingsOf(c).trustProxy && c.req.header("x-forwarded-for");
  const text = forwarded
    ? forwarded.split(",").at(-proxies)?.trim()
    : peerOf(serverRequestOf(c), c.env);
  return text ? normalize(text) : undefined;
}

/**
 * Removes the port that some proxies add, and the zone that a runtime may add, and unwraps an
 * IPv4-mapped IPv6 address. Returns `undefined` if `text` is not an address.
 */
function normalize(text: string): string | undefined {
  const ipv4 = /^((?:\d{1,3}\.){3}\d{1,3})(?::\d+)?$/.exec(text)?.[1];
  // The URL parser normalizes an address. If it changes an IPv4 address, as it does by reading a
  // leading zero as octal, the address is refused.
  if (ipv4) return urlHost(ipv4) === ipv4 ? ipv4 : undefined;

  const bare = /^\[?([\da-f:.]+)(?:%[\w.-]+)?(?:\](?::\d+)?)?$/i.exec(text.slice(0, 100))?.[1];
  const ipv6 = bare && urlHost(`[${bare}]`)?.slice(1, -1);
  const mapped = /^::ffff:([\da-f]+):([\da-f]+)$/.exec(ipv6 ?? "");
  if (!mapped) return ipv6;
  const groups = mapped.slice(1).map((hex) => parseInt(hex, 16));
  return groups.flatMap((group) => [group >> 8, group & 255]).join(".");
}
