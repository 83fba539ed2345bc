import type { FileSystem } from "./file_system.ts";
import { type NodeFiles, nodeFileSystem } from "./node.ts";

export interface BunFiles {
  file(path: string): Blob;
}

export function bunFileSystem(Bun: BunFiles, fs: NodeFiles): FileSystem {
  return { ...nodeFileSystem(fs), blob: (path) => Bun.file(path) };
}
