/** Answers a GET or HEAD from one folder: with a file, an index, the fallback page or a 404. */
import type { Context } from "../../context/types.ts";
import { decodeCapture } from "../../pattern/escapes.ts";
import { isContext, serverRequestOf } from "../../router/addon_api.ts";
import { assetsBindingOf } from "../../runtime/assets.ts";
import { type FileSystem, runtimeFileSystem } from "../../runtime/files.ts";
import { namesHost } from "../../url/location.ts";
import { assetStore } from "./asset_store.ts";
import { type BindingFolders, foldersOf, pathInside } from "./binding_folder.ts";
import { forbidsReuse } from "./cache_policy.ts";
import { contentTypeOf } from "./content_type.ts";
import { behindGuardsOfAll, pathsOfFile, suffixesOf } from "./extensions.ts";
import { fileStore } from "./file_store.ts";
import { type ServeStaticOptions, splitName } from "./options.ts";
import { chooseCoding } from "./precompressed.ts";
import { type Delivery, type FileHeaders, sendFile } from "./send_file.ts";
import { isServable, type Store, type StoredFile } from "./store.ts";

/**
 * Answers a request for a folder that has the file `index`: with `sendIndex`, or with a redirect.
 */
export type FolderAnswer = (
  c: Context,
  index: string,
  sendIndex: () => Promise<Response>,
) => Response | Promise<Response>;

export class Site {
  readonly suffixes: readonly string[];
  readonly #options: ServeStaticOptions;
  readonly #binding: string;
  readonly #folders: BindingFolders;
  #fs: FileSystem | undefined;
  #hasWarned = false;

  constructor(options: ServeStaticOptions) {
    this.#options = { ...options };
    this.#binding = options.binding ?? "ASSETS";
    this.suffixes = suffixesOf(options.extensions);
    this.#folders = foldersOf(this.#binding);
    this.#folders.add(options.directory ?? options.root);
  }

  /** The request's path without its first `depth` segments names the file. */
  async answer(c: Context, depth: number, answerFolder: FolderAnswer): Promise<Response> {
    const { path } = c.req;
    const store = this.#storeFor(c);
    const names = namesIn(path, depth);
    if (!names) return this.#answerMissing(c, store);

    const hasSlash = path.endsWith("/");
    for (const suffix of hasSlash || names.length === 0 ? [] : this.suffixes) {
      const fileNames = [...names.slice(0, -1), names.at(-1) + suffix];
      const file = await store(fileNames);
      if (!file) continue;
      const otherPaths = pathsOfFile(path + suffix, this.suffixes).filter((own) => own !== path);
      return behindGuardsOfAll(c, otherPaths, (c) => this.#send(c, store, fileNames, file));
    }

    const { index = "index.html" } = this.#options;
    if (index === false) return this.#answerMissing(c, store);
    const indexNames = [...names, index];
    const indexFile = await store(indexNames);
    if (!indexFile) return this.#answerMissing(c, store);
    return answerFolder(c, index, () => this.#send(c, store, indexNames, indexFile));
  }

  #storeFor(c: Context): Store {
    const { root, directory } = this.#options;
    const assets = assetsBindingOf(c.env, this.#binding);
    if (assets) {
      const folder = directory ? pathInside(directory, root)! : this.#folders.pathTo(root);
      return assetStore(assets, folder, c.req);
    }
    this.#fs ??= runtimeFileSystem();
    if (!this.#fs) {
      throw new Error(
        `Cannot serve files: add an assets binding named "${this.#binding}" to the Worker`,
      );
    }
    const request = isContext(c) ? serverRequestOf(c) : c.req.raw;
    const onMissingRoot = (): void => this.#warnOnce(`the folder "${root}" does not exist`);
    return fileStore(this.#fs, root, { request, env: c.env }, onMissingRoot);
  }

  /** A missing folder is not an error, since the server may start before the first build. */
  #warnOnce(problem: string): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    console.warn(`Cannot serve files: ${problem}. Requests get a 404 until it is there.`);
  }

  async #answerMissing(c: Context, store: Store): Promise<Response> {
    const { root, fallback, fallbackStatus = 200 } = this.#options;
    if (fallback === undefined || !wantsPage(c)) return c.notFound();
    const names = splitName(fallback);
    const page = await store(names);
    if (!page) {
      this.#warnOnce(`the fallback page "${fallback}" is not in the folder "${root}"`);
      return c.notFound();
    }

    const headers = this.#headersFor(names, page);
    // A value that `CachePolicy` will refuse must not replace a `no-store` from middleware.
    if (!forbidsReuse(headers["cache-control"])) delete headers["cache-control"];
    return this.#send(c, store, names, page, { headers, fallbackStatus });
  }

  /** The file's headers from the store and from the option `headers`, which wins. Adds its type. */
  #headersFor(names: readonly string[], file: StoredFile): FileHeaders {
    const name = names.join("/");
    const option = this.#options.headers;
    const own = typeof option === "function" ? option(name) : option;
    const headers: FileHeaders = file.headers ? Object.fromEntries(file.headers) : {};
    for (const key in own) if (own[key] !== undefined) headers[key.toLowerCase()] = own[key];
    headers["content-type"] ??= contentTypeOf(name) ?? file.type ?? "application/octet-stream";
    return headers;
  }

  async #send(
    c: Context,
    store: Store,
    names: readonly string[],
    file: StoredFile,
    delivery: Delivery = { headers: this.#headersFor(names, file) },
  ): Promise<Response> {
    if (!this.#options.precompressed || isEncodedByApp(c, delivery.headers)) {
      return sendFile(c, file, delivery);
    }
    const chosen = await chooseCoding(c.req.raw, store, names, file);
    return sendFile(c, chosen.file, { ...delivery, coding: chosen.coding });
  }
}

/**
 * The decoded segments of `path` after the first `depth`, or `undefined` if they cannot name a file
 * or a folder. They come from the path and not from a param, in which `%2F` and `%252F` look alike.
 */
function namesIn(path: string, depth: number): string[] | undefined {
  const names = path.split("/").slice(1 + depth).map(decodeCapture);
  if (names.at(-1) === "") names.pop();
  return names.every(isServable) && !namesHost(path) ? names : undefined;
}

/**
 * A `Content-Encoding` from the option or from `c.header()` means the file is already compressed.
 */
function isEncodedByApp(c: Context, headers: FileHeaders): boolean {
  return "content-encoding" in headers || c.res.headers.has("content-encoding");
}

/**
 * A missing script, image or dotfile should be a 404, and not the fallback page. So a path that
 * looks like a file's gets the page only if the request accepts HTML, as a browser's navigation
 * does.
 */
function wantsPage(c: Context): boolean {
  const { path } = c.req;
  if (path.lastIndexOf(".") < path.lastIndexOf("/") && !path.includes("/.")) return true;
  c.header("vary", "Accept", { append: true });
  return c.req.header("accept")?.includes("text/html") ?? false;
}
