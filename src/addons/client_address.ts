import type { Context } from "../context/types.ts";
import { urlHost } from "../pattern/host_name.ts";
import { isContext, serverRequestOf, settingsOf } from "../router/addon_api.ts";
import { peerOf } from "../runtime/peer.ts";
import { attempt } from "../validation/attempt.ts";
import { checkOptions, integerFrom } from "../validation/check_options.ts";

/** Options of {@linkcode clientAddress}. */
export interface ClientAddressOptions {
  /** How many of your own proxies a request passes, by default 1. It needs `trustProxy`. */
  proxies?: number;
}

/**
 * The client's IP address, or `undefined` if it is not known. With the option `trustProxy`, it is the
 * entry of `X-Forwarded-For` that your outermost proxy added: counted from the end, one for each.
 * `c` may be typed as Hono's, as it is in the callbacks of Hono's middleware.
 *
 * An IPv4 address is always spelt like `192.0.2.1`, and an IPv6 address in its shortest form.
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
