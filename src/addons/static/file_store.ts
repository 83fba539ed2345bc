import { type ByteRange, isServable, type Store } from "./store.ts";

/** The part of `node:fs/promises` that is used here. Deno and Bun both provide it. */
export interface FileSystem {
  realpath(path: string): Promise<string>;
  readdir(path: string): Promise<string[]>;
  stat(
    path: string,
  ): Promise<{ size: number; mtimeMs: number; ctimeMs: number; ino: number; isFile(): boolean }>;
  open(path: string): Promise<FileHandle>;
}

interface FileHandle {
  read(
    into: Uint8Array,
    offset: number,
    length: number,
    at: number,
  ): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

const CHUNK_SIZE = 64 * 1024;

/** The runtime's file system. It is asked for and not imported, so that a Worker still bundles. */
export function runtimeFileSystem(): FileSystem | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(id: string): unknown } };
  return process?.getBuiltinModule?.("node:fs/promises") as FileSystem | undefined;
}

/** The files below the folder `root`. */
export function fileStore(fs: FileSystem, root: string): Store {
  return async (segments) => {
    // Resolved each time, as deployments switch releases by moving a link.
    const base = await fs.realpath(root).catch((cause) => {
      throw new Error(`Cannot serve files from "${root}": ${cause.message}`, { cause });
    });
    try {
      const path = await locate(fs, base, segments);
      const stats = path && await fs.stat(path);
      if (!stats || !stats.isFile()) return undefined;
      // Reproducible builds fix the mtime. No tool can set the ctime, and a new file has a new inode.
      const { size, mtimeMs, ctimeMs, ino } = stats;
      const version = [size, mtimeMs, ctimeMs * 1000, ino].map((n) => Math.floor(n).toString(36));
      return {
        etag: `"${version.join("-")}"`,
        modified: Math.floor(Math.min(Math.max(mtimeMs, ctimeMs), Date.now()) / 1000) * 1000,
        size,
        read: (range = { start: 0, end: size - 1 }) => Promise.resolve(bodyOf(fs, path, range)),
      };
    } catch (error) {
      if (meansAbsent(error as Error)) return undefined;
      throw error;
    }
  };
}

/** The real path of `segments` below the real path `base`, if it may be served. */
async function locate(
  fs: FileSystem,
  base: string,
  segments: readonly string[],
): Promise<string | undefined> {
  const separator = base.startsWith("/") ? "/" : "\\";
  const inside = base.endsWith(separator) ? base : base + separator;
  const asked = inside + segments.join(separator);
  const real = await fs.realpath(asked);
  if (real === asked) return real;
  if (!real.startsWith(inside)) return undefined;
  // A link may lead through a dot folder, as in a Kubernetes ConfigMap, but not to a dotfile.
  if (!isServable(real.slice(real.lastIndexOf(separator) + 1))) return undefined;

  // Either a link was followed, or the file system took "ADMIN" or "ADMIN~1" for "admin", which a
  // guard on "/admin/*" did not. Only a link is listed under the name that was asked for.
  let folder = inside;
  for (const name of segments) {
    if (!(await fs.readdir(folder)).includes(name)) return undefined;
    folder += name + separator;
  }
  return real;
}

/** `NotCapable` is Deno refusing to follow a link out of the folders that it may read. */
function meansAbsent({ code, name }: Error & { code?: string }): boolean {
  return name === "NotCapable" || /^(ENOENT|ENOTDIR|ENAMETOOLONG|ELOOP|EINVAL)$/.test(code ?? "");
}

/** Bun sends no Content-Length for a stream, but does for a file of its own. */
function bodyOf(fs: FileSystem, path: string, range: ByteRange): ReadableStream<Uint8Array> | Blob {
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
