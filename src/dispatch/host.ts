import { normalizeHost } from "../pattern/host_pattern.ts";
import { splitUrl } from "./path.ts";

/** The normalized host of `request`: `""` if it names none, `undefined` if it is malformed. */
export function hostOf(request: Request, trustProxy: boolean): string | undefined {
  const { headers } = request;
  const forwarded = trustProxy && headers.get("x-forwarded-host")?.split(",")[0]?.trim();
  const sent = forwarded || headers.get("host") || splitUrl(request.url)[0];
  return sent && normalizeHost(sent.replace(/\.?(:\d*)?$/, ""));
}
