import type { FileSystem, OpenFile } from "./file_system.ts";

export interface DenoFiles {
  cwd(): string;
  realPathSync(path: string): string;
  readDirSync(path: string): Iterable<{ name: string }>;
  statSync(
    path: string,
  ): {
    isFile: boolean;
    isDirectory: boolean;
    size: number;
    mtime: Date | null;
    ctime: Date | null;
    ino: number | null;
  };
  readFileSync(path: string): Uint8Array<ArrayBuffer>;
  openSync(path: string): DenoFile;
}

interface DenoFile extends OpenFile {
  readonly readable: ReadableStream<Uint8Array>;
  seekSync(offset: number, whence: 0): number;
}

/** Deno has `node:fs` too, but its own calls are faster. */
export function denoFileSystem(Deno: DenoFiles): FileSystem {
  function open(path: string, offset: number): DenoFile {
    const file = Deno.openSync(path);
    file.seekSync(offset, 0);
    return file;
  }

  return {
    workingFolder: () => Deno.cwd(),
    realPath: (path) => Deno.realPathSync(path),
    list: (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name),
    stat(path) {
      const { isFile, isDirectory: isFolder, size, mtime, ctime, ino } = Deno.statSync(path);
      return isFile || isFolder
        ? { isFolder, size, mtimeMs: Number(mtime), ctimeMs: Number(ctime), ino: Number(ino) }
        : undefined;
    },
    readAll: (path) => Deno.readFileSync(path),
    open,
    stream(path, offset, env) {
      const over = endOfRequest(env);
      if (!over) return undefined;
      const file = open(path, offset);
      const { readable } = file;
      // The stream closes its file once it is sent, read or cancelled. That leaves a response that
      // was dropped. Closing makes a late read fail, where cancelling would make it look empty.
      const closeIfDropped = (): void => {
        if (!readable.locked) file.close();
      };
      over.then(closeIfDropped).catch(() => {});
      return readable;
    },
  };
}

/** Resolves after Deno's server has ended the request, if `env` is that of one that is under way. */
function endOfRequest(env: unknown): Promise<void> | undefined {
  const info = env as { remoteAddr?: unknown; completed?: unknown } | undefined;
  const { process } = globalThis as { process?: { nextTick(run: () => void): void } };
  try {
    if (!process || !info?.remoteAddr || !(info.completed instanceof Promise)) return undefined;
  } catch {
    // The request is over, and `completed` would never settle.
    return undefined;
  }
  // The tick comes after all promise jobs, so work that outlives the request can take the body first.
  const tick = (): Promise<void> => new Promise((done) => process.nextTick(done));
  return info.completed.then(tick, tick);
}
