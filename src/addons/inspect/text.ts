/** What the reports share: the names of functions, and aligned text. */

export function nameOf(handler: { readonly name: string }): string {
  return handler.name || "(anonymous)";
}

/** Formats rows as lines with aligned columns. A column that is empty in every row is left out. */
export function align(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, i) => widths[i] = Math.max(widths[i] ?? 0, width(cell)));
  }
  return rows.map((row) =>
    row.map((cell, i) => widths[i] ? cell + " ".repeat(widths[i] - width(cell) + 2) : "")
      .join("").trimEnd()
  );
}

/** The width in a terminal: 0 for a combining mark, and 2 for East Asian characters and emoji. */
function width(text: string): number {
  const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;
  return [...text.replace(/\p{Mn}/gu, "").replace(wide, "..")].length;
}
