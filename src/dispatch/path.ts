import { decodeCanonical } from "../pattern/escapes.ts";

/**
 * An absolute URL up to the end of its path, if that path is canonical already: no escape, no
 * backslash, and no segment that starts with a dot.
 */
const ORDINARY = /https?:\/\/[^/?#\\]+(?:\/(?!\.)[^/?#\\%]*)+(?=\?|$)/y;

/**
 * The one path that routes, middleware, hooks and `c.req.path` see, or `undefined` if `url` has a
 * malformed escape or names no path. Runtimes differ in how much of this they have done already.
 */
export function canonicalPath(url: string): string | undefined {
  ORDINARY.lastIndex = 0;
  if (ORDINARY.test(url)) return url.slice(url.indexOf("/", 8), ORDINARY.lastIndex);
  const path = escapedPath(url);
  return path && decodeCanonical(path);
}

/**
 * The path of `url` with dot segments and backslashes resolved as `new URL()` does, and the
 * client's escapes kept. It has the same segments as the canonical path.
 */
export function escapedPath(url: string): string | undefined {
  const [authority, path] = splitUrl(url);
  // "OPTIONS *" reaches a Worker as "http://host*", and "CONNECT host:1" reaches Bun as it is.
  if (path ? !/^[/\\]/.test(path) : !authority || authority.endsWith("*")) return undefined;

  const segments: string[] = [];
  const sent = path.slice(1).split(/[/\\]/);
  sent.forEach((segment, i) => {
    const dots = /^(?:\.|%2e)(\.|%2e)?$/i.exec(segment);
    if (dots?.[1]) segments.pop();
    if (!dots) segments.push(segment);
    else if (i === sent.length - 1) segments.push("");
  });
  return `/${segments.join("/")}`;
}

/** The authority and path of `url`. Without a usable Host header, Bun's has no authority. */
export function splitUrl(url: string): [authority: string, path: string] {
  const [, authority = "", path = ""] = /^(?:[\w+.-]+:\/\/([^/?#\\]*))?([^?#]*)/.exec(url)!;
  return [authority, path];
}
