/** Where a runtime takes part in the compression of a response. */
import { IS_WORKER } from "./identity.ts";

/**
 * A Worker compresses any body that has a `Content-Encoding`. If that would happen to `response`,
 * this gives what to put in its init to say that the body is encoded already.
 */
export function alreadyEncodedInit(response: Response): object | undefined {
  const wouldEncode = IS_WORKER && response.headers.has("content-encoding");
  return wouldEncode ? { encodeBody: "manual" } : undefined;
}

/** The `Accept-Encoding` that the client sent. Cloudflare replaces the header, and keeps it in `cf`. */
export function acceptEncodingOf(request: Request): string {
  const { cf } = request as Request & { cf?: { clientAcceptEncoding?: string } };
  return cf?.clientAcceptEncoding ?? request.headers.get("accept-encoding") ?? "";
}
