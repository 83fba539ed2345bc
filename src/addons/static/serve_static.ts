import type { Context } from "../../context/types.ts";
import { isWildcard, LITERAL } from "../../pattern/segment.ts";
import type { Registration } from "../../registry/registration.ts";
import {
  behindFileGuards,
  isContext,
  methodNotAllowed,
  named,
  notFoundDepthOf,
  routeVariantOf,
  withTraits,
} from "../../router/addon_api.ts";
import { attempt } from "../../validation/attempt.ts";
import { pathsOfFiles } from "./extensions.ts";
import { answerFolder, answerLiteralFolder } from "./folder_index.ts";
import { serveInHono } from "./in_hono.ts";
import { checkStaticOptions, type ServeStaticOptions } from "./options.ts";
import { Site } from "./site.ts";

export type { ServeStaticOptions };

/**
 * Returns a handler that serves the files in a folder. As a `notFound` handler, it looks up the part
 * of the path after the scope's prefix. On a wildcard route, it looks up the wildcard's value.
 *
 * It never serves a file outside `root`, or a dotfile other than `.well-known`. A path with an
 * escaped slash, a backslash, a NUL or an empty segment counts as a missing file.
 *
 * @example
 * ```ts
 * import { Router, serveStatic } from "wayfork";
 *
 * const app = new Router().notFound(serveStatic({ root: "./public" }));
 *
 * const response = await app.request("/", { method: "HEAD" });
 * response.headers.get("content-type"); // => "text/html; charset=utf-8"
 * ```
 */
export function serveStatic(options: ServeStaticOptions): (c: Context) => Promise<Response> {
  attempt("serve files", undefined, () => checkStaticOptions(options));
  const site = new Site(options);

  function refuseExtensions(): void {
    if (site.suffixes.length === 1) return;
    throw new TypeError(
      `a route cannot run the guards of a file's other name, so the option "extensions" needs notFound(serveStatic(…))`,
    );
  }

  async function serve(c: Context): Promise<Response> {
    const depth = notFoundDepthOf(c);
    if (depth !== undefined) return await serveMiss(c, site, depth);
    // Registration cannot see a handler that is wrapped in another function.
    attempt("serve files", undefined, refuseExtensions);
    return await serveRoute(c, site);
  }

  return withTraits(named("serveStatic", serve), {
    servesFiles: true,
    pathsOfFiles: (path) => pathsOfFiles(path, site.suffixes),
    checkPlacement(registration, index) {
      checkPlacement(registration, index);
      refuseExtensions();
    },
  });
}

function serveRoute(c: Context, site: Site): Response | Promise<Response> {
  if (!asksForFile(c)) {
    c.header("allow", "GET, HEAD");
    return methodNotAllowed(c);
  }
  if (!isContext(c)) return serveInHono(c, site);
  // Without a wildcard, the whole path names the file.
  const variant = routeVariantOf(c);
  const wildcardAt = variant?.segments.findIndex(isWildcard) ?? -1;
  const isLiteral = variant?.names.length === 0;
  return site.answer(c, Math.max(wildcardAt, 0), isLiteral ? answerLiteralFolder : answerFolder);
}

/** Answers as the `notFound` of a scope whose prefix has `depth` segments. */
function serveMiss(c: Context, site: Site, depth: number): Response | Promise<Response> {
  if (!asksForFile(c)) return c.notFound();
  return behindFileGuards(c, c.req.path, (c) => site.answer(c, depth, answerFolder));
}

function asksForFile({ req: { method } }: Context): boolean {
  return method === "GET" || method === "HEAD";
}

/** Files must be a route's last handler, and its pattern must be literal or end in a wildcard. */
function checkPlacement({ kind, pattern, handlers }: Registration, index: number): void {
  if (kind === "route" && index === handlers.length - 1) {
    const { segments } = pattern!;
    if (segments.every(({ rank }) => rank === LITERAL) || isWildcard(segments.at(-1)!)) return;
  }
  throw new TypeError(
    `files must be the last handler of a wildcard route or a notFound handler, write get("/*", serveStatic(…)) or notFound(serveStatic(…))`,
  );
}
