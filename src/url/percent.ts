/** Percent-decoding for text that may have malformed escapes. */

/**
 * Matches the escapes of one UTF-8 character, or else a lone `%`. Going character by character
 * keeps a malformed escape from spoiling its neighbours.
 */
const CHARACTER =
  /%[0-7][\da-f]|%([cd][\da-f]|e[\da-f]%[89ab][\da-f]|f[0-4](%[89ab][\da-f]){2})%[89ab][\da-f]|%/gi;

/** Decodes the valid escapes of `text`, and leaves the rest as it is. */
export function decodeLeniently(text: string): string {
  return text.replace(CHARACTER, (escapes) => tryDecode(escapes) ?? escapes);
}

/** Replaces each `%` that is not part of a valid escape with `%25`, which decodes back to `%`. */
export function escapeStrays(text: string): string {
  return text.replace(
    CHARACTER,
    (escapes) => tryDecode(escapes) === undefined ? escapes.replaceAll("%", "%25") : escapes,
  );
}

function tryDecode(escapes: string): string | undefined {
  // Throwing is slow, and a client can send thousands of these.
  if (escapes === "%") return undefined;
  try {
    return decodeURIComponent(escapes);
  } catch {
    return undefined;
  }
}
