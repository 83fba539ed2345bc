import { isBunBefore } from "../identity.ts";
import { findRecord } from "../request_record.ts";
import type { FileSystem } from "./file_system.ts";
import type { NodeFiles } from "./node.ts";

export interface BunFiles {
  file(path: string): Blob;
}

/** With renames in a tight loop, the longest run of failures that was seen is 5. */
const REAL_PATH_RETRIES = 20;

/** Adds Bun's own bodies and workarounds to the file system that it shares with Node. */
export function bunFileSystem(Bun: BunFiles, fs: NodeFiles, shared: FileSystem): FileSystem {
  const supportsIfRange = !isBunBefore("1.4.5");

  /** Bun turns a 200 into a 206 or a 416. Bun 1.3.14 does so even if `If-Range` is stale. */
  function cutsBlobFor(request: Request): boolean {
    // The server looks at the request that it handed over, and not at a mount's copy.
    const { headers } = findRecord(request)?.original ?? request;
    const range = headers.get("range");
    if (range === null) return false;
    if (!supportsIfRange) return true;
    const hasIfRangeTag = headers.get("if-range")?.startsWith('"') ?? false;
    const hasSeveralRanges = range.includes(",");
    return !hasIfRangeTag && !hasSeveralRanges;
  }

  /**
   * Bun opens the file and then asks the kernel for its name. If the file is replaced in between,
   * Bun 1.3 returns "name (deleted)", and later versions throw ENOENT.
   */
  function realPath(path: string): string {
    for (let retries = REAL_PATH_RETRIES; retries > 0; retries--) {
      try {
        const real = shared.realPath(path);
        if (!real.endsWith(" (deleted)") || real === path) return real;
      } catch (error) {
        if ((error as { code?: string }).code !== "ENOENT" || !fs.existsSync(path)) throw error;
      }
    }
    return shared.realPath(path);
  }

  return { ...shared, realPath, blob: (path) => Bun.file(path), cutsBlobFor };
}
