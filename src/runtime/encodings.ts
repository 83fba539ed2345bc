/** Works around a runtime's own handling of compression. */
import { IS_WORKER } from "./identity.ts";

/**
 * A Worker compresses any body that has a `Content-Encoding`. If that would happen to `response`,
 * this returns the init option which says that the body is encoded already.
 */
export function alreadyEncodedInit(response: Response): object | undefined {
  const wouldEncode = IS_WORKER && response.headers.has("content-encoding");
  return wouldEncode ? { encodeBody: "manual" } : undefined;
}

/**
 * The `Accept-Encoding` that the client sent. Cloudflare replaces the header, and keeps it in `cf`.
 */
export function acceptEncodingOf(request: Request): string {
  const { cf } = request as Request & { cf?: { clientAcceptEncoding?: string } };
  return cf?.clientAcceptEncoding ?? request.headers.get("accept-encoding") ?? "";
}
