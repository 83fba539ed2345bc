import { isDisconnect, wasCancelled } from "../../runtime/disconnect.ts";
import { badRequest, HTTPException } from "../http_exception.ts";

/**
 * Reads a body of at most `limit` bytes, or throws a 413. Unless middleware `replaced` the request,
 * a Content-Length decides before anything is read: a server never hands over more than that.
 */
export function readBytes(
  request: Request,
  limit: number,
  replaced: boolean,
): Promise<ArrayBuffer> {
  const length = replaced ? NaN : declaredLength(request.headers);
  if (length > limit) return Promise.reject(tooLarge(limit));
  return (length >= 0 ? request.arrayBuffer() : readCounting(request, limit)).then((buffer) => {
    // A request that was made in code may carry any length.
    if (buffer.byteLength > limit) throw tooLarge(limit);
    if (buffer.byteLength < length && wasCancelled(request)) throw cutShort();
    return buffer;
  }, (error) => {
    // A used body gives a TypeError, and middleware may look for its own stream's error.
    const fromApp = replaced || error instanceof TypeError || error instanceof HTTPException;
    throw fromApp && !isDisconnect(error) ? error : cutShort(error);
  });
}

/** `NaN` if there is none. Up to 2.7, Deno hands over a chunked body with any Content-Length. */
function declaredLength(headers: Headers): number {
  const length = headers.get("content-length");
  return length && headers.get("transfer-encoding") === null ? Number(length) : NaN;
}

async function readCounting(request: Request, limit: number): Promise<ArrayBuffer> {
  // Without a body this is empty, and with a used one it is the runtime's own error.
  if (request.bodyUsed || !request.body) return request.arrayBuffer();
  const reader = request.body.getReader();
  // One growing buffer, since a list of one-byte chunks would take a hundred times their size.
  let bytes = new Uint8Array();
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    const end = size + next.value.length;
    if (end > limit) {
      reader.cancel().catch(() => {});
      throw tooLarge(limit);
    }
    if (end > bytes.length) {
      const larger = new Uint8Array(Math.min(Math.max(end, 2 * size), limit));
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(next.value, size);
    size = end;
  }
  return size === bytes.length ? bytes.buffer : bytes.buffer.slice(0, size);
}

function tooLarge(limit: number): HTTPException {
  return new HTTPException(413, { message: `The request body is larger than ${limit} bytes` });
}

function cutShort(cause?: unknown): HTTPException {
  return badRequest("The request body was cut short", cause);
}
