/** What the two kinds of form share. */
import { PERCENT, PLUS, SPACE } from "../../pattern/char_codes.ts";
import { badRequest } from "../http_exception.ts";

/** A field takes hundreds of bytes of heap, and a client can send one in two bytes. */
const MAX_FIELDS = 100_000;

export function malformedForm(): Error {
  return badRequest("Malformed form in request body");
}

/** Throws a 400 if a form has reached too many fields. */
export function checkFieldCount(count: number): void {
  if (count > MAX_FIELDS) throw badRequest(`The form has more than ${MAX_FIELDS} fields`);
}

/** Decodes `%XX` and `+` to the bytes that they stand for, overwriting `bytes`. */
export function unescapeInPlace(bytes: Uint8Array): Uint8Array {
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    let byte = bytes[i]!;
    const escaped = byte === PERCENT ? 16 * hexAt(bytes, i + 1) + hexAt(bytes, i + 2) : NaN;
    if (byte === PLUS) byte = SPACE;
    else if (escaped >= 0) [byte, i] = [escaped, i + 2];
    bytes[length++] = byte;
  }
  return bytes.subarray(0, length);
}

/** The value of a hexadecimal digit, or `NaN`. */
function hexAt(bytes: Uint8Array, at: number): number {
  return parseInt(String.fromCharCode(bytes[at]!), 16);
}
