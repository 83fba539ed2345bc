import type { FileStats, FileSystem, OpenFile } from "../../runtime/files.ts";

/**
 * A file that was opened for one request. Its size, ETag and bytes all come from here, so they
 * belong together even if another file is renamed over it meanwhile.
 */
export class FileHandle {
  readonly fs: FileSystem;
  readonly path: string;
  readonly file: OpenFile;
  /** The stats of the version that is being sent. */
  stats: FileStats;
  #isOwner = true;

  /** Returns `undefined` if `path` is no longer a regular file. */
  static open(fs: FileSystem, path: string): FileHandle | undefined {
    const file = fs.open(path);
    let handle: FileHandle | undefined;
    try {
      const stats = file.stat();
      if (stats && !stats.isFolder) handle = new FileHandle(fs, path, file, stats);
      return handle;
    } finally {
      if (!handle) file.close();
    }
  }

  private constructor(fs: FileSystem, path: string, file: OpenFile, stats: FileStats) {
    this.fs = fs;
    this.path = path;
    this.file = file;
    this.stats = stats;
  }

  /** Fills `bytes` from `position` on. Returns `false` if the file ends too early. */
  async fill(bytes: Uint8Array, position: number): Promise<boolean> {
    for (let filled = 0; filled < bytes.length;) {
      const count = await this.file.read(bytes.subarray(filled), position + filled);
      if (count === 0) return false;
      filled += count;
    }
    return true;
  }

  /** As `fill`, from the start of the file and without waiting. */
  fillSync(bytes: Uint8Array): boolean {
    for (let filled = 0; filled < bytes.length;) {
      const count = this.file.readSync(bytes.subarray(filled), filled);
      if (count === 0) return false;
      filled += count;
    }
    return true;
  }

  /** Hands the file over to a stream, which then has to close it. */
  release(): OpenFile {
    this.#isOwner = false;
    return this.file;
  }

  /** Closes the file, unless it was handed over. */
  close(): void {
    if (this.#isOwner) this.release().close();
  }
}
