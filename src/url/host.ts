import { DOT, isDigit, normalizeHost } from "../pattern/host_name.ts";
import { splitUrl } from "./path.ts";

const COLON = 0x3a;

/** The host and port that `request` is for, as sent: `""` if it names none. */
export function authorityOf(request: Request, trustProxy: boolean): string {
  const { headers } = request;
  const forwarded = trustProxy && firstForwarded(headers, "x-forwarded-host");
  return forwarded || headers.get("host") || splitUrl(request.url)[0];
}

/** Each proxy may append to a forwarded header. The first value is the one that the client used. */
export function firstForwarded(headers: Headers, name: string): string | undefined {
  return headers.get(name)?.split(",")[0]?.trim();
}

/** The normalized host in an authority: `""` if there is none, `undefined` if it is malformed. */
export function hostOf(authority: string): string | undefined {
  return authority && normalizeHost(nameIn(authority));
}

/** An authority without its port and a final dot. */
export function nameIn(authority: string): string {
  let end = startOfPort(authority);
  if (end > 0 && authority.charCodeAt(end - 1) === DOT) end--;
  return end < authority.length ? authority.slice(0, end) : authority;
}

/** The offset of the colon before the port, or the authority's length if it has no port. */
export function startOfPort(authority: string): number {
  for (let at = authority.length - 1; at >= 0; at--) {
    const code = authority.charCodeAt(at);
    if (code === COLON) return at;
    if (!isDigit(code)) break;
  }
  return authority.length;
}
