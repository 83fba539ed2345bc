import { normalizeHost } from "../pattern/host_pattern.ts";
import { splitUrl } from "./path.ts";

/** The normalized host of `request`: `""` if it names none, `undefined` if it is malformed. */
export function hostOf(request: Request, trustProxy: boolean): string | undefined {
  const { headers } = request;
  const forwarded = trustProxy && headers.get("x-forwarded-host")?.split(",")[0]?.trim();
  const sent = forwarded || headers.get("host") || splitUrl(request.url)[0];
  const colon = sent.lastIndexOf(":");
  const name = colon >= 0 && /^\d*$/.test(sent.slice(colon + 1)) ? sent.slice(0, colon) : sent;
  return sent && normalizeHost(name.endsWith(".") ? name.slice(0, -1) : name);
}
