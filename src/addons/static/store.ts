/** What `Site` needs from a place that holds files: a disk, or a Workers assets binding. */
import type { ResponseBody } from "../../runtime/responses.ts";

/** Finds a regular file by the decoded segments of its path inside the root. */
export type Store = (
  segments: readonly string[],
) => StoredFile | undefined | Promise<StoredFile | undefined>;

/** A file that may be served. Finding one holds nothing open. */
export interface StoredFile {
  /** The store's content type, which is used if our table has none for the extension. */
  readonly type?: string;
  /** Headers that the store has for the file. */
  readonly headers?: readonly (readonly [name: string, value: string])[];
  /**
   * Returns the current version, or `undefined` if the file is gone. Computing an ETag can take
   * time, and may be left out unless `needsTag` is set.
   */
  open(needsTag: boolean): FileVersion | Promise<FileVersion | undefined>;
}

/** The validators, size and bytes of a file, which all belong together. */
export interface FileVersion {
  /** With its quotes. */
  readonly etag: string | undefined;
  /** In milliseconds, rounded down to the second as HTTP dates are. */
  readonly modified: number | undefined;
  /**
   * The latest second in which the bytes may have changed, if that can be later than `modified`.
   */
  readonly changed?: number;
  /** Whether `modified` may be a date that a build gives to every file of every release. */
  readonly hasFixedDate?: boolean;
  /** The length in bytes, if the store knows it. */
  readonly size: number | undefined;
  /** Finds the length of a file that has no `size`. */
  measure?(): Promise<number>;
  /** Call it at most once. The body can still be read after `close`. */
  read(range?: ByteRange): ResponseBody | Promise<ResponseBody>;
  close?(): void;
}

/** Bytes `start` to `end` of a file, both included. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** Whether a file or folder with this name may be served. */
export function isServable(name: string): boolean {
  return name === ".well-known" || /^[^./\\\0][^/\\\0]*$/.test(name);
}
