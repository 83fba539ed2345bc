/** Picks the runtime's file system. A Worker has none, and uses `assets.ts` instead. */
import { type BunFiles, bunFileSystem } from "./files/bun.ts";
import { type DenoFiles, denoFileSystem } from "./files/deno.ts";
import type { FileSystem } from "./files/file_system.ts";
import { type NodeFiles, nodeFileSystem, type NodeProcess } from "./files/node.ts";
import { IS_WORKER } from "./identity.ts";

export type { FileStats, FileSystem, OpenFile, ServedRequest } from "./files/file_system.ts";

/**
 * Whether this error means that there is no such file. `NotCapable` is Deno refusing to follow a
 * link out of the folders that it may read.
 */
export function meansAbsent({ code, name }: Error & { code?: string }): boolean {
  return /^(NotCapable|NotFound|NotADirectory|FilesystemLoop)$/.test(name) ||
    /^(ENOENT|ENOTDIR|ENAMETOOLONG|ELOOP|EINVAL)$/.test(code ?? "");
}

/**
 * The file system, if there is one. It is not imported, so that the code can be bundled for a
 * Worker.
 */
export function runtimeFileSystem(): FileSystem | undefined {
  const { Deno, Bun, process } = globalThis as {
    Deno?: DenoFiles;
    Bun?: BunFiles;
    process?: NodeProcess;
  };
  if (Deno) return denoFileSystem(Deno);
  // Under `nodejs_compat` a Worker has one too, but it holds the Worker's own source.
  if (IS_WORKER) return undefined;
  const fs = process?.getBuiltinModule?.("node:fs") as NodeFiles | undefined;
  if (!process || !fs) return undefined;
  const shared = nodeFileSystem(fs, process);
  return Bun ? bunFileSystem(Bun, fs, shared) : shared;
}
