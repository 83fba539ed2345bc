/**
 * A stamp is a summary of the stats of a file or folder. While it stays the same, the contents are
 * unchanged, so results that depend on them can be cached.
 */
import type { FileStats } from "../../runtime/files.ts";

/**
 * How long, in milliseconds, a further change may still get the same ctime. Deno reports it in
 * whole seconds, and FAT counts in steps of two. Elsewhere it follows the ticks of the kernel's
 * clock.
 */
const COARSE_TICK = 2000;
const FINE_TICK = 50;

/** The most results that a `StampedCache` keeps, by default. */
export const CAPACITY = 10_000;

/** Any change alters the stamp, if the file was settled before. No tool can set the ctime back. */
export function stampOf({ size, mtimeMs, ctimeMs, ino }: FileStats): string {
  return `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
}

/** Whether the last change is so long ago that the next one will get another stamp. */
export function isSettled({ ctimeMs }: FileStats): boolean {
  return Date.now() - ctimeMs > (ctimeMs % 1000 === 0 ? COARSE_TICK : FINE_TICK);
}

/** Results by path, each valid for one stamp. When the cache is full, the oldest is evicted. */
export class StampedCache<T> {
  readonly #entries = new Map<string, { readonly stamp: string; readonly result: T }>();
  readonly #capacity: number;

  constructor(capacity: number = CAPACITY) {
    this.#capacity = capacity;
  }

  get(path: string, stamp: string): T | undefined {
    const entry = this.#entries.get(path);
    return entry?.stamp === stamp ? entry.result : undefined;
  }

  set(path: string, stamp: string, result: T): void {
    this.#entries.set(path, { stamp, result });
    if (this.#entries.size > this.#capacity) this.delete(this.#entries.keys().next().value!);
  }

  delete(path: string): void {
    this.#entries.delete(path);
  }
}
