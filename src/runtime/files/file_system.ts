/** What is asked of a file system. No call but `OpenFile.read` gives a promise. */
export interface FileSystem {
  workingFolder(): string;
  realPath(path: string): string;
  list(folder: string): string[];
  /** `undefined` for anything but a regular file or a folder. */
  stat(path: string): FileStats | undefined;
  readAll(path: string): Uint8Array<ArrayBuffer>;
  open(path: string, offset: number): OpenFile;
  /** The runtime's own body for a file, if it has one that holds nothing open until it is sent. */
  blob?(path: string): Blob;
  /** Whether the server may cut a whole file's blob down to the `Range` of `request` by itself. */
  cutsBlobFor?(request: Request): boolean;
  /**
   * The runtime's own stream of a file from `offset` on, if it can be closed when the request of
   * `env` is over. `env` is the second argument of `fetch`.
   */
  stream?(path: string, offset: number, env: unknown): ReadableStream<Uint8Array> | undefined;
}

export interface FileStats {
  readonly isFolder: boolean;
  readonly size: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
  readonly ino: number;
}

export interface OpenFile {
  /** Gives the number of bytes read, and 0 or `null` at the end. */
  read(into: Uint8Array): Promise<number | null>;
  close(): void;
}
