import { AMPERSAND, EQUALS } from "../../pattern/char_codes.ts";
import { decoderFor, decodeText, markedCharset } from "./charset.ts";
import { checkFieldCount, unescapeInPlace } from "./form_parts.ts";

/** Reads `application/x-www-form-urlencoded`. */
export function parseUrlEncoded(bytes: Uint8Array, charset: string | undefined): FormData {
  if (markedCharset(bytes) || /^utf-16/i.test(charset ?? "")) {
    // Here the separators may not be single bytes, so the whole text is decoded first.
    return parseUrlEncoded(new TextEncoder().encode(decodeText(bytes, charset)), undefined);
  }
  const decode = decoderFor(charset);
  const form = new FormData();
  bytes = bytes.slice();
  for (let start = 0, count = 0, end; start < bytes.length; start = end + 1) {
    end = bytes.indexOf(AMPERSAND, start);
    if (end < 0) end = bytes.length;
    if (end === start) continue;
    checkFieldCount(++count);
    let equals = start;
    while (equals < end && bytes[equals] !== EQUALS) equals++;
    const [name, value] = [bytes.subarray(start, equals), bytes.subarray(equals + 1, end)];
    form.append(decode(unescapeInPlace(name)), decode(unescapeInPlace(value)));
  }
  return form;
}
