import type { AssetsBinding } from "../../runtime/assets.ts";
import type { ByteRange } from "./file_body.ts";
import type { Store, StoredFile } from "./store.ts";

/** Headers of the binding's answer that describe that transfer, or that `sendFile` sets itself. */
const OWN_HEADERS =
  /^(content-(type|length|encoding|range)|transfer-encoding|connection|date|etag|last-modified|accept-ranges|cf-cache-status)$/;

/** What the binding sends where `_headers` says nothing. The other runtimes send none. */
const DEFAULT_CACHE_CONTROL = "public, max-age=0, must-revalidate";

/** A binding takes any host, but a development server behind it refuses those it does not know. */
const ORIGIN = "https://localhost";

/** The statuses besides a redirect which say that there is no such file. */
const ABSENT = [404, 410, 414];

/** No file has this path. */
const MISSING_PAGE = "/.missing-page.html";

/** The bindings that were seen to answer a missing page with no page. */
const withoutStandIn = /* @__PURE__ */ new WeakSet<AssetsBinding>();

/** The files in `folder` of a binding, which sees a clean path and no header of the client's. */
export function assetStore(assets: AssetsBinding, folder: readonly string[]): Store {
  return async (segments) => {
    const path = `/${[...folder, ...segments].map(encodeURIComponent).join("/")}`;
    const response = await ask(assets, "HEAD", path);
    if (/\.html?$/i.test(path)) return await pageAt(assets, path, response);
    // The binding also gives "/a.html" for "/a". A page is taken under no other name than its own.
    const isPage = response.headers.get("content-type")?.startsWith("text/html");
    return isPage ? undefined : fileAt(assets, path, response);
  };
}

async function ask(assets: AssetsBinding, method: string, path: string): Promise<Response> {
  const response = await assets.fetch(ORIGIN + path, { method, redirect: "manual" });
  const { status } = response;
  if (status >= 400 && !ABSENT.includes(status)) throw refused(path, status);
  return response;
}

function refused(path: string, status: number): Error {
  return new Error(
    `Cannot serve files: the assets binding refused "${path}" with status ${status}`,
  );
}

/** The page at `path`, given the binding's `response` to a HEAD for it. */
async function pageAt(
  assets: AssetsBinding,
  path: string,
  response: Response,
): Promise<StoredFile | undefined> {
  // With the default `html_handling`, the binding moves "/a.html" to "/a" and "/a/index.html" to
  // "/a/". That move alone is followed.
  const moved = path.replace(/(?<=\/)index\.html$|\.html$/, "");
  if (response.headers.get("location") === moved) {
    return fileAt(assets, moved, await ask(assets, "HEAD", moved));
  }
  const page = fileAt(assets, path, response);
  if (!page || path === "/index.html") return page;
  return await isStandIn(assets, page) ? undefined : page;
}

/**
 * Whether `page` is what the binding gives for every missing path. With `not_found_handling` set to
 * "single-page-application", that is "/index.html" with a 200. An exact copy of it looks the same.
 */
async function isStandIn(assets: AssetsBinding, page: StoredFile): Promise<boolean> {
  if (withoutStandIn.has(assets)) return false;
  const standIn = fileAt(assets, MISSING_PAGE, await ask(assets, "HEAD", MISSING_PAGE));
  if (!standIn) {
    withoutStandIn.add(assets);
    return false;
  }
  if (page.etag) return page.etag === standIn.etag;
  // A development server gives no tags.
  return await textOf(page) === await textOf(standIn);
}

async function textOf(file: StoredFile): Promise<string> {
  return new Response(await file.read()).text();
}

/** The file at `path`, given the binding's response to a HEAD for it. */
function fileAt(
  assets: AssetsBinding,
  path: string,
  { status, headers }: Response,
): StoredFile | undefined {
  if (status !== 200) return undefined;
  const length = headers.get("content-length");
  const modified = Date.parse(headers.get("last-modified") ?? "");
  return {
    etag: headers.get("etag") ?? undefined,
    modified: modified > 0 ? modified : undefined,
    size: length === null ? undefined : Number(length),
    type: headers.get("content-type") ?? undefined,
    headers: [...headers].filter(([name, value]) =>
      !OWN_HEADERS.test(name) && value !== DEFAULT_CACHE_CONTROL
    ),
    async read(range) {
      const response = await ask(assets, "GET", path);
      if (response.status !== 200) throw refused(path, response.status);
      const body = response.body ?? new Blob().stream();
      return range ? body.pipeThrough(slice(range)) : body;
    },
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
