/** Chooses between a file and its compressed copies, by RFC 9110 section 12.5.3. */
import { acceptEncodingOf } from "../../runtime/encodings.ts";
import type { Store, StoredFile } from "./store.ts";

/** If two have the same q-value, the earlier one is sent. */
const COMPRESSIONS = [
  { coding: "br", extension: ".br" },
  { coding: "zstd", extension: ".zst" },
  { coding: "gzip", extension: ".gz" },
] as const;

type Compression = (typeof COMPRESSIONS)[number];

/** `identity` is the plain file. */
export type Coding = Compression["coding"] | "identity";

/**
 * The copy of the file `plain` that suits `request` best. If none is acceptable, the plain file is
 * sent even for `identity;q=0`. The standard allows that instead of a 406.
 */
export async function chooseCoding(
  request: Request,
  store: Store,
  names: readonly string[],
  plain: StoredFile,
): Promise<{ file: StoredFile; coding: Coding }> {
  for (const { coding, extension } of preferredCompressions(acceptEncodingOf(request))) {
    const file = await store([...names.slice(0, -1), names.at(-1) + extension]);
    if (file) return { file, coding };
  }
  return { file: plain, coding: "identity" };
}

/** The compressions whose q-value is above 0 and at least the plain file's, best first. */
function preferredCompressions(acceptEncoding: string): Compression[] {
  const weights = parseWeights(acceptEncoding);
  const weightOf = (coding: Coding): number => weights.get(coding) ?? weights.get("*") ?? 0;
  return COMPRESSIONS
    .filter(({ coding }) => weightOf(coding) > 0 && weightOf(coding) >= weightOf("identity"))
    .sort((a, b) => weightOf(b.coding) - weightOf(a.coding));
}

/** The q-value of each coding. One that is not a number counts as 0. */
function parseWeights(acceptEncoding: string): Map<string, number> {
  const weights = new Map<string, number>();
  for (const item of acceptEncoding.toLowerCase().split(",")) {
    const [name, ...parameters] = item.split(";").map((part) => part.trim());
    const q = parameters.find((parameter) => parameter.startsWith("q="));
    const weight = q === undefined ? 1 : Number(q.slice("q=".length));
    weights.set(name === "x-gzip" ? "gzip" : name!, Number.isNaN(weight) ? 0 : weight);
  }
  return weights;
}
