/** The file operations that `serveStatic` needs from a runtime. */
export interface FileSystem {
  workingFolder(): string;
  realPath(path: string): string;
  list(folder: string): string[];
  /** Returns `undefined` for anything but a regular file or a folder. */
  stat(path: string): FileStats | undefined;
  open(path: string): OpenFile;
  /**
   * Resolves once a response that nobody has started to read can be treated as dropped. Returns
   * `undefined` if a file should not be kept open for this request at all.
   */
  whenDropped(request: ServedRequest): Promise<void> | undefined;
  /** The runtime's own body for a file. It opens the file by name, when the response is sent. */
  blob?(path: string): Blob;
  /** Whether the server would apply the `Range` of `request` to a whole file's blob by itself. */
  cutsBlobFor?(request: Request): boolean;
}

/** The arguments that `fetch` was called with. */
export interface ServedRequest {
  /** The request as it arrived, even if middleware has replaced `c.req.raw`. */
  readonly request: Request;
  readonly env: unknown;
}

export interface FileStats {
  readonly isFolder: boolean;
  readonly size: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
  readonly ino: number;
}

/** An open file stays the same file when another one is renamed over it. */
export interface OpenFile {
  stat(): FileStats | undefined;
  /** Both return the number of bytes read, which is 0 at the end of the file. */
  read(into: Uint8Array, position: number): Promise<number>;
  readSync(into: Uint8Array, position: number): number;
  /**
   * The runtime's own stream from `position` to the end, which takes over the file and closes it.
   * Returns `undefined` if the runtime cannot tell when this request is over.
   */
  stream?(position: number, request: ServedRequest): ReadableStream<Uint8Array> | undefined;
  close(): void;
}

/** How long a file is kept open for an unread response, in milliseconds. */
const GRACE_PERIOD = 5000;

/** A `whenDropped` for a server that does not report the end of a request. */
export function afterGracePeriod(): Promise<void> {
  return new Promise((done) => {
    const timer: unknown = setTimeout(done, GRACE_PERIOD);
    // The timer should not keep a process from ending.
    (timer as { unref?(): void }).unref?.();
  });
}
