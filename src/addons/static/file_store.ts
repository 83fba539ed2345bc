import { type FileSystem, meansAbsent } from "../../runtime/files.ts";
import { fileBody } from "./file_body.ts";
import { isServable, type Store } from "./store.ts";

/**
 * The files below the folder `root`. They are looked up without waiting, as other web servers do it:
 * for a local disk, handing each call to a thread takes several times longer than the call.
 */
export function fileStore(fs: FileSystem, root: string): Store {
  return (segments) => {
    // Resolved each time, as deployments switch releases by moving a link.
    const base = resolveRoot(fs, root);
    try {
      const path = locate(fs, base, segments);
      const stats = path && fs.stat(path);
      if (!stats) return undefined;
      // Reproducible builds fix the mtime. No tool can set the ctime, and a new file has a new inode.
      const { size, mtimeMs, ctimeMs, ino } = stats;
      const version = [size, mtimeMs, ctimeMs * 1000, ino].map((n) => Math.floor(n).toString(36));
      return {
        etag: `"${version.join("-")}"`,
        modified: Math.floor(Math.min(Math.max(mtimeMs, ctimeMs), Date.now()) / 1000) * 1000,
        size,
        read: (range) => fileBody(fs, path, size, range),
      };
    } catch (error) {
      if (meansAbsent(error as Error)) return undefined;
      throw error;
    }
  };
}

function resolveRoot(fs: FileSystem, root: string): string {
  try {
    return fs.realPath(root);
  } catch (cause) {
    throw new Error(`Cannot serve files from "${root}": ${(cause as Error).message}`, { cause });
  }
}

/** The real path of `segments` below the real path `base`, if it may be served. */
function locate(
  fs: FileSystem,
  base: string,
  segments: readonly string[],
): string | undefined {
  const separator = base.startsWith("/") ? "/" : "\\";
  const inside = base.endsWith(separator) ? base : base + separator;
  const asked = inside + segments.join(separator);
  const real = fs.realPath(asked);
  if (real === asked) return real;
  if (!real.startsWith(inside)) return undefined;
  // A link may lead through a dot folder, as in a Kubernetes ConfigMap, but not to a dotfile.
  if (!isServable(real.slice(real.lastIndexOf(separator) + 1))) return undefined;

  // Either a link was followed, or the file system took "ADMIN" or "ADMIN~1" for "admin", which a
  // guard on "/admin/*" did not. Only a link is listed under the name that was asked for.
  let folder = inside;
  for (const name of segments) {
    if (!fs.list(folder).includes(name)) return undefined;
    folder += name + separator;
  }
  return real;
}
