import type { FileStats, FileSystem } from "./file_system.ts";

export interface NodeProcess {
  cwd(): string;
  getBuiltinModule?(id: string): unknown;
}

export interface NodeFiles {
  realpathSync: { native(path: string): string };
  readdirSync(path: string): string[];
  statSync(
    path: string,
  ): Omit<FileStats, "isFolder"> & { isFile(): boolean; isDirectory(): boolean };
  readFileSync(path: string): Uint8Array<ArrayBuffer>;
  openSync(path: string, flags: "r"): number;
  closeSync(fd: number): void;
  read(
    fd: number,
    into: Uint8Array,
    options: { position: number },
    done: (error: unknown, count: number) => void,
  ): void;
}

export function nodeFileSystem(fs: NodeFiles, process: NodeProcess): FileSystem {
  return {
    workingFolder: () => process.cwd(),
    // The other `realpathSync` does not give the file system's own spelling of a name.
    realPath: (path) => fs.realpathSync.native(path),
    list: (folder) => fs.readdirSync(folder),
    stat(path) {
      const stats = fs.statSync(path);
      const { size, mtimeMs, ctimeMs, ino } = stats;
      const isFolder = stats.isDirectory();
      return isFolder || stats.isFile() ? { isFolder, size, mtimeMs, ctimeMs, ino } : undefined;
    },
    readAll: (path) => fs.readFileSync(path),
    open(path, position) {
      const fd = fs.openSync(path, "r");
      const read = (into: Uint8Array): Promise<number> =>
        new Promise((done, fail) => {
          fs.read(fd, into, { position }, (error, count) => {
            position += count;
            if (error) fail(error);
            else done(count);
          });
        });
      return { read, close: () => fs.closeSync(fd) };
    },
  };
}
