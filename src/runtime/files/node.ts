import { afterGracePeriod, type FileStats, type FileSystem, type OpenFile } from "./file_system.ts";

export interface NodeProcess {
  cwd(): string;
  getBuiltinModule?(id: string): unknown;
}

interface NodeStats extends Omit<FileStats, "isFolder"> {
  isFile(): boolean;
  isDirectory(): boolean;
}

export interface NodeFiles {
  realpathSync: { native(path: string): string };
  existsSync(path: string): boolean;
  readdirSync(path: string): string[];
  statSync(path: string): NodeStats;
  fstatSync(fd: number): NodeStats;
  openSync(path: string, flags: "r"): number;
  closeSync(fd: number): void;
  readSync(fd: number, into: Uint8Array, offset: number, length: number, position: number): number;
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
    // Only the native version returns the file system's own spelling of a name.
    realPath: (path) => fs.realpathSync.native(path),
    list: (folder) => fs.readdirSync(folder),
    stat: (path) => convertStats(fs.statSync(path)),
    open: (path) => openFile(fs, path),
    whenDropped: afterGracePeriod,
  };
}

function openFile(fs: NodeFiles, path: string): OpenFile {
  const fd = fs.openSync(path, "r");
  return {
    stat: () => convertStats(fs.fstatSync(fd)),
    read: (into, position) =>
      new Promise((done, fail) => {
        fs.read(fd, into, { position }, (error, count) => error ? fail(error) : done(count));
      }),
    readSync: (into, position) => fs.readSync(fd, into, 0, into.length, position),
    close: () => fs.closeSync(fd),
  };
}

function convertStats(stats: NodeStats): FileStats | undefined {
  const { size, mtimeMs, ctimeMs, ino } = stats;
  const isFolder = stats.isDirectory();
  return isFolder || stats.isFile() ? { isFolder, size, mtimeMs, ctimeMs, ino } : undefined;
}
