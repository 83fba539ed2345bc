/** Where a runtime takes part in the compression of a response. */

/** In a response's init, keeps a Worker from compressing a body that has a `Content-Encoding`. */
export const ALREADY_ENCODED: object = { encodeBody: "manual" };

/** The `Accept-Encoding` that the client sent. Cloudflare replaces the header, and keeps it in `cf`. */
export function acceptEncodingOf(request: Request): string {
  const { cf } = request as Request & { cf?: { clientAcceptEncoding?: string } };
  return cf?.clientAcceptEncoding ?? request.headers.get("accept-encoding") ?? "";
}
