import { HTTPException } from "../http_exception.ts";

/**
 * Reads a body of at most `limit` bytes, or throws a 413. With `trustLength`, a Content-Length
 * decides before anything is read: a server never hands over more than that header says.
 */
export function readBytes(
  request: Request,
  limit: number,
  trustLength: boolean,
): Promise<ArrayBuffer> {
  const { headers } = request;
  const length = trustLength && headers.get("content-length");
  if (length && +length > limit) return Promise.reject(tooLarge(limit));
  if (!length || !(+length >= 0) || headers.get("transfer-encoding")) {
    return readCounting(request, limit);
  }
  // A request that was made in code may carry any length.
  return request.arrayBuffer().then((buffer) => {
    if (buffer.byteLength > limit) throw tooLarge(limit);
    return buffer;
  });
}

async function readCounting(request: Request, limit: number): Promise<ArrayBuffer> {
  // Without a body this is empty, and with a used one it is the runtime's own error.
  if (request.bodyUsed || !request.body) return request.arrayBuffer();
  const reader = request.body.getReader();
  // One growing buffer, since a list of one-byte chunks would take a hundred times their size.
  let bytes = new Uint8Array();
  let size = 0;
  for (let next; !(next = await reader.read()).done;) {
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
