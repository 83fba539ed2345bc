/**
 * Files are sent with `Cache-Control: no-cache` unless the app sets a value. Without the header, a
 * browser would keep a file across a deploy, and a CDN would give a guarded file to everyone.
 */
import type { HeaderPolicy } from "../../context/header_policy.ts";

const CACHE_CONTROL = "cache-control";
const DEFAULT = "no-cache";
const VALIDATORS = ["etag", "last-modified"];

/** Whether a cache has to ask the server each time, under this `Cache-Control`. */
export function forbidsReuse(cacheControl: string | null | undefined): boolean {
  // `no-cache="set-cookie"` is about that header alone.
  return /no-store|no-cache(?!=)/i.test(cacheControl ?? "");
}

/** The policy of one file's response. */
export class CachePolicy implements HeaderPolicy {
  readonly #fileHeaders: Readonly<Record<string, string>>;
  readonly #isFallback: boolean;
  #hasAddedDefault = false;

  constructor(fileHeaders: Readonly<Record<string, string>>, isFallback: boolean) {
    this.#fileHeaders = fileHeaders;
    this.#isFallback = isFallback;
  }

  addDefaults(headers: Headers, isDeleted: (name: string) => boolean): void {
    // The fallback page stands in at URLs that may get a file of their own in the next release.
    const appDecides = this.#isFallback
      ? forbidsReuse(headers.get(CACHE_CONTROL))
      : headers.has(CACHE_CONTROL) || isDeleted(CACHE_CONTROL);
    if (appDecides) return;
    headers.set(CACHE_CONTROL, DEFAULT);
    this.#hasAddedDefault = true;
  }

  removeDefaults(headers: Headers): void {
    const isDefault = this.#hasAddedDefault && headers.get(CACHE_CONTROL) === DEFAULT;
    if (isDefault) headers.delete(CACHE_CONTROL);
    this.#hasAddedDefault = false;
  }

  /**
   * With the file's validators, a rewritten page would get a 304 on reload, and the browser would
   * keep the old body beside new headers, such as a new CSP nonce. The app's own validators stay.
   */
  removeValidators(headers: Headers): void {
    for (const name of VALIDATORS) {
      if (headers.get(name) === this.#fileHeaders[name]) headers.delete(name);
    }
  }
}
