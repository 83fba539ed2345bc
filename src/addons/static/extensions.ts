/** With the option `extensions`, one file has several paths, and the guards of each have to run. */
import type { Context } from "../../context/types.ts";
import { behindFileGuards } from "../../router/addon_api.ts";

/** What is added to a path to find its file, in order. The exact name comes first. */
export function suffixesOf(extensions: readonly string[] = []): string[] {
  return ["", ...extensions.map((extension) => `.${extension}`)];
}

/** The paths under which a file is served. `exact` is the one with the file's whole name. */
export function pathsOfFile(exact: string, suffixes: readonly string[]): string[] {
  return suffixes
    .filter((suffix) => exact.endsWith(suffix))
    .map((suffix) => exact.slice(0, exact.length - suffix.length));
}

/** The paths of every file that `path` may name, with `path` first. */
export function pathsOfFiles(path: string, suffixes: readonly string[]): string[] {
  if (path.endsWith("/")) return [path];
  return [...new Set(suffixes.flatMap((suffix) => pathsOfFile(path + suffix, suffixes)))];
}

/** Runs the guards of each of `paths` that have not run yet, and then `send`. */
export function behindGuardsOfAll(
  c: Context,
  [path, ...others]: readonly string[],
  send: (c: Context) => Promise<Response>,
): Response | Promise<Response> {
  if (path === undefined) return send(c);
  return behindFileGuards(c, path, (c) => behindGuardsOfAll(c, others, send));
}
