import { responseLike } from "./copy.ts";
import { IS_BUN, IS_DENO, isBunBefore } from "./identity.ts";

/** `response` as the answer to a HEAD request. `env` is the second argument of `fetch`. */
export function forHead(response: Response, env: unknown): Response | Promise<Response> {
  // Bun's server drops the body itself, and needs it to send a string's type and length.
  // But Bun 1.3 never cancels a stream, so there it is done as on Deno.
  const isBunServer = IS_BUN && "requestIP" in Object(env);
  if (isBunServer && !isBunBefore("1.4.0")) return response;
  if (!response.body) return response;
  const reader = response.body.getReader();
  const without = (body: ReadableStream | null): Response => {
    reader.cancel().catch(() => {});
    return responseLike(response, body);
  };
  const isServer = isBunServer || (IS_DENO && "remoteAddr" in Object(env));
  if (!isServer || response.headers.has("content-length")) return without(null);

  // Deno sends the body over HTTP/2, and a handler cannot tell the protocol. For no body it claims
  // "Content-Length: 0". So the true length is set, or else an empty stream keeps it from claiming one.
  return lengthAtHand(reader).then((length) => {
    const head = without(length ? null : new Blob().stream());
    if (length) head.headers.set("content-length", `${length}`);
    return head;
  });
}

/**
 * The length of a body that is there at once and in one piece, as a string is. Otherwise 0. An empty
 * body counts as unknown, since it may be an inner router's stand-in for a stream.
 */
function lengthAtHand(
  reader: Pick<ReadableStreamDefaultReader<Uint8Array>, "read" | "cancel">,
): Promise<number> {
  return new Promise((done) => {
    setTimeout(() => done(0));
    Promise.all([reader.read(), reader.read()]).then(
      ([first, second]) => done(second.done ? first.value?.byteLength ?? 0 : 0),
      () => done(0),
    );
  });
}
