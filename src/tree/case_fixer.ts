import { capture } from "../pattern/capture.ts";
import { splitFields } from "../pattern/fields.ts";
import { FIELDS, isWildcard, LITERAL, type Segment } from "../pattern/segment.ts";
import type { Variant } from "../pattern/variant.ts";
import type { Entry } from "./entry.ts";
import { Table } from "./table.ts";

/** Finds the spelling under which a table matches a path that has the wrong letter case. */
export class CaseFixer {
  readonly #table: Table<Entry>;
  /** The table's variants with their literal text in lower case. Each points to its original. */
  readonly #folded = new Table<Entry & { readonly original: Variant }>();

  constructor(table: Table<Entry>) {
    this.#table = table;
  }

  /** Returns `path` with its literal text in the case of the best route. Params keep their case. */
  fix(method: string, path: string): string | undefined {
    const { entries } = this.#table;
    for (const { method, variant } of entries.slice(this.#folded.entries.length)) {
      // The checks run later, because they have to see the params in their original case.
      const folded = { ...variant, segments: variant.segments.map(fold), needsCheck: false };
      this.#folded.add({ method, variant: folded, order: 0, original: variant });
    }
    for (const { original: variant } of this.#folded.findAll(method, path.toLowerCase())) {
      const fixed = respell(variant.segments, path);
      if (capture(variant, fixed)) return fixed;
    }
    return undefined;
  }
}

function fold(segment: Segment): Segment {
  return { ...segment, texts: segment.texts.map((text) => text.toLowerCase()) };
}

function respell(segments: readonly Segment[], path: string): string {
  const parts = path.split("/");
  let at = 1;
  for (const segment of segments) {
    if (segment.rank === LITERAL) parts[at] = segment.texts[0]!;
    else if (segment.rank > FIELDS) parts[at] = respellFields(segment, parts[at]!);
    at += isWildcard(segment) ? parts.length - segments.length : 1;
  }
  return parts.join("/");
}

function respellFields(segment: Segment, text: string): string {
  const lower = text.toLowerCase();
  const captures = segment.captures.map((capture) => ({ ...capture, test: undefined }));
  // The offsets are only valid for `text` if lower-casing kept its length. Only "İ" changes it.
  const fields = lower.length === text.length && splitFields({ ...fold(segment), captures }, lower);
  if (!fields) return text;
  return segment.texts.reduce((fixed, after, i) =>
    fixed + text.slice(fixed.length, fixed.length + fields[i - 1]!.length) + after
  );
}
