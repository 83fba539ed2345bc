/**
 * Streams part of a file on disk. A response that is dropped unread does not leave the file open.
 */
import type { OpenFile, ServedRequest } from "../../runtime/files.ts";
import { FileHandle } from "./file_handle.ts";
import type { ByteRange } from "./store.ts";

const CHUNK_SIZE = 256 * 1024;

/**
 * The stream takes over the open file. If nobody has started to read when the response counts as
 * dropped, the file is closed, and a later read opens it again by name.
 */
export function fileStream(
  handle: FileHandle,
  { start, end }: ByteRange,
  request: ServedRequest,
): ReadableStream<Uint8Array> {
  let position = start;
  let reading: Promise<number> | undefined;
  const dropped = handle.fs.whenDropped(request);
  let file = dropped && handle.release();
  const close = (): void => {
    file?.close();
    file = undefined;
  };
  dropped?.then(() => {
    if (!reading) close();
  });

  return new ReadableStream({
    async pull(controller) {
      try {
        const chunk = new Uint8Array(Math.min(CHUNK_SIZE, end + 1 - position));
        file ??= reopen(handle);
        reading = file.read(chunk, position);
        const count = await reading;
        if (count === 0) throw changedWhileSent(handle.path);
        position += count;
        // Close before the last chunk goes out, as a server that knows the length may not pull
        // again.
        if (position > end) close();
        controller.enqueue(chunk.subarray(0, count));
        if (position > end) controller.close();
      } catch (error) {
        close();
        throw error;
      }
    },
    cancel: () => reading ? reading.then(close, close) : close(),
  }, { highWaterMark: 0 });
}

/** Throws if the file was replaced, since the response's headers describe the old one. */
function reopen({ fs, path, stats }: FileHandle): OpenFile {
  const handle = FileHandle.open(fs, path);
  if (handle?.stats.ino === stats.ino) return handle.release();
  handle?.close();
  throw changedWhileSent(path);
}

export function changedWhileSent(path: string): Error {
  return new Error(`Cannot send "${path}": it was shortened or replaced while it was being sent`);
}
