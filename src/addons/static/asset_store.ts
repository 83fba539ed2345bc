/** Finds files in a Workers assets binding. */
import type { AssetsBinding } from "../../runtime/assets.ts";
import { type AssetFile, assetFile } from "./asset_file.ts";
import { BindingClient, type ClientRequest } from "./binding_client.ts";
import { compiledModule, mayBeDevServer } from "./dev_server.ts";
import type { Store, StoredFile } from "./store.ts";

/** No file has this path. */
const MISSING_PAGE = "/.missing-page.html";

/** The bindings that are known to have no catch-all page. */
const withoutCatchAll = /* @__PURE__ */ new WeakSet<AssetsBinding>();

/**
 * The files in `folder` of a binding. Cloudflare's binding sees the request's host and a clean
 * path, but neither its query nor its headers.
 */
export function assetStore(
  binding: AssetsBinding,
  folder: readonly string[],
  request: ClientRequest,
): Store {
  const client = new BindingClient(binding, request);
  return async (segments) => {
    const path = `/${[...folder, ...segments].map(encodeURIComponent).join("/")}`;
    const head = await client.fetch("HEAD", path);
    const isRequestedByName = request.path.endsWith(`/${segments.at(-1)}`);
    if (isRequestedByName && mayBeDevServer(head)) {
      const module = await compiledModule(client, path, head, request.raw);
      if (module) return module;
    }
    if (/\.html?$/i.test(path)) return await pageAt(client, path, head);
    // The binding also answers "/a" with "/a.html", but a page is served only under its own name.
    const isPage = head.headers.get("content-type")?.startsWith("text/html");
    return isPage ? undefined : assetFile(client, path, head);
  };
}

/** The page at `path`. `head` is the binding's response to a HEAD request for it. */
async function pageAt(
  client: BindingClient,
  path: string,
  head: Response,
): Promise<StoredFile | undefined> {
  // With the default `html_handling`, the binding redirects "/a.html" to "/a", and "/a/index.html"
  // to "/a/". No other redirect is followed.
  const moved = path.replace(/(?<=\/)index\.html$|\.html$/, "");
  if (head.headers.get("location") === moved) {
    return assetFile(client, moved, await client.fetch("HEAD", moved));
  }
  const page = assetFile(client, path, head);
  if (!page || path === "/index.html") return page;
  return await isCatchAll(client, page) ? undefined : page;
}

/**
 * Whether `page` is what the binding sends for every missing path. With `not_found_handling` set to
 * "single-page-application", that is "/index.html" with a 200. An exact copy of it looks the same.
 */
async function isCatchAll(client: BindingClient, page: AssetFile): Promise<boolean> {
  if (withoutCatchAll.has(client.binding)) return false;
  const catchAll = assetFile(client, MISSING_PAGE, await client.fetch("HEAD", MISSING_PAGE));
  if (!catchAll) {
    withoutCatchAll.add(client.binding);
    return false;
  }
  if (page.etag) return page.etag === catchAll.etag;
  // A development server sends pages without an ETag.
  return await textOf(page) === await textOf(catchAll);
}

async function textOf(file: AssetFile): Promise<string> {
  return new Response(await file.read()).text();
}
