import { type Decode, lossyUtf8 } from "./charset.ts";
import { checkLimit, MAX_FIELDS } from "./form_parts.ts";

const SPACE = 0x20;
const PERCENT = 0x25;
const AMPERSAND = 0x26;
const PLUS = 0x2b;
const DIGIT_0 = 0x30;
const DIGIT_9 = 0x39;
const EQUALS = 0x3d;
const LETTER_A = 0x61;
const LETTER_F = 0x66;
const LOWER_CASE_BIT = 0x20;

/**
 * V8 hashes a longer key by its length alone, so building an object of many such keys takes
 * minutes.
 */
const LONG_NAME = 16_383;
const MAX_LONG_NAMES = 10;

/**
 * Parses `application/x-www-form-urlencoded`. With `decodeTogether`, it first tries to decode all
 * the fields in one call of `decode`, which is faster than a call for each.
 */
export function parseUrlEncoded(
  bytes: Uint8Array,
  decode: Decode,
  decodeTogether?: boolean,
): FormData {
  const [unescaped, ends] = unescapeFields(bytes);
  let texts = decodeTogether ? decode(unescaped).split("\0", ends.length + 2) : [];
  // Decode each name and value separately, also if one contains a zero byte and so was split
  // wrongly.
  if (texts.length !== ends.length + 1) {
    const piece = (i: number): Uint8Array =>
      unescaped.subarray(i > 0 ? ends[i - 1]! + 1 : 0, ends[i]);
    // Names and values alternate.
    const nameOf = (i: number): string => lossyUtf8(piece(i - i % 2).subarray(0, 40));
    texts = ends.map((_, i) => decode(piece(i), () => nameOf(i)));
  }
  const form = new FormData();
  let longNames = 0;
  for (let i = 0; i < ends.length; i += 2) {
    if (texts[i]!.length > LONG_NAME) longNames++;
    checkLimit(longNames, MAX_LONG_NAMES, "very long names");
    form.append(texts[i]!, texts[i + 1]!);
  }
  return form;
}

/**
 * Percent-decodes a form into one buffer, in which names and values alternate. Each is followed by
 * a zero byte, and `ends` has the indexes of those bytes.
 */
export function unescapeFields(bytes: Uint8Array): [unescaped: Uint8Array, ends: number[]] {
  const { length } = bytes;
  // A field without "=" grows by a byte.
  const unescaped = new Uint8Array(length + Math.min(length, MAX_FIELDS) + 2);
  const ends: number[] = [];
  let size = 0;
  for (let i = 0; i < length; i++) {
    if (bytes[i] === AMPERSAND) continue;
    checkLimit(ends.length / 2 + 1, MAX_FIELDS, "fields");
    let inName = true;
    for (; i < length; i++) {
      let byte = bytes[i]!;
      if (byte === AMPERSAND) break;
      if (byte === PERCENT && i + 2 < length) {
        const escaped = hexValue(bytes[i + 1]!) << 4 | hexValue(bytes[i + 2]!);
        if (escaped >= 0) {
          byte = escaped;
          i += 2;
        }
      } else if (byte === PLUS) {
        byte = SPACE;
      } else if (byte === EQUALS && inName) {
        inName = false;
        byte = 0;
        ends.push(size);
      }
      unescaped[size++] = byte;
    }
    if (inName) ends.push(size++);
    ends.push(size++);
  }
  return [unescaped.subarray(0, size), ends];
}

/** The value of a hexadecimal digit, or -1. */
function hexValue(byte: number): number {
  if (byte >= DIGIT_0 && byte <= DIGIT_9) return byte - DIGIT_0;
  const letter = byte | LOWER_CASE_BIT;
  return letter >= LETTER_A && letter <= LETTER_F ? letter - LETTER_A + 10 : -1;
}
