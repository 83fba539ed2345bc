import { normalizeHost } from "../pattern/host_pattern.ts";
import { splitUrl } from "./path.ts";

/** The host and port that `request` is for, as sent: `""` if it names none. */
export function authorityOf(request: Request, trustProxy: boolean): string {
  const { headers } = request;
  const forwarded = trustProxy && headers.get("x-forwarded-host")?.split(",")[0]?.trim();
  return forwarded || headers.get("host") || splitUrl(request.url)[0];
}

/** The normalized host in an authority: `""` if there is none, `undefined` if it is malformed. */
export function hostOf(authority: string): string | undefined {
  const colon = authority.lastIndexOf(":");
  const hasPort = colon >= 0 && /^\d*$/.test(authority.slice(colon + 1));
  const name = hasPort ? authority.slice(0, colon) : authority;
  return authority && normalizeHost(name.endsWith(".") ? name.slice(0, -1) : name);
}
