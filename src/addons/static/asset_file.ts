/**
 * One file of a Workers assets binding. The binding sends no length, and does not support ranges.
 */
import type { AssetsBinding } from "../../runtime/assets.ts";
import { type BindingClient, refused } from "./binding_client.ts";
import { StampedCache } from "./stamp.ts";
import type { ByteRange, FileVersion, StoredFile } from "./store.ts";

/** The binding's headers that describe its own transfer, or that `sendFile` sets itself. */
const DROPPED_HEADERS =
  /^(content-(type|length|encoding|range)|transfer-encoding|connection|date|etag|last-modified|accept-ranges|cf-cache-status)$/;

/** What the binding sends if `_headers` sets none. It must not count as the app's choice. */
const DEFAULT_CACHE_CONTROL = "public, max-age=0, must-revalidate";

/** The sizes that were measured, by path and ETag. */
const sizesByBinding = /* @__PURE__ */ new WeakMap<AssetsBinding, StampedCache<number>>();

/** There is nothing to open, so the file is its own version. */
export type AssetFile = StoredFile & FileVersion;

/**
 * The file at `path`, if there is one. `head` is the binding's response to a HEAD request for it.
 */
export function assetFile(
  client: BindingClient,
  path: string,
  { status, headers }: Response,
): AssetFile | undefined {
  if (status !== 200) return undefined;
  const etag = headers.get("etag") ?? undefined;
  const length = headers.get("content-length");
  const modified = Date.parse(headers.get("last-modified") ?? "");
  const file: AssetFile = {
    open: () => file,
    etag,
    modified: modified > 0 ? modified : undefined,
    size: length === null ? undefined : Number(length),
    measure: () => sizeOf(client, path, etag),
    type: headers.get("content-type") ?? undefined,
    headers: [...headers].filter(([name, value]) =>
      !DROPPED_HEADERS.test(name) && value !== DEFAULT_CACHE_CONTROL
    ),
    async read(range) {
      const body = await download(client, path);
      return range ? body.pipeThrough(slice(range)) : body;
    },
  };
  return file;
}

async function download(client: BindingClient, path: string): Promise<ReadableStream<Uint8Array>> {
  const response = await client.fetch("GET", path);
  if (response.status !== 200) throw refused(path, response.status);
  return response.body ?? new Blob().stream();
}

/** Measuring reads the whole file, so it is done once for each version. */
async function sizeOf(
  client: BindingClient,
  path: string,
  etag: string | undefined,
): Promise<number> {
  // Only a strong tag promises the same bytes.
  if (!etag?.startsWith('"')) return countBytes(await download(client, path));
  const sizes = sizesByBinding.get(client.binding) ?? new StampedCache<number>();
  sizesByBinding.set(client.binding, sizes);
  const size = sizes.get(path, etag) ?? await countBytes(await download(client, path));
  sizes.set(path, etag, size);
  return size;
}

async function countBytes(body: ReadableStream<Uint8Array>): Promise<number> {
  const reader = body.getReader();
  let size = 0;
  while (true) {
    const { done, value } = await reader.read();
    if (done) return size;
    size += value.length;
  }
}

/** Cuts a range out of the whole file as it streams past. */
function slice({ start, end }: ByteRange): TransformStream<Uint8Array, Uint8Array> {
  let at = 0;
  return new TransformStream({
    transform(chunk, controller) {
      const part = chunk.subarray(Math.max(start - at, 0), end + 1 - at);
      if (part.length > 0) controller.enqueue(part);
      at += chunk.length;
      if (at > end) controller.terminate();
    },
  });
}
