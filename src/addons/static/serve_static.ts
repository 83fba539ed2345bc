import type { Context } from "../../context/types.ts";
import { methodNotAllowed } from "../../dispatch/answers.ts";
import { type Exchange, fileHandlers } from "../../dispatch/plan.ts";
import { namesHost, redirect } from "../../dispatch/redirect.ts";
import { attempt } from "../../pattern/attempt.ts";
import { decodeCapture } from "../../pattern/escapes.ts";
import { isWildcard } from "../../pattern/segment.ts";
import { type Accepted, checkOptions } from "../../tree/options.ts";
import { assetStore } from "./asset_store.ts";
import { fileStore, runtimeFileSystem } from "./file_store.ts";
import { sendFile } from "./send_file.ts";
import { isServable, type Store } from "./store.ts";

/** Options of {@linkcode serveStatic}. */
export interface ServeStaticOptions {
  /** The folder to serve, absolute or from the working directory. A Worker uses `binding`. */
  root: string;
  /** The name in `c.env` of the Workers assets binding for that folder. The default is `ASSETS`. */
  binding?: string;
  /** The file that stands for a folder, or `false` for none. The default is `index.html`. */
  index?: string | false;
  /** A file below `root` for pages that have none, as a single-page app needs. */
  fallback?: string;
}

/**
 * Makes the handler of a wildcard route that serves the file which the wildcard names.
 *
 * It serves nothing outside `root`, no dotfile but `.well-known`, and no path with an escaped
 * slash, a backslash, a NUL or an empty segment: those get the scope's 404.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Router, serveStatic } from "wayfork";
 *
 * const app = new Router().get("/*", serveStatic({ root: "./examples/public" }));
 *
 * const response = await app.request("/", { method: "HEAD" });
 * assertEquals(response.headers.get("content-type"), "text/html; charset=utf-8");
 * ```
 */
export function serveStatic(
  options: ServeStaticOptions,
): (c: Context) => Promise<Response> {
  attempt("serve files", undefined, () => checkStaticOptions(options));
  const { root, binding = "ASSETS", index = "index.html" } = options;
  const fallback = options.fallback === undefined ? undefined : splitName(options.fallback);

  function storeFor(c: Context): Store {
    if (c.env?.[binding]) return assetStore(c.env[binding]);
    const fs = runtimeFileSystem();
    if (fs) return fileStore(fs, root);
    throw new Error(`Cannot serve files: add an assets binding named "${binding}" to the Worker`);
  }

  async function serveStatic(c: Context): Promise<Response> {
    const { method, path } = c.req;
    if (method !== "GET" && method !== "HEAD") {
      c.header("allow", "GET, HEAD");
      return methodNotAllowed(c);
    }
    const segments = wildcardSegments(c as Exchange);
    const isFolder = path.endsWith("/");
    if (segments.at(-1) === "" && isFolder) segments.pop();
    if (!segments.every(isServable) || namesHost(path)) return c.notFound();

    const store = storeFor(c);
    const file = !isFolder && segments.length > 0 && await store(segments);
    if (file) return sendFile(c, segments.at(-1)!, file);

    const indexFile = index && await store([...segments, index]);
    if (indexFile) return isFolder ? sendFile(c, index, indexFile) : redirect(c, `${path}/`);

    const page = fallback && wantsPage(c) && await store(fallback);
    return page ? sendFile(c, fallback.at(-1)!, page) : c.notFound();
  }

  fileHandlers.add(serveStatic);
  return serveStatic;
}

/**
 * The decoded segments that the route's wildcard took; without one, those of the whole path. They
 * come from the path and not from the param, in which `%2F` and `%252F` look alike.
 */
function wildcardSegments({ plan: { match }, path }: Exchange): string[] {
  const { segments } = match.form;
  const parts = path.split("/").slice(1).map(decodeCapture);
  const at = segments.findIndex(isWildcard);
  return at < 0 ? parts : parts.slice(at, parts.length - (segments.length - 1 - at));
}

/** A missing script or image should be a 404, not a page. A browser that navigates says so. */
function wantsPage(c: Context): boolean {
  if (!/\.[^/]*$/.test(c.req.path)) return true;
  c.header("vary", "Accept", { append: true });
  return c.req.header("accept")?.includes("text/html") ?? false;
}

function splitName(name: string): string[] {
  return name.replace(/^\.?\//, "").split("/");
}

function checkStaticOptions(options: ServeStaticOptions): void {
  const text: Accepted = {
    wanted: "a non-empty string",
    test: (value) => typeof value === "string" && value !== "",
  };
  checkOptions(options, {
    root: text,
    binding: text,
    index: {
      wanted: `a name like "index.html", or false`,
      test: (name) => name === false || (typeof name === "string" && isServable(name)),
    },
    fallback: {
      wanted: `a file below the root, like "index.html"`,
      test: (name) => typeof name === "string" && splitName(name).every(isServable),
    },
  });
  if (!options.root) throw new TypeError(`the option "root" is missing, give the folder to serve`);
}
