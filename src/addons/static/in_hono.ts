/**
 * Files in a Hono app, whose context has none of the router's internals. Hono does not tell a
 * handler where its wildcard starts, so the whole path names the file.
 */
import type { Context } from "../../context/types.ts";
import { notFound } from "../../router/addon_api.ts";
import { locationOf, namesHost } from "../../url/location.ts";
import { canonicalPath } from "../../url/path.ts";
import type { FolderAnswer, Site } from "./site.ts";

/** The site that each request was last given to. */
const askedSites = /* @__PURE__ */ new WeakMap<Context, Site>();

export function serveInHono(c: Context, site: Site): Response | Promise<Response> {
  // If the files are Hono's `notFound` handler, a missing file's `c.notFound()` leads back here.
  if (askedSites.get(c) === site) return notFound(c);
  askedSites.set(c, site);
  return site.answer(c, 0, redirectToFolder);
}

const redirectToFolder: FolderAnswer = (c, _index, sendIndex) => {
  if (c.req.path.endsWith("/")) return sendIndex();
  const path = canonicalPath(c.req.raw.url);
  if (path === undefined || namesHost(path)) return c.notFound();
  // With `strict: false`, Hono has removed the slash from `c.req.path`.
  if (path.endsWith("/")) return sendIndex();
  return c.redirect(locationOf(c.req.raw, `${path}/`, false), 301);
};
