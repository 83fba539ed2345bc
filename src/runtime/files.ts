/** Where each runtime has its files. */

/** The part of `node:fs/promises` that is used. Deno and Bun both provide it. */
export interface FileSystem {
  realpath(path: string): Promise<string>;
  readdir(path: string): Promise<string[]>;
  stat(path: string): Promise<FileStats>;
  open(path: string): Promise<FileHandle>;
}

export interface FileStats {
  size: number;
  mtimeMs: number;
  ctimeMs: number;
  ino: number;
  isFile(): boolean;
}

export interface FileHandle {
  read(
    into: Uint8Array,
    offset: number,
    length: number,
    at: number,
  ): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

/** A Workers assets binding. */
export interface AssetsBinding {
  fetch(url: string, init: RequestInit): Promise<Response>;
}

/** The assets binding of this name, if `env` is a Worker's and has one. */
export function assetsBindingOf(env: unknown, name: string): AssetsBinding | undefined {
  const binding = (env as Record<string, AssetsBinding | undefined> | undefined)?.[name];
  return typeof binding?.fetch === "function" ? binding : undefined;
}

/** The file system, if there is one. It is asked for and not imported, so that a Worker bundles. */
export function runtimeFileSystem(): FileSystem | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(id: string): unknown } };
  return process?.getBuiltinModule?.("node:fs/promises") as FileSystem | undefined;
}

/** `NotCapable` is Deno refusing to follow a link out of the folders that it may read. */
export function meansAbsent({ code, name }: Error & { code?: string }): boolean {
  return name === "NotCapable" || /^(ENOENT|ENOTDIR|ENAMETOOLONG|ELOOP|EINVAL)$/.test(code ?? "");
}
