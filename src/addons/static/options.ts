import { isToken } from "../../pattern/methods.ts";
import { checkOptions, isRecord, TEXT } from "../../validation/check_options.ts";
import { pathInside } from "./binding_folder.ts";
import { isServable } from "./store.ts";

/** Options of {@linkcode serveStatic}. */
export interface ServeStaticOptions {
  /** The folder to serve, absolute or from the working directory. A Worker uses `binding`. */
  root: string;
  /** The name in `c.env` of a Workers assets binding, by default `ASSETS`. */
  binding?: string;
  /**
   * The folder that the binding holds: `directory` in `wrangler.toml`, written as `root` is. A
   * Worker cannot see that name. The default is the outermost `root` of all `serveStatic` calls in
   * the Worker, so give it if no call serves the whole folder.
   */
  directory?: string;
  /** The file that stands for a folder, or `false` for none. The default is `index.html`. */
  index?: string | false;
  /** The page to send when a path has no file, as a single-page app needs. It is inside `root`. */
  fallback?: string;
  /** The status of the `fallback` page. Use 404 for a "not found" page. The default is 200. */
  fallbackStatus?: 200 | 404;
  /**
   * Sends `app.js.br`, `app.js.zst` or `app.js.gz` for `app.js`, if that file is there and the
   * request's `Accept-Encoding` takes it. The default is `false`.
   */
  precompressed?: boolean;
  /**
   * Headers for the files that are found, such as `Cache-Control`, `Content-Type` or `ETag`. A
   * function gets the file's name below `root`, as in `assets/app.js`.
   */
  headers?:
    | Record<string, string>
    | ((name: string) => Record<string, string | undefined> | undefined);
}

/** The segments of a file's name below the root. */
export function splitName(name: string): string[] {
  return name.replace(/^\.?\//, "").split("/");
}

export function checkStaticOptions(options: ServeStaticOptions): void {
  checkOptions(options, {
    root: TEXT,
    binding: TEXT,
    directory: TEXT,
    precompressed: [true, false],
    headers: {
      wanted: "an object of header names and values, or a function that gives one",
      test: (headers) => typeof headers === "function" || isHeaderRecord(headers),
    },
    index: {
      wanted: `a name like "index.html", or false`,
      test: (name) => name === false || (typeof name === "string" && isServable(name)),
    },
    fallback: {
      wanted: `a file below the root, like "index.html"`,
      test: (name) => typeof name === "string" && splitName(name).every(isServable),
    },
    fallbackStatus: [200, 404],
  });
  if (!options.root) throw new TypeError(`the option "root" is missing, give the folder to serve`);
  if (options.fallbackStatus !== undefined && options.fallback === undefined) {
    throw new TypeError(`the option "fallbackStatus" needs a page, add fallback: "404.html"`);
  }
  if (options.directory && !pathInside(options.directory, options.root)) {
    throw new TypeError(
      `the root "${options.root}" is not inside the directory "${options.directory}"`,
    );
  }
}

function isHeaderRecord(headers: unknown): boolean {
  if (!isRecord(headers)) return false;
  // A `Headers` has no entries of its own. `instanceof` misses it if the global class was replaced.
  if (typeof headers.append === "function") return false;
  return Object.entries(headers).every(([name, value]) =>
    isToken(name) && typeof value === "string"
  );
}
