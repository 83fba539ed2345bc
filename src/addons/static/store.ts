import type { ResponseBody } from "../../runtime/responses.ts";

/** Bytes `start` to `end` of a file, both included. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** A file that may be served. Finding one holds nothing open. */
export interface StoredFile {
  /** A strong validator, in quotes. */
  readonly etag: string | undefined;
  /** If the tag takes work to find: gives the file with it, or `undefined` if the file has gone. */
  readonly tagged?: () => Promise<StoredFile | undefined>;
  /** In milliseconds, rounded down to the second as HTTP dates are. */
  readonly modified: number | undefined;
  /** The latest second in which the bytes can have changed, if `modified` does not prove that. */
  readonly changed?: number;
  /** Whether `modified` may be a date that a build gives to every file of every release. */
  readonly hasFixedDate?: boolean;
  /** The length in bytes, if the store tells it. */
  readonly size: number | undefined;
  /** Finds the length of a file that has no `size`. */
  measure?(): Promise<number>;
  /** The store's own idea of the content type, for a name that ours has none for. */
  readonly type?: string;
  /** Headers that the store has for the file. */
  readonly headers?: readonly (readonly [name: string, value: string])[];
  read(range?: ByteRange): ResponseBody | Promise<ResponseBody>;
}

/** Finds a regular file by the decoded segments of its path below the root. */
export type Store = (
  segments: readonly string[],
) => StoredFile | undefined | Promise<StoredFile | undefined>;

/** Whether a file or folder of this name may be served. */
export function isServable(name: string): boolean {
  return name === ".well-known" || /^[^./\\\0][^/\\\0]*$/.test(name);
}
