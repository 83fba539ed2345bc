import { decodeCanonical } from "../pattern/escapes.ts";

const COLON = 0x3a;
const SLASH = 0x2f;

/** Ends a path, or may be spelt in another way. One plain class, as engines scan those fastest. */
const SPECIAL = /[?#%\\]/g;

/**
 * The one path that routes, middleware, hooks and `c.req.path` see, or `undefined` if `url` has a
 * malformed escape or names no path. Runtimes differ in how much of this they have done already.
 */
export function canonicalPath(url: string): string | undefined {
  const ordinary = ordinaryPath(url);
  if (ordinary !== undefined) return ordinary;
  const path = escapedPath(url);
  return path && decodeCanonical(path);
}

/** The path of an HTTP URL, if it has no escape, backslash or segment that starts with a dot. */
function ordinaryPath(url: string): string | undefined {
  const authority = url.charCodeAt(4) === COLON ? 7 : 8;
  if (
    url.charCodeAt(0) === SLASH || url.charCodeAt(authority - 1) !== SLASH ||
    url.charCodeAt(authority - 3) !== COLON
  ) return undefined;
  const start = url.indexOf("/", authority);

  SPECIAL.lastIndex = 0;
  const end = SPECIAL.test(url) ? SPECIAL.lastIndex - 1 : url.length;
  if (start < 0 || start > end || (end < url.length && url[end] !== "?")) return undefined;
  for (let dot = start; (dot = url.indexOf(".", dot + 1)) > 0 && dot < end;) {
    if (url[dot - 1] === "/") return undefined;
  }
  return url.slice(start, end);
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
