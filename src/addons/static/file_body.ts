/** Chooses the kind of response body for a file on disk. */
import type { FileStats, ServedRequest } from "../../runtime/files.ts";
import type { ResponseBody } from "../../runtime/responses.ts";
import type { FileHandle } from "./file_handle.ts";
import { changedWhileSent, fileStream } from "./file_stream.ts";
import { isSettled, StampedCache, stampOf } from "./stamp.ts";
import type { ByteRange } from "./store.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/** Up to this size a file is read synchronously, which is faster than using another thread. */
const SMALL_FILE = 64 * 1024;

/** Bun sends no Content-Length with a stream. So up to this size, it gets the bytes instead. */
const MAX_BUFFERED = 4 * 2 ** 20;

/** A file that has changed within this many milliseconds may well be about to change again. */
const RECENTLY = 1000;

/**
 * The bytes of 256 small files, so 16 MB at most. Not opening and reading a 5 kB file again raises
 * its rate on Deno by a quarter. A `Response` copies the bytes that it is given.
 */
const smallFiles = /* @__PURE__ */ new StampedCache<Bytes>(256);

/** The bytes of the file at `path`, if this version of it is in memory. */
export function cachedBytes(path: string, stats: FileStats): Bytes | undefined {
  return smallFiles.get(path, stampOf(stats));
}

export function bytesInRange(bytes: Bytes, range: ByteRange | undefined): Bytes {
  return range ? bytes.subarray(range.start, range.end + 1) : bytes;
}

/** The whole file, or a `range` of it. */
export function fileBody(
  handle: FileHandle,
  range: ByteRange | undefined,
  request: ServedRequest,
): ResponseBody | Promise<ResponseBody> {
  const { fs, path, stats } = handle;
  if (stats.size <= SMALL_FILE) return bytesInRange(readSmallFile(handle), range);

  const part = range ?? { start: 0, end: stats.size - 1 };
  if (fs.blob) {
    if (mayUseBlob(handle, range, request.request)) {
      // Unsliced, Bun takes the length from the file that it opens, so it never sends a part.
      return range ? fs.blob(path).slice(range.start, range.end + 1) : fs.blob(path);
    }
    if (part.end - part.start < MAX_BUFFERED) return readPart(handle, part);
  }

  // Deno sends its own stream without passing it through JavaScript: 1.5 times the rate for a 1 MB
  // PNG. That stream runs to the file's end, so it does not suit a file that may still be growing.
  const runsToEnd = part.end === stats.size - 1 && isSettled(stats);
  const native = runsToEnd ? handle.file.stream?.(part.start, request) : undefined;
  if (!native) return fileStream(handle, part, request);
  handle.release();
  return native;
}

/**
 * A blob is Bun's only way to send a large file with its length, and lets the kernel do the
 * copying. But Bun opens it by name, so a rename at that moment gives the new bytes the old ETag. A
 * blob of a descriptor is no way out, as Bun neither closes it nor says when it is done. So a blob
 * is not used where a rename is likely, or where the client will join the bytes to others of the
 * same version.
 */
function mayUseBlob(
  { fs, stats }: FileHandle,
  range: ByteRange | undefined,
  request: Request,
): boolean {
  if (Date.now() - stats.ctimeMs < RECENTLY) return false;
  if (!range) return !fs.cutsBlobFor?.(request);
  return !["if-range", "if-match", "if-unmodified-since"].some((name) => request.headers.has(name));
}

function readSmallFile(handle: FileHandle): Bytes {
  const { path, stats, file } = handle;
  const cached = cachedBytes(path, stats);
  if (cached) return cached;

  const wasSettled = isSettled(stats);
  const bytes = new Uint8Array(stats.size);
  if (!handle.fillSync(bytes)) throw changedWhileSent(path);
  const stamp = stampOf(stats);
  if (wasSettled && stampOf(file.stat()!) === stamp) smallFiles.set(path, stamp, bytes);
  return bytes;
}

async function readPart(handle: FileHandle, { start, end }: ByteRange): Promise<Bytes> {
  const bytes = new Uint8Array(end + 1 - start);
  if (!await handle.fill(bytes, start)) throw changedWhileSent(handle.path);
  return bytes;
}
