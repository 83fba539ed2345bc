import { isFromDenoServer } from "../disconnect.ts";
import { findRecord } from "../request_record.ts";
import {
  afterGracePeriod,
  type FileStats,
  type FileSystem,
  type OpenFile,
  type ServedRequest,
} from "./file_system.ts";

export interface DenoFiles {
  cwd(): string;
  realPathSync(path: string): string;
  readDirSync(path: string): Iterable<{ name: string }>;
  statSync(path: string): DenoStats;
  openSync(path: string): DenoFile;
}

interface DenoStats {
  isFile: boolean;
  isDirectory: boolean;
  size: number;
  mtime: Date | null;
  ctime: Date | null;
  ino: number | null;
}

interface DenoFile {
  readonly readable: ReadableStream<Uint8Array>;
  statSync(): DenoStats;
  seekSync(offset: number, whence: 0): number;
  read(into: Uint8Array): Promise<number | null>;
  readSync(into: Uint8Array): number | null;
  close(): void;
}

/** Deno has `node:fs` too, but its own calls are faster. */
export function denoFileSystem(Deno: DenoFiles): FileSystem {
  return {
    workingFolder: () => Deno.cwd(),
    realPath: (path) => Deno.realPathSync(path),
    list: (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name),
    stat: (path) => convertStats(Deno.statSync(path)),
    open: (path) => wrapFile(Deno.openSync(path)),
    whenDropped,
  };
}

function convertStats(stats: DenoStats): FileStats | undefined {
  const { isFile, isDirectory: isFolder, size, mtime, ctime, ino } = stats;
  if (!isFile && !isFolder) return undefined;
  return { isFolder, size, mtimeMs: Number(mtime), ctimeMs: Number(ctime), ino: Number(ino) };
}

function wrapFile(file: DenoFile): OpenFile {
  function at(position: number): DenoFile {
    file.seekSync(position, 0);
    return file;
  }

  return {
    stat: () => convertStats(file.statSync()),
    read: async (into, position) => await at(position).read(into) ?? 0,
    readSync: (into, position) => at(position).readSync(into) ?? 0,
    stream(position, { env }) {
      const ended = endOfRequest(env);
      if (!ended) return undefined;
      const { readable } = at(position);
      // The stream closes its file once it is sent, read or cancelled, but not if it is dropped.
      // Closing the file makes a late read fail. Cancelling the stream would make it look empty.
      const closeIfDropped = (): void => {
        if (!readable.locked) file.close();
      };
      ended.then(closeIfDropped).catch(() => {});
      return readable;
    },
    close: () => file.close(),
  };
}

/** Outside a server nothing is kept open, since `deno test` would report that as a leak. */
function whenDropped({ request, env }: ServedRequest): Promise<void> | undefined {
  const ended = endOfRequest(env);
  if (ended) return ended;
  const original = findRecord(request)?.original ?? request;
  return isFromDenoServer(original) ? afterGracePeriod() : undefined;
}

/**
 * Resolves after Deno's server has ended the request, if `env` belongs to one that is under way.
 */
function endOfRequest(env: unknown): Promise<void> | undefined {
  const info = env as { remoteAddr?: unknown; completed?: unknown } | undefined;
  const { process } = globalThis as { process?: { nextTick(run: () => void): void } };
  try {
    if (!process || !info?.remoteAddr || !(info.completed instanceof Promise)) return undefined;
  } catch {
    // The request is over, and `completed` would never settle.
    return undefined;
  }
  // The tick comes after all promise jobs, so work that outlives the request can take the body
  // first.
  const tick = (): Promise<void> => new Promise((done) => process.nextTick(done));
  return info.completed.then(tick, tick);
}
