import type { AssetsBinding } from "../../runtime/assets.ts";
import type { ByteRange } from "./file_body.ts";
import type { Store } from "./store.ts";

/** Headers of the binding's answer that describe that transfer, or that `sendFile` sets itself. */
const OWN_HEADERS =
  /^(content-(type|length|encoding|range)|transfer-encoding|connection|date|etag|last-modified|accept-ranges|cf-cache-status)$/;

/** What the binding sends where `_headers` says nothing. The other runtimes send none. */
const DEFAULT_CACHE_CONTROL = "public, max-age=0, must-revalidate";

/** The files in `folder` of a binding, which sees a clean path and no header of the client's. */
export function assetStore(assets: AssetsBinding, folder: readonly string[]): Store {
  return async (segments) => {
    let path = `/${[...folder, ...segments].map(encodeURIComponent).join("/")}`;
    const get = (method: string): Promise<Response> =>
      assets.fetch(`https://assets.invalid${path}`, { method, redirect: "manual" });

    // With the default `html_handling`, the binding moves "/a.html" to "/a" and "/a/index.html" to
    // "/a/". That move alone is followed, and a page is taken under no other name than its own.
    const isPage = /\.html?$/i.test(path);
    const moved = path.replace(/(?<=\/)index\.html$|\.html$/, "");
    let response = await get("HEAD");
    if (isPage && response.headers.get("location") === moved) {
      path = moved;
      response = await get("HEAD");
    }
    const { status, headers } = response;
    if (status >= 500) throw new Error(`The assets binding answered ${status} for "${path}"`);
    if (status !== 200) return undefined;
    if (!isPage && headers.get("content-type")?.startsWith("text/html")) return undefined;

    const length = headers.get("content-length");
    return {
      etag: headers.get("etag") ?? undefined,
      modified: Date.parse(headers.get("last-modified") ?? "") || undefined,
      size: length === null ? undefined : +length,
      type: headers.get("content-type") ?? undefined,
      headers: [...headers].filter(([name, value]) =>
        !OWN_HEADERS.test(name) && value !== DEFAULT_CACHE_CONTROL
      ),
      async read(range) {
        const body = (await get("GET")).body ?? new Blob().stream();
        return range ? body.pipeThrough(slice(range)) : body;
      },
    };
  };
}

/** The binding knows no ranges, so one is cut from the whole file as it passes. */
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
