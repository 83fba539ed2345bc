import { isBunBefore } from "../identity.ts";
import { findRecord } from "../request_record.ts";
import type { FileSystem } from "./file_system.ts";

export interface BunFiles {
  file(path: string): Blob;
}

/** Adds Bun's own bodies to the file system that it shares with Node. */
export function bunFileSystem(Bun: BunFiles, shared: FileSystem): FileSystem {
  const knowsIfRange = !isBunBefore("1.4.5");

  /** Bun turns a 200 into a 206 or a 416. In 1.3.14, a stale `If-Range` does not stop it. */
  function cutsBlobFor(request: Request): boolean {
    // The server goes by the request that it handed over, and not by a mount's copy.
    const { headers } = findRecord(request)?.original ?? request;
    const range = headers.get("range");
    if (range === null) return false;
    if (!knowsIfRange) return true;
    const namesTag = headers.get("if-range")?.startsWith('"') ?? false;
    const namesSeveral = range.includes(",");
    return !namesTag && !namesSeveral;
  }

  return { ...shared, blob: (path) => Bun.file(path), cutsBlobFor };
}
