/** Finds a file below a root, under the one spelling of its name that a guard has seen. */
import type { FileSystem } from "../../runtime/files.ts";
import { isSettled, StampedCache, stampOf } from "./stamp.ts";
import { isServable } from "./store.ts";

/** Paths whose every name was found in its folder, with the stamps that those folders had. */
const listed = /* @__PURE__ */ new StampedCache<true>();

/**
 * The real path of `segments` below `root`, if it may be served. Links are resolved each time, as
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

/** The same for a path that may have links, below the real path `base`. */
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

  // Either a link was followed, or the file system took "ADMIN" or "ADMIN~1" for "admin", which a
  // guard on "/admin/*" did not. Only a link is listed under the name that was asked for.
  const folders = [inside];
  for (const name of segments.slice(0, -1)) folders.push(folders.at(-1) + name + separator);
  const stamp = stampOfAll(fs, folders);
  if (stamp !== undefined && listed.get(asked, stamp)) return real;
  if (!folders.every((folder, i) => fs.list(folder).includes(segments[i]!))) return undefined;
  if (stamp !== undefined) listed.set(asked, stamp, true);
  return real;
}

/** One stamp for these folders. There is none while one of them is not settled. */
function stampOfAll(fs: FileSystem, folders: readonly string[]): string | undefined {
  const stamps: string[] = [];
  for (const folder of folders) {
    const stats = fs.stat(folder);
    if (!stats || !isSettled(stats)) return undefined;
    stamps.push(stampOf(stats));
  }
  return stamps.join();
}
