/** Normalizes host names, in the same way for requests and patterns. */

/** The longest label that DNS allows (RFC 1035, 2.3.4). */
export const MAX_LABEL = 63;

export const DOT = 0x2e;
const DASH = 0x2d;
const UNDERSCORE = 0x5f;

/** Returns a host name in lower case, or an IPv6 address in its shortest form, if `text` is either. */
export function normalizeHost(text: string): string | undefined {
  if (isNormalName(text)) return text;
  // `toLowerCase` would also turn the Kelvin sign into a "k".
  const lower = text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
  return isNormalName(lower) ? lower : normalizeIpv6(text);
}

function isNormalName(text: string): boolean {
  let start = startOfNormalLabel(text, text.length);
  while (start > 0) start = startOfNormalLabel(text, start - 1);
  return start === 0;
}

/** The offset of the label that ends at `end`, or -1 if it is malformed or not in lower case. */
export function startOfNormalLabel(host: string, end: number): number {
  let start = end;
  for (; start > 0; start--) {
    const code = host.charCodeAt(start - 1);
    if (code === DOT) break;
    if (!isLowerCase(code) && !isDigit(code) && code !== DASH && code !== UNDERSCORE) return -1;
  }
  return start < end && end - start <= MAX_LABEL ? start : -1;
}

function normalizeIpv6(text: string): string | undefined {
  return /^\[[\da-f:.]+\]$/i.test(text) ? urlHost(text) : undefined;
}

/** Returns `text` as the `hostname` of a URL, or `undefined` if it is not a valid host. */
export function urlHost(text: string): string | undefined {
  try {
    return new URL(`http://${text}`).hostname;
  } catch {
    return undefined;
  }
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function isLowerCase(code: number): boolean {
  return code >= 0x61 && code <= 0x7a;
}
