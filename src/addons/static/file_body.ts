/** The best way to send a file. A response that is dropped unread does not leave it open. */
import type { FileStats, FileSystem, OpenFile } from "../../runtime/files.ts";
import type { ResponseBody } from "../../runtime/responses.ts";
import { isSettled, StampedCache, stampOf } from "./stamp.ts";
import type { ByteRange } from "./store.ts";

/** The request that a file is sent for. */
export interface Occasion {
  /** As it arrived, even if middleware has replaced `c.req.raw`. */
  readonly request: Request;
  /** The second argument of `fetch`. */
  readonly env: unknown;
}

/** Up to this size a file is read at once, which takes less time than handing the work to a thread. */
const SMALL_FILE = 64 * 1024;
const CHUNK_SIZE = 256 * 1024;

/**
 * The bytes of 256 small files, so 16 MB at most. Not opening and reading a 5 kB file again raises
 * its rate on Deno by a quarter. A `Response` copies the bytes that it is given.
 */
const kept = /* @__PURE__ */ new StampedCache<Uint8Array<ArrayBuffer>>(256);

/** The file at `path`, or a `range` of it. */
export function fileBody(
  fs: FileSystem,
  path: string,
  stats: FileStats,
  range: ByteRange | undefined,
  { request, env }: Occasion,
): ResponseBody {
  const { size } = stats;
  const { start, end } = range ?? { start: 0, end: size - 1 };
  if (size <= SMALL_FILE) {
    const bytes = smallFile(fs, path, stats);
    if (bytes.length < size) throw shrunk(path);
    return bytes.subarray(start, end + 1);
  }
  // Bun has the kernel send its own files, and gives no Content-Length for a stream.
  const wouldBeCut = range === undefined && fs.cutsBlobFor?.(request);
  if (fs.blob && !wouldBeCut) return fs.blob(path).slice(start, end + 1);
  // Deno sends its own stream without passing it through JavaScript: 1.5 times the rate for a 1 MB
  // PNG. That stream runs to the file's end, so it does not suit a file that may still be growing.
  const own = end === size - 1 && isSettled(stats) ? fs.stream?.(path, start, env) : undefined;
  return own ?? stream(() => fs.open(path, start), path, end + 1 - start);
}

function smallFile(fs: FileSystem, path: string, stats: FileStats): Uint8Array<ArrayBuffer> {
  const stamp = stampOf(stats);
  const known = kept.get(path, stamp);
  if (known) return known;
  if (!isSettled(stats)) return fs.readAll(path);

  const bytes = fs.readAll(path);
  const after = fs.stat(path);
  if (after && stampOf(after) === stamp) kept.set(path, stamp, bytes);
  return bytes;
}

/** Opens the file at the first read, so a response that is dropped unread holds no handle. */
function stream(open: () => OpenFile, path: string, left: number): ReadableStream<Uint8Array> {
  let file: OpenFile | undefined;
  let reading: Promise<number | null> | undefined;
  const close = (): void => {
    file?.close();
    file = undefined;
  };

  return new ReadableStream({
    async pull(controller) {
      try {
        const chunk = new Uint8Array(Math.min(CHUNK_SIZE, left));
        file ??= open();
        reading = file.read(chunk);
        const count = await reading;
        if (!count) throw shrunk(path);
        left -= count;
        // Closed before the last chunk goes out: a server that has its length need not ask again.
        if (left === 0) close();
        controller.enqueue(chunk.subarray(0, count));
        if (left === 0) controller.close();
      } catch (error) {
        close();
        throw error;
      }
    },
    cancel: () => reading?.then(close, close),
  }, { highWaterMark: 0 });
}

function shrunk(path: string): Error {
  return new Error(`"${path}" shrank while being sent`);
}
