import type { FileHandle, FileSystem } from "./files.ts";

/** Bytes `start` to `end` of a file, both included. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

const CHUNK_SIZE = 64 * 1024;

/** Bun sends no Content-Length for a stream, but does for a file of its own. */
export function fileBody(
  fs: FileSystem,
  path: string,
  range: ByteRange,
): ReadableStream<Uint8Array> | Blob {
  const { Bun } = globalThis as { Bun?: { file(path: string): Blob } };
  return Bun ? Bun.file(path).slice(range.start, range.end + 1) : stream(fs, path, range);
}

/** Opens the file at the first read, so a response that is dropped unread holds no handle. */
function stream(fs: FileSystem, path: string, range: ByteRange): ReadableStream<Uint8Array> {
  let opening: Promise<FileHandle> | undefined;
  let closing: Promise<void> | undefined;
  let at = range.start;
  const close = (): Promise<void> | undefined =>
    closing ??= opening?.then((file) => file.close(), () => {});

  return new ReadableStream({
    async pull(controller) {
      try {
        const chunk = new Uint8Array(Math.min(CHUNK_SIZE, range.end + 1 - at));
        const file = await (opening ??= fs.open(path));
        const { bytesRead } = await file.read(chunk, 0, chunk.length, at);
        if (bytesRead === 0 && chunk.length > 0) {
          throw new Error(`"${path}" shrank while being sent`);
        }
        at += bytesRead;
        // Closed before the last chunk goes out: a server that has its length need not ask again.
        if (at > range.end) await close();
        if (bytesRead > 0) controller.enqueue(chunk.subarray(0, bytesRead));
        if (at > range.end) controller.close();
      } catch (error) {
        await close();
        throw error;
      }
    },
    cancel: close,
  }, { highWaterMark: 0 });
}
