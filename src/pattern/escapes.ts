/**
 * Decodes a path, or a pattern's text, to its canonical spelling. `%2F` stays escaped so that it
 * cannot split a segment, and `%25` stays so that nothing is decoded twice. Returns `undefined` for
 * a malformed escape.
 */
export function decodeCanonical(text: string): string | undefined {
  if (!text.includes("%")) return text;
  try {
    return decodeURIComponent(text.replace(/%(2[5f])/gi, (_, hex) => `%25${hex.toUpperCase()}`));
  } catch {
    return undefined;
  }
}

/** Finishes decoding the canonical text of a capture. */
export function decodeCapture(text: string): string {
  if (!text.includes("%")) return text;
  return text.replace(/%2[5F]/g, (escape) => escape === "%25" ? "%" : "/");
}

/**
 * Finishes decoding a wildcard's value. `%2F` stays escaped, because a decoded slash would look
 * like a separator that the guards never saw.
 */
export function decodeWildcard(text: string): string {
  return text.includes("%") ? text.replaceAll("%25", "%") : text;
}

/**
 * For each character of a canonical path, the text that Hono would match in its place. That is the
 * escape that the client sent for a reserved character, such as `%40` for `@`, and otherwise the
 * character itself. A guard's regex is tried on this spelling too, so that a guard which was written
 * for Hono cannot be skipped with an escape.
 */
export type SentPath = readonly string[];

/** How the client spelled the canonical `text` at offset `start`, if that is where `text` came from. */
export function sentText(
  sent: SentPath | undefined,
  start: number,
  text: string,
): string | undefined {
  const spelled = sent?.slice(start, start + text.length).join("");
  // Guards are also matched against paths that were not sent, such as that of an index file.
  return spelled !== undefined && decodeCanonical(spelled) === text ? spelled : undefined;
}

/** Whether a `SentPath` can spell the canonical `text` differently from its decoded value. */
export function hasReservedCharacter(text: string): boolean {
  return /[#$%&+,:;=?@]/.test(text);
}
