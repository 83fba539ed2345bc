/** Text in which not every `%` need start a valid escape. */

/** The escapes of one character in UTF-8, so that a malformed one spoils no neighbour. Or else a `%`. */
const CHARACTER =
  /%[0-7][\da-f]|%([cd][\da-f]|e[\da-f]%[89ab][\da-f]|f[0-4](%[89ab][\da-f]){2})%[89ab][\da-f]|%/gi;

/** Decodes the valid escapes of `text`, and leaves the rest as it is. */
export function decodeLeniently(text: string): string {
  return text.replace(CHARACTER, (escapes) => tryDecode(escapes) ?? escapes);
}

/** Writes each `%` that is not part of a valid escape as `%25`. Decoded once, it is itself again. */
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
