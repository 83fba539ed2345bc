/**
 * The `ETag` and dates of a file on disk. They are the same for copies with the same bytes and
 * mtime, and tell two versions apart even if a build gives both the same mtime, a "fixed date".
 *
 * | File on disk                                | Its tag comes from                                      |
 * | ------------------------------------------- | ------------------------------------------------------- |
 * | Up to 16 MB, or to 256 MB with a fixed date | Its bytes. The first request waits while they are read. |
 * | Larger, without a fixed date                | Its size and time                                       |
 * | Larger, with a fixed date                   | Its inode and last change, so copies differ             |
 *
 * For up to two seconds after a change, a file is hashed for each request, or has no tag if it is in
 * the last row. A client that sends a fixed date and no tag gets the whole file. Any other date is
 * believed.
 */
import type { FileStats, FileSystem, OpenFile } from "../../runtime/files.ts";
import { isSettled, StampedCache, stampOf } from "./stamp.ts";
import type { StoredFile } from "./store.ts";

const MEGABYTE = 2 ** 20;

/**
 * A request waits while its file is hashed, so larger files than these are not. The limit is higher
 * where only the bytes can tell that two copies are alike.
 */
const MAX_HASHED = 16 * MEGABYTE;
const MAX_HASHED_WITH_FIXED_DATE = 256 * MEGABYTE;

/** The bytes of a SHA-256, and how many of them make a tag. */
const DIGEST_SIZE = 32;
const TAG_SIZE = 16;

/** A promise while the tag is being worked out, which the requests of that time share. */
const tags = /* @__PURE__ */ new StampedCache<string | Promise<string | undefined>>();

/** A date that a build or an archive has set is a whole second. That of a write hardly ever is. */
function mayHaveFixedDate({ mtimeMs }: FileStats): boolean {
  return Math.floor(mtimeMs) % 1000 === 0;
}

export function datesOf(
  stats: FileStats,
): Pick<StoredFile, "modified" | "changed" | "hasFixedDate"> {
  const { mtimeMs, ctimeMs } = stats;
  const hasFixedDate = mayHaveFixedDate(stats);
  const toSecond = (time: number): number => Math.floor(time / 1000) * 1000;
  return {
    modified: toSecond(Math.min(mtimeMs, Date.now())),
    changed: toSecond(hasFixedDate ? Math.max(mtimeMs, ctimeMs) : mtimeMs),
    hasFixedDate,
  };
}

/** The tag of the file at `path`, if that takes no waiting. */
export function knownTag(path: string, stats: FileStats): string | undefined {
  if (stats.size > MAX_HASHED && !mayHaveFixedDate(stats)) {
    return `"${stats.size.toString(36)}-${Math.floor(stats.mtimeMs).toString(36)}"`;
  }
  const tag = tags.get(path, stampOf(stats));
  return typeof tag === "string" ? tag : undefined;
}

/** Works out a tag that is not known. There is none for a file that is changing. */
export async function findTag(
  fs: FileSystem,
  path: string,
  stats: FileStats,
): Promise<string | undefined> {
  if (!isSettled(stats)) {
    return stats.size > MAX_HASHED_WITH_FIXED_DATE ? undefined : computeTag(fs, path, stats);
  }
  const stamp = stampOf(stats);
  const shared = tags.get(path, stamp);
  if (shared) return shared;

  const pending = computeTag(fs, path, stats);
  tags.set(path, stamp, pending);
  const tag = await pending.finally(() => tags.delete(path));
  if (tag) tags.set(path, stamp, tag);
  return tag;
}

async function computeTag(
  fs: FileSystem,
  path: string,
  stats: FileStats,
): Promise<string | undefined> {
  const stamp = stampOf(stats);
  // The stamp is true of this copy alone. It is hashed so that it does not show the inode.
  const digest = stats.size > MAX_HASHED_WITH_FIXED_DATE
    ? await sha256(new TextEncoder().encode(stamp))
    : await hashFile(fs.open(path, 0), stats.size);
  const after = fs.stat(path);
  if (!after || stampOf(after) !== stamp) return undefined;
  return `"${btoa(String.fromCharCode(...digest.subarray(0, TAG_SIZE))).replaceAll("=", "")}"`;
}

/** Web Crypto takes no stream. So each megabyte is hashed behind the hash of those before it. */
async function hashFile(file: OpenFile, size: number): Promise<Uint8Array> {
  try {
    const buffer = new Uint8Array(DIGEST_SIZE + Math.min(size, MEGABYTE));
    for (let left = size; left > 0; left -= MEGABYTE) {
      const block = buffer.subarray(0, DIGEST_SIZE + Math.min(left, MEGABYTE));
      await fill(block.subarray(DIGEST_SIZE), file);
      buffer.set(await sha256(block));
    }
    return buffer.subarray(0, DIGEST_SIZE);
  } finally {
    file.close();
  }
}

/** A read may give less than was asked for. A file that ends early has changed, as its stamp shows. */
async function fill(bytes: Uint8Array, file: OpenFile): Promise<void> {
  while (bytes.length > 0) {
    const count = await file.read(bytes);
    if (!count) return;
    bytes = bytes.subarray(count);
  }
}

async function sha256(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
}
