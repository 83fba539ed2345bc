import { isToken } from "../../pattern/methods.ts";
import { checkOptions, isRecord, TEXT } from "../../validation/check_options.ts";
import { pathInside } from "./binding_folder.ts";
import { isServable } from "./store.ts";

/** Options of {@linkcode serveStatic}. */
export interface ServeStaticOptions {
  /**
   * The folder to serve, as an absolute path or relative to the working directory. A Worker reads
   * it from `binding`.
   */
  root: string;
  /** The name of the Workers assets binding in `c.env`. The default is `ASSETS`. */
  binding?: string;
  /**
   * The folder that the binding holds: `directory` in `wrangler.toml`, written in the same way as
   * `root`. A Worker cannot see that name, and assumes the outermost `root` of all its `serveStatic`
   * calls. So set this if no call serves the whole folder.
   */
  directory?: string;
  /** The file to send for a folder's URL, or `false` for none. The default is `index.html`. */
  index?: string | false;
  /**
   * Extensions to try for a path that names no file. With `["html"]`, `/about` gets `about.html`,
   * behind the guards of both paths. Only a `notFound` handler takes this option.
   */
  extensions?: readonly string[];
  /** The page to send when a path has no file, as a single-page app needs. It is inside `root`. */
  fallback?: string;
  /** The status of the `fallback` page. Use 404 for a "not found" page. The default is 200. */
  fallbackStatus?: 200 | 404;
  /**
   * Sends `app.js.br`, `app.js.zst` or `app.js.gz` for `app.js`, if that file exists and the
   * request's `Accept-Encoding` allows it. The default is `false`.
   */
  precompressed?: boolean;
  /**
   * Headers for the files that are found, such as `Cache-Control`, `Content-Type` or `ETag`. A
   * function gets the file's path inside `root`, such as `assets/app.js`.
   */
  headers?:
    | Record<string, string>
    | ((name: string) => Record<string, string | undefined> | undefined);
}

/** The segments of a file's path inside the root. */
export function splitName(name: string): string[] {
  return name.replace(/^\.?\//, "").split("/");
}

/** What to write in place of the options that only Hono's `serveStatic` has. */
const HONO_OPTIONS = {
  path: `to serve one file under its own name, write get("/favicon.ico", serveStatic({ root })), ` +
    `and to serve one page for every path, add fallback: "index.html"`,
  rewriteRequestPath: `a route's prefix is removed for you, so write ` +
    `get("/static/*", serveStatic({ root: "./public" })) to serve ./public/a.js at /static/a.js`,
};

export function checkStaticOptions(options: ServeStaticOptions): void {
  for (const [name, advice] of Object.entries(HONO_OPTIONS)) {
    if (isRecord(options) && name in options) {
      throw new TypeError(`unknown option "${name}": ${advice}`);
    }
  }
  checkOptions(options, {
    root: TEXT,
    binding: TEXT,
    directory: TEXT,
    precompressed: [true, false],
    headers: {
      wanted: "an object of header names and values, or a function that returns one",
      test: (headers) => typeof headers === "function" || isHeaderRecord(headers),
    },
    index: {
      wanted: `a name like "index.html", or false`,
      test: (name) => name === false || (typeof name === "string" && isServable(name)),
    },
    extensions: {
      wanted: `an array of extensions without the dot, like ["html"]`,
      test: (list) => Array.isArray(list) && list.every(isExtension),
    },
    fallback: {
      wanted: `a file inside the root, like "index.html"`,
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

function isExtension(text: unknown): boolean {
  return typeof text === "string" && /^[\w-]+(\.[\w-]+)*$/.test(text);
}

function isHeaderRecord(headers: unknown): boolean {
  if (!isRecord(headers)) return false;
  // A `Headers` has no entries of its own. `instanceof` misses it if the global class was replaced.
  if (typeof headers.append === "function") return false;
  return Object.entries(headers).every(([name, value]) =>
    isToken(name) && typeof value === "string"
  );
}
