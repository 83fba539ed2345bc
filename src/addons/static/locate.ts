/**
 * Finds a file inside a root. Only the exact spelling of its name works, as guards match on that.
 */
import type { FileSystem } from "../../runtime/files.ts";
import { isSettled, StampedCache, stampOf } from "./stamp.ts";
import { isServable } from "./store.ts";

/** Paths whose spelling was checked against folder listings, with the stamps of those folders. */
const listed = /* @__PURE__ */ new StampedCache<true>();

/**
 * The real path of `segments` inside `root`, if it may be served. Links are resolved each time, as
 * deployments switch releases by moving one.
 */
export function locate(
  fs: FileSystem,
  root: string,
  segments: readonly string[],
): string | undefined {
  // A path that is its own real path has no link in it. That saves resolving the root as well.
  const written = `${absolute(fs, root)}/${segments.join("/")}`;
  const real = fs.realPath(written);
  if (real === written) return real;

  const base = fs.realPath(root);
  if (real === `${base}/${segments.join("/")}`) return real;
  return locateInside(fs, base, segments);
}

/** `folder` as an absolute path, without "/./" or a final slash. */
function absolute(fs: FileSystem, folder: string): string {
  const isAbsolute = /^([/\\]|[a-z]:)/i.test(folder);
  const path = isAbsolute ? folder : `${fs.workingFolder().replace(/\/$/, "")}/${folder}`;
  return path.replace(/\/\.(?=\/|$)|\/$/g, "");
}

/** `locate` for a path that may contain links. `base` is the real path of the root. */
function locateInside(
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

  // Either a link was followed, or the file system took "ADMIN" or "ADMIN~1" for "admin", which
  // would bypass a guard on "/admin/*". Only for a link does the folder list the name that was
  // asked for.
  const folders = [inside];
  for (const name of segments.slice(0, -1)) folders.push(folders.at(-1) + name + separator);
  const stamp = stampOfAll(fs, folders);
  if (stamp !== undefined && listed.get(asked, stamp)) return real;
  if (!folders.every((folder, i) => fs.list(folder).includes(segments[i]!))) return undefined;
  if (stamp !== undefined) listed.set(asked, stamp, true);
  return real;
}

/** A combined stamp for these folders, or `undefined` if one of them has just changed. */
function stampOfAll(fs: FileSystem, folders: readonly string[]): string | undefined {
  const stamps: string[] = [];
  for (const folder of folders) {
    const stats = fs.stat(folder);
    if (!stats || !isSettled(stats)) return undefined;
    stamps.push(stampOf(stats));
  }
  return stamps.join();
}
