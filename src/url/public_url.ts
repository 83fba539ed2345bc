/** The URL that the client requested, parts of which a proxy or a mount may hide. */
import { mountOf } from "../runtime/request_record.ts";
import { authorityOf, firstForwarded, hostOf, startOfPort } from "./host.ts";
import { forwardedPrefix } from "./location.ts";

export interface PublicUrl {
  readonly scheme: "http" | "https";
  /** Normalized, and `""` if the request names none. */
  readonly host: string;
  /** Includes the colon. `""` for the scheme's default port. */
  readonly port: string;
  /** What a proxy and mounts have removed from the start of the path. */
  readonly prefix: string;
}

const DEFAULT_PORTS = { http: 80, https: 443 };
const MAX_PORT = 65_535;

/** Returns `undefined` if the request's host or port is malformed. */
export function publicUrlOf(request: Request, trustProxy: boolean): PublicUrl | undefined {
  const mount = mountOf(request);
  const isTrusted = trustProxy || (mount?.trustsProxy ?? false);
  const scheme = schemeOf(request, isTrusted);
  // A mount has already copied the trusted host into `Host`.
  const authority = authorityOf(request, trustProxy);
  const host = hostOf(authority);
  const port = Number(authority.slice(startOfPort(authority) + 1) || DEFAULT_PORTS[scheme]);
  if (host === undefined || port > MAX_PORT) return undefined;
  return {
    scheme,
    host,
    port: port === DEFAULT_PORTS[scheme] ? "" : `:${port}`,
    prefix: (isTrusted ? forwardedPrefix(request) : "") + (mount?.path ?? ""),
  };
}

function schemeOf({ url, headers }: Request, isTrusted: boolean): PublicUrl["scheme"] {
  const forwarded = isTrusted &&
    firstForwarded(headers, "x-forwarded-proto")?.toLowerCase();
  if (forwarded === "http" || forwarded === "https") return forwarded;
  return url.startsWith("https:") ? "https" : "http";
}
