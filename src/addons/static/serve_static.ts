import type { Context } from "../../context/types.ts";
import { methodNotAllowed } from "../../dispatch/answers.ts";
import type { Exchange } from "../../dispatch/plan.ts";
import { namesHost, redirect } from "../../dispatch/redirect.ts";
import { fileHandlers } from "../../dispatch/registry.ts";
import { attempt } from "../../pattern/attempt.ts";
import { checkOptions, TEXT } from "../../pattern/check_options.ts";
import { decodeCapture } from "../../pattern/escapes.ts";
import { isWildcard } from "../../pattern/segment.ts";
import { assetStore, folderInBinding } from "./asset_store.ts";
import { fileStore, runtimeFileSystem } from "./file_store.ts";
import { sendFile } from "./send_file.ts";
import { isServable, type Store } from "./store.ts";

/** Options of {@linkcode serveStatic}. */
export interface ServeStaticOptions {
  /** The folder to serve, absolute or from the working directory. A Worker uses `binding`. */
  root: string;
  /** The name in `c.env` of a Workers assets binding, by default `ASSETS`. Its folder stands for the
   * outermost `root` among the router's routes. */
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

    const store = storeFor(c as Exchange, root, binding);
    const file = !isFolder && segments.length > 0 && await store(segments);
    if (file) return sendFile(c, segments.at(-1)!, file);

    const indexFile = index && await store([...segments, index]);
    if (indexFile) {
      // A literal route has no second spelling: the router would redirect straight back.
      const stays = isFolder || (c.route && !(c as Exchange).plan.match.form.names.length);
      return stays ? sendFile(c, index, indexFile) : redirect(c, `${path}/`);
    }

    if (!fallback || !wantsPage(c)) return c.notFound();
    const page = await store(fallback);
    if (page) return sendFile(c, fallback.at(-1)!, page);
    throw new Error(`Cannot serve files: the fallback "${options.fallback}" is not in "${root}"`);
  }

  fileHandlers.set(serveStatic, { root, binding });
  return serveStatic;
}

function storeFor({ env, plan }: Exchange, root: string, binding: string): Store {
  if (typeof env?.[binding]?.fetch === "function") {
    const roots = plan.app.registry.registrations.flatMap(({ handlers }) => {
      const files = fileHandlers.get(handlers.at(-1)!);
      return files?.binding === binding ? files.root : [];
    });
    return assetStore(env[binding], folderInBinding(root, roots));
  }
  const fs = runtimeFileSystem();
  if (fs) return fileStore(fs, root);
  throw new Error(`Cannot serve files: add an assets binding named "${binding}" to the Worker`);
}

/**
 * The decoded segments that the route's wildcard took; without one, those of the whole path. They
 * come from the path and not from the param, in which `%2F` and `%252F` look alike.
 */
function wildcardSegments({ route, plan: { match }, path }: Exchange): string[] {
  const at = route ? match.form.segments.findIndex(isWildcard) : -1;
  return path.split("/").slice(1 + Math.max(at, 0)).map(decodeCapture);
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
  checkOptions(options, {
    root: TEXT,
    binding: TEXT,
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
