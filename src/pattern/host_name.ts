/** Normalizes host names, in the same way for requests and patterns. */

/** The longest label that DNS allows (RFC 1035, 2.3.4). */
export const MAX_LABEL = 63;

export const DOT = 0x2e;
const DASH = 0x2d;
const UNDERSCORE = 0x5f;

/** Returns a host name in lower case, or an IPv6 address in its shortest form, if `text` is either. */
export function normalizeHost(text: string): string | undefined {
  let hasCapital = false;
  let labelLength = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === DOT && labelLength > 0) {
      labelLength = 0;
      continue;
    }
    if (!isLowerCase(code) && !isDigit(code) && code !== DASH && code !== UNDERSCORE) {
      if (!isCapital(code)) return normalizeIpv6(text);
      hasCapital = true;
    }
    if (++labelLength > MAX_LABEL) return undefined;
  }
  if (labelLength === 0) return undefined;
  return hasCapital ? text.toLowerCase() : text;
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

function isCapital(code: number): boolean {
  return code >= 0x41 && code <= 0x5a;
}
