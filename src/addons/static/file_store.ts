import { type FileSystem, meansAbsent } from "../../runtime/files.ts";
import { fileBody, type Occasion } from "./file_body.ts";
import { locate } from "./locate.ts";
import type { Store, StoredFile } from "./store.ts";
import { datesOf, findTag, knownTag } from "./validators.ts";

/**
 * The files below the folder `root`. They are looked up without waiting, as other web servers do it:
 * for a local disk, handing each call to a thread takes several times longer than the call.
 */
export function fileStore(
  fs: FileSystem,
  root: string,
  occasion: Occasion,
  onMissingRoot: () => void,
): Store {
  return (segments) => {
    try {
      const path = locate(fs, root, segments);
      return path === undefined ? undefined : fileAt(fs, path, occasion);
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

function fileAt(fs: FileSystem, path: string, occasion: Occasion): StoredFile | undefined {
  const stats = fs.stat(path);
  if (!stats || stats.isFolder) return undefined;
  const etag = knownTag(path, stats);
  const tagged = (): Promise<StoredFile | undefined> =>
    findTag(fs, path, stats)
      // Without a tag it is changing, so its size has to be read again.
      .then((etag) => etag ? { ...file, etag } : fileAt(fs, path, occasion))
      .catch(ignoreAbsence);
  const file: StoredFile = {
    etag,
    tagged: etag ? undefined : tagged,
    ...datesOf(stats),
    size: stats.size,
    read: (range) => fileBody(fs, path, stats, range, occasion),
  };
  return file;
}

function ignoreAbsence(error: unknown): undefined {
  if (!meansAbsent(error as Error)) throw error;
}
