/** Tells whether bytes are valid UTF-8, by RFC 3629, without decoding them. */

const ASCII_END = 0x80;
const LAST_CODE_POINT = 0x10ffff;

/** For each length of a sequence, the smallest code point that needs that many bytes. */
const LEAST_CODE_POINT = [0, 0, 0x80, 0x800, 0x10000];

export function isUtf8(bytes: Uint8Array): boolean {
  let at = 0;
  while (at < bytes.length) {
    const length = bytes[at]! < ASCII_END ? 1 : sequenceLength(bytes, at);
    if (length === 0) return false;
    at += length;
  }
  return true;
}

/** The length in bytes of the non-ASCII character at the index `at`, or 0 if it is invalid. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  // The first byte starts with as many one bits as the sequence has bytes.
  const lead = bytes[at]!;
  const length = Math.clz32(~lead << 24);
  if (length < 2 || length > 4 || at + length > bytes.length) return 0;

  let codePoint = lead & (0b0111_1111 >> length);
  for (let i = at + 1; i < at + length; i++) {
    if (!isContinuation(bytes[i]!)) return 0;
    codePoint = (codePoint << 6) | (bytes[i]! & 0b0011_1111);
  }
  const isOverlong = codePoint < LEAST_CODE_POINT[length]!;
  return isOverlong || isSurrogate(codePoint) || codePoint > LAST_CODE_POINT ? 0 : length;
}

function isContinuation(byte: number): boolean {
  return byte >> 6 === 0b10;
}

function isSurrogate(codePoint: number): boolean {
  return codePoint >= 0xd800 && codePoint <= 0xdfff;
}
