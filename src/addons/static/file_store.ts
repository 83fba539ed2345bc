/** Finds and opens files on disk. */
import {
  type FileStats,
  type FileSystem,
  meansAbsent,
  type ServedRequest,
} from "../../runtime/files.ts";
import { bytesInRange, cachedBytes, fileBody } from "./file_body.ts";
import { FileHandle } from "./file_handle.ts";
import { locate } from "./locate.ts";
import type { FileVersion, Store } from "./store.ts";
import { datesOf, findTag, knownTag } from "./validators.ts";

/**
 * The files inside the folder `root`. They are looked up synchronously, as other web servers do it:
 * on a local disk, handing each call to a thread takes several times longer than the call itself.
 */
export function fileStore(
  fs: FileSystem,
  root: string,
  request: ServedRequest,
  onMissingRoot: () => void,
): Store {
  return (segments) => {
    try {
      const path = locate(fs, root, segments);
      if (path === undefined) return undefined;
      const stats = fs.stat(path);
      if (!stats || stats.isFolder) return undefined;
      return {
        open: (needsTag) =>
          cachedVersion(path, stats, needsTag) ??
            openVersion(fs, path, needsTag, request).catch(ignoreAbsence),
      };
    } catch (error) {
      if (!rootExists(fs, root)) onMissingRoot();
      return ignoreAbsence(error);
    }
  };
}

/** Throws if the root may not be read, as when Deno lacks the permission. */
function rootExists(fs: FileSystem, root: string): boolean {
  try {
    fs.realPath(root);
    return true;
  } catch (cause) {
    if ((cause as { code?: string }).code === "ENOENT") return false;
    throw new Error(`Cannot serve files from "${root}": ${(cause as Error).message}`, { cause });
  }
}

/** A small file that has not changed since it was last sent does not have to be opened. */
function cachedVersion(path: string, stats: FileStats, needsTag: boolean): FileVersion | undefined {
  const bytes = cachedBytes(path, stats);
  if (!bytes) return undefined;
  const etag = knownTag(path, stats);
  if (needsTag && !etag) return undefined;
  return { etag, ...datesOf(stats), size: stats.size, read: (range) => bytesInRange(bytes, range) };
}

async function openVersion(
  fs: FileSystem,
  path: string,
  needsTag: boolean,
  request: ServedRequest,
): Promise<FileVersion | undefined> {
  const handle = FileHandle.open(fs, path);
  if (!handle) return undefined;
  try {
    let etag = knownTag(path, handle.stats);
    if (needsTag && !etag) {
      etag = await findTag(handle);
      // Without a tag, the file is being written to, and its size may be out of date.
      if (!etag) handle.stats = handle.file.stat()!;
    }
    return {
      etag,
      ...datesOf(handle.stats),
      size: handle.stats.size,
      read: (range) => fileBody(handle, range, request),
      close: () => handle.close(),
    };
  } catch (error) {
    handle.close();
    throw error;
  }
}

function ignoreAbsence(error: unknown): undefined {
  if (!meansAbsent(error as Error)) throw error;
}
