import { isDisconnect, wasCancelled } from "../../runtime/disconnect.ts";
import { badRequest, HTTPException } from "../http_exception.ts";

/**
 * Reads a body of at most `limit` bytes, or throws a 413.
 *
 * A server never delivers more bytes than Content-Length says, so that header can be checked before
 * anything is read. If there is none, or if middleware has `replaced` the request, the bytes are
 * counted as they arrive.
 */
export function readBytes(
  request: Request,
  limit: number,
  replaced: boolean,
): Promise<ArrayBuffer> {
  const length = replaced ? NaN : declaredLength(request.headers);
  if (length > limit) return Promise.reject(tooLarge(limit));
  return (length >= 0 ? request.arrayBuffer() : readCounting(request, limit)).then((buffer) => {
    // A request that was constructed in code may have a wrong Content-Length.
    if (buffer.byteLength > limit) throw tooLarge(limit);
    if (buffer.byteLength < length && wasCancelled(request)) throw cutShort();
    return buffer;
  }, (error) => {
    // Pass on the errors that the app caused: the TypeError of a body that was already used, and an
    // error from a stream that middleware made, which that middleware may want to catch.
    const fromApp = replaced || error instanceof TypeError || error instanceof HTTPException;
    throw fromApp && !isDisconnect(error) ? error : cutShort(error);
  });
}

/**
 * The Content-Length, or `NaN` if there is none. It is ignored for a chunked body, because up to
 * version 2.7, Deno delivers such a body in full, whatever that header says.
 */
function declaredLength(headers: Headers): number {
  const length = headers.get("content-length");
  return length && headers.get("transfer-encoding") === null ? Number(length) : NaN;
}

async function readCounting(request: Request, limit: number): Promise<ArrayBuffer> {
  // Let the runtime return an empty buffer for no body, and throw its own error for a used one.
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
