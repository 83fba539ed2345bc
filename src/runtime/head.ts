import { responseLike } from "./copy.ts";
import { IS_BUN, IS_DENO, isBunBefore } from "./identity.ts";

/** Adapts `response` to a HEAD request. `env` is the second argument of `fetch`. */
export function forHead(response: Response, env: unknown): Response | Promise<Response> {
  // Bun's server drops the body itself, and needs it to send a string's type and length.
  // But Bun 1.3 never cancels a stream, so there the body is dropped here, as on Deno.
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

  // Deno sends the body over HTTP/2, and a handler cannot tell the protocol. With a null body, it
  // sends "Content-Length: 0". So we set the true length if we know it. Otherwise we use an empty
  // stream, for which Deno sends no length.
  return immediateLength(reader).then((length) => {
    const head = without(length ? null : new Blob().stream());
    if (length) head.headers.set("content-length", `${length}`);
    return head;
  });
}

/**
 * The length of a body that is available at once as a single chunk, as a string is. Otherwise 0. An
 * empty body counts as unknown, since it may be an inner router's stand-in for a stream.
 */
function immediateLength(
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
