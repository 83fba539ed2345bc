import { capture } from "../pattern/capture.ts";
import { splitFields } from "../pattern/fields.ts";
import type { Form } from "../pattern/form.ts";
import { FIELDS, isWildcard, LITERAL, type Segment } from "../pattern/segment.ts";
import type { Entry } from "./entry.ts";
import { Table } from "./table.ts";

/** Finds the spelling under which a table matches a path that has the wrong letter case. */
export class CaseMender {
  readonly #table: Table<Entry>;
  /** The table's forms with their text in lower case, each leading to its original. */
  readonly #folded = new Table<Entry & { readonly original: Form }>();

  constructor(table: Table<Entry>) {
    this.#table = table;
  }

  /** `path` with the best route's literal text in that route's case. Params keep theirs. */
  mend(method: string, path: string): string | undefined {
    const { entries } = this.#table;
    for (const { method, form } of entries.slice(this.#folded.entries.length)) {
      // Not picky: checks have to see the params in their own case, after the mending.
      const folded = { ...form, segments: form.segments.map(fold), picky: false };
      this.#folded.add({ method, form: folded, order: 0, original: form });
    }
    for (const { original: form } of this.#folded.findAll(method, path.toLowerCase())) {
      const mended = respell(form.segments, path);
      if (capture(form, mended)) return mended;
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
  // Offsets carry over only if folding kept the length, which fails for "İ" alone.
  const fields = lower.length === text.length && splitFields({ ...fold(segment), captures }, lower);
  if (!fields) return text;
  return segment.texts.reduce((mended, after, i) =>
    mended + text.slice(mended.length, mended.length + fields[i - 1]!.length) + after
  );
}
