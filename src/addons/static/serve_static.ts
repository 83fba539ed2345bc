import type { Context } from "../../context/types.ts";
import { decodeCapture } from "../../pattern/escapes.ts";
import { isWildcard, LITERAL } from "../../pattern/segment.ts";
import type { Registration } from "../../registry/registration.ts";
import {
  methodNotAllowed,
  named,
  redirectTo,
  routeVariantOf,
  serverRequestOf,
  withTraits,
} from "../../router/addon_api.ts";
import { assetsBindingOf } from "../../runtime/assets.ts";
import { type FileSystem, runtimeFileSystem } from "../../runtime/files.ts";
import { namesHost } from "../../url/location.ts";
import { attempt } from "../../validation/attempt.ts";
import { assetStore } from "./asset_store.ts";
import { foldersOf, pathInside } from "./binding_folder.ts";
import { contentTypeOf } from "./content_type.ts";
import { fileStore } from "./file_store.ts";
import { checkStaticOptions, type ServeStaticOptions, splitName } from "./options.ts";
import { chooseCoding } from "./precompressed.ts";
import { sendFile } from "./send_file.ts";
import { isServable, type Store, type StoredFile } from "./store.ts";

export type { ServeStaticOptions };

/**
 * Makes the handler of a wildcard route that serves the file which the wildcard names.
 *
 * It serves nothing outside `root`, no dotfile but `.well-known`, and no path with an escaped
 * slash, a backslash, a NUL or an empty segment: those name no file.
 *
 * @example
 * ```ts
 * import { Router, serveStatic } from "wayfork";
 *
 * const app = new Router().get("/*", serveStatic({ root: "./public" }));
 *
 * const response = await app.request("/", { method: "HEAD" });
 * response.headers.get("content-type"); // => "text/html; charset=utf-8"
 * ```
 */
export function serveStatic(
  options: ServeStaticOptions,
): (c: Context) => Promise<Response> {
  attempt("serve files", undefined, () => checkStaticOptions(options));
  const { root, binding = "ASSETS", directory, index = "index.html" } = options;
  const fallback = options.fallback === undefined ? undefined : splitName(options.fallback);
  const folders = foldersOf(binding);
  folders.add(directory ?? root);

  let fs: FileSystem | undefined;

  function storeFor(c: Context): Store {
    const assets = assetsBindingOf(c.env, binding);
    if (assets) {
      return assetStore(assets, directory ? pathInside(directory, root)! : folders.pathTo(root));
    }
    fs ??= runtimeFileSystem();
    if (fs) return fileStore(fs, root, { request: serverRequestOf(c), env: c.env });
    throw new Error(`Cannot serve files: add an assets binding named "${binding}" to the Worker`);
  }

  async function send(c: Context, names: readonly string[], file: StoredFile): Promise<Response> {
    const name = names.join("/");
    const own = typeof options.headers === "function" ? options.headers(name) : options.headers;
    const headers = Object.fromEntries(file.headers ?? []);
    for (const key in own) if (own[key] !== undefined) headers[key.toLowerCase()] = own[key];
    if (names === fallback) {
      // The page stands in at URLs that may get a file of their own in the next release.
      const earlier = headers["cache-control"] ?? c.res.headers.get("cache-control");
      headers["cache-control"] = earlier?.includes("no-store") ? earlier : "no-cache";
    }
    headers["content-type"] ??= contentTypeOf(name) ?? file.type ?? "application/octet-stream";
    if (!options.precompressed || isEncodedByApp(c, headers)) return sendFile(c, file, headers);
    const chosen = await chooseCoding(c.req.raw, storeFor(c), names, file);
    return sendFile(c, chosen.file, headers, chosen.coding);
  }

  async function serve(c: Context): Promise<Response> {
    const { method, path } = c.req;
    if (method !== "GET" && method !== "HEAD") {
      c.header("allow", "GET, HEAD");
      return methodNotAllowed(c);
    }
    const segments = wildcardSegments(c);
    const isFolder = path.endsWith("/");
    if (segments.at(-1) === "" && isFolder) segments.pop();
    const servable = segments.every(isServable) && !namesHost(path);

    const store = storeFor(c);
    const file = servable && !isFolder && segments.length > 0 && await store(segments);
    if (file) return send(c, segments, file);

    const indexFile = servable && index && await store([...segments, index]);
    if (indexFile) {
      // A literal route has no second spelling: the router would redirect straight back.
      const stays = isFolder || routeVariantOf(c)?.names.length === 0;
      return stays ? send(c, [...segments, index], indexFile) : redirectTo(c, `${path}/`);
    }

    if (!fallback || !wantsPage(c)) return c.notFound();
    const page = await store(fallback);
    if (page) return send(c, fallback, page);
    throw new Error(`Cannot serve files: the fallback "${options.fallback}" is not in "${root}"`);
  }

  return withTraits(named("serveStatic", serve), { servesFiles: true, checkPlacement });
}

/** A coding from the option or from `c.header()` is one that the file's bytes have already. */
function isEncodedByApp(c: Context, headers: Record<string, string>): boolean {
  return "content-encoding" in headers || c.res.headers.has("content-encoding");
}

/** The route's pattern has to end in a wildcard that can name a file, or be the name of one. */
function checkPlacement({ kind, pattern, handlers }: Registration, index: number): void {
  if (kind === "route" && index === handlers.length - 1) {
    const { segments } = pattern!;
    if (segments.every(({ rank }) => rank === LITERAL) || isWildcard(segments.at(-1)!)) return;
  }
  throw new TypeError(`files are a wildcard route's handler, write get("/*", serveStatic(…))`);
}

/**
 * The decoded segments that the route's wildcard took; without one, those of the whole path. They
 * come from the path and not from the param, in which `%2F` and `%252F` look alike.
 */
function wildcardSegments(c: Context): string[] {
  const at = routeVariantOf(c)?.segments.findIndex(isWildcard) ?? -1;
  return c.req.path.split("/").slice(1 + Math.max(at, 0)).map(decodeCapture);
}

/** A missing script, image or dotfile should be a 404, not a page. A browser that navigates says so. */
function wantsPage(c: Context): boolean {
  const { path } = c.req;
  if (path.lastIndexOf(".") < path.lastIndexOf("/") && !path.includes("/.")) return true;
  c.header("vary", "Accept", { append: true });
  return c.req.header("accept")?.includes("text/html") ?? false;
}
