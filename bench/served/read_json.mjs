const BODY_LIMIT = 1e6;
const decoder = new TextDecoder();

/** For the contenders written by hand, which read bytes and enforce a limit as Wayfork does. */
export const isTooLarge = (request) => Number(request.headers.get("content-length")) > BODY_LIMIT;

/** Returns `undefined` if the bytes are not JSON. */
export function parseJson(bytes) {
  try {
    return JSON.parse(decoder.decode(bytes));
  } catch {
    return undefined;
  }
}
