/** In a mask, this replaces a character that has no meaning in the pattern grammar. */
const HIDDEN = "~";

/**
 * Returns `text` with its escaped characters and the contents of its outer braces hidden. Offsets
 * stay the same. So a search of the mask for `/`, `@` or a space never finds one inside a regex.
 */
export function maskOf(text: string): string {
  // Nearly every pattern has only plain fields, which hold nothing to hide. Returning early saves a
  // tenth of the start-up time.
  if (!/\\|\{(?!\w*\})/.test(text)) return text;

  let mask = "";
  let depth = 0;
  let inClass = false;
  for (let i = 0; i < text.length; i++) {
    const char = text[i];
    if (char === "\\") {
      mask += ++i < text.length ? HIDDEN + HIDDEN : HIDDEN;
      continue;
    }
    if (depth > 0 && (char === "[" || char === "]")) inClass = char === "[";
    if (!inClass && char === "}" && depth > 0) depth--;
    mask += depth > 0 ? HIDDEN : char;
    if (!inClass && char === "{") depth++;
  }
  if (depth > 0) throw new SyntaxError(`a brace is not closed, add "}" or write "\\{"`);
  return mask;
}

/** Splits outside braces only, because a check's argument or a regex may contain the separator. */
export function splitOutsideBraces(text: string, separator: string): string[] {
  let start = 0;
  return maskOf(text).split(separator).map(({ length }) => {
    const part = text.slice(start, start + length);
    start += length + 1;
    return part;
  });
}
