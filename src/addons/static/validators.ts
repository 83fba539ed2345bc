/**
 * The `ETag` and dates of a file on disk. They are the same for copies with the same bytes and
 * mtime. They also tell two versions apart if a build gives both the same mtime, a "fixed date".
 *
 * | File on disk                                | Its tag comes from                                      |
 * | ------------------------------------------- | ------------------------------------------------------- |
 * | Up to 16 MB, or to 256 MB with a fixed date | Its bytes. The first request waits while they are read. |
 * | Larger, without a fixed date                | Its size and mtime                                      |
 * | Larger, with a fixed date                   | Its inode and ctime, so copies differ                   |
 *
 * For up to two seconds after a change, a file is hashed for each request, or has no tag if it is in
 * the last row. A client that sends a fixed date and no tag gets the whole file. Any other date is
 * trusted.
 */
import type { FileStats } from "../../runtime/files.ts";
import type { FileHandle } from "./file_handle.ts";
import { isSettled, StampedCache, stampOf } from "./stamp.ts";
import type { FileVersion } from "./store.ts";

const MEGABYTE = 2 ** 20;

/**
 * A request waits while its file is hashed, so larger files are not hashed. The limit is higher for
 * a fixed date, where only the bytes can show that two copies are the same.
 */
const MAX_HASHED = 16 * MEGABYTE;
const MAX_HASHED_WITH_FIXED_DATE = 256 * MEGABYTE;

/** The length of a SHA-256 in bytes, and how many of those go into a tag. */
const DIGEST_SIZE = 32;
const TAG_SIZE = 16;

/** While a tag is being computed, its entry is a promise that concurrent requests share. */
const tags = /* @__PURE__ */ new StampedCache<string | Promise<string | undefined>>();

/** A date that a build or an archive has set is a whole second. The time of a write rarely is. */
function mayHaveFixedDate({ mtimeMs }: FileStats): boolean {
  return Math.floor(mtimeMs) % 1000 === 0;
}

export function datesOf(
  stats: FileStats,
): Pick<FileVersion, "modified" | "changed" | "hasFixedDate"> {
  const { mtimeMs, ctimeMs } = stats;
  const hasFixedDate = mayHaveFixedDate(stats);
  const toSecond = (time: number): number => Math.floor(time / 1000) * 1000;
  return {
    modified: toSecond(Math.min(mtimeMs, Date.now())),
    changed: toSecond(hasFixedDate ? Math.max(mtimeMs, ctimeMs) : mtimeMs),
    hasFixedDate,
  };
}

/** The tag of the file at `path`, if it is available without reading the file. */
export function knownTag(path: string, stats: FileStats): string | undefined {
  if (stats.size > MAX_HASHED && !mayHaveFixedDate(stats)) {
    return `"${stats.size.toString(36)}-${Math.floor(stats.mtimeMs).toString(36)}"`;
  }
  const tag = tags.get(path, stampOf(stats));
  return typeof tag === "string" ? tag : undefined;
}

/** Computes a tag that is not known yet. A file that is being written to has none. */
export async function findTag(handle: FileHandle): Promise<string | undefined> {
  const { path, stats, file } = handle;
  if (!isSettled(stats)) {
    return stats.size > MAX_HASHED_WITH_FIXED_DATE ? undefined : computeTag(handle);
  }
  const stamp = stampOf(stats);
  const shared = tags.get(path, stamp);
  if (shared) return shared;

  const pending = computeTag(handle);
  tags.set(path, stamp, pending);
  const tag = await pending.finally(() => tags.delete(path));
  if (tag && stampOf(file.stat()!) === stamp) tags.set(path, stamp, tag);
  return tag;
}

async function computeTag(handle: FileHandle): Promise<string | undefined> {
  const { stats, file } = handle;
  // A stamp identifies this copy alone. It is hashed so that the tag does not reveal the inode.
  const digest = stats.size > MAX_HASHED_WITH_FIXED_DATE
    ? await sha256(new TextEncoder().encode(stampOf(stats)))
    : await hashFile(handle);
  // The ctime is not compared. It also changes when another file is renamed over this one.
  const { size, mtimeMs } = file.stat()!;
  if (!digest || size !== stats.size || mtimeMs !== stats.mtimeMs) return undefined;
  return `"${btoa(String.fromCharCode(...digest.subarray(0, TAG_SIZE))).replaceAll("=", "")}"`;
}

/**
 * Web Crypto cannot hash a stream, so each megabyte is hashed together with the digest of those
 * before it. Returns `undefined` if the file has become shorter.
 */
async function hashFile(handle: FileHandle): Promise<Uint8Array | undefined> {
  const { size } = handle.stats;
  const buffer = new Uint8Array(DIGEST_SIZE + Math.min(size, MEGABYTE));
  for (let position = 0; position < size; position += MEGABYTE) {
    const block = buffer.subarray(0, DIGEST_SIZE + Math.min(size - position, MEGABYTE));
    if (!await handle.fill(block.subarray(DIGEST_SIZE), position)) return undefined;
    buffer.set(await sha256(block));
  }
  return buffer.subarray(0, DIGEST_SIZE);
}

async function sha256(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
}
