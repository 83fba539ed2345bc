import { decodeCanonical } from "../pattern/escapes.ts";
import { escapeStrays } from "./percent.ts";

/**
 * How to treat a `%` in a path that does not start a valid escape, and escapes that are not UTF-8.
 */
export type StrayPercent = "refuse" | "literal";

const HASH = 0x23;
const SLASH = 0x2f;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
export const QUESTION_MARK = 0x3f;

/**
 * Returns the canonical path, which is what routes, middleware, hooks and `c.req.path` all see.
 * Returns `undefined` if `url` has no path, or has a stray `%` that must be refused. Runtimes
 * differ in how much they have already normalized the URL.
 */
export function canonicalPath(
  url: string,
  strayPercent: StrayPercent = "refuse",
): string | undefined {
  const sent = plainPath(url, startOfPath(url));
  if (sent !== undefined) return sent;
  const path = escapedPath(url, strayPercent);
  return path && decodeCanonical(path);
}

/**
 * Returns the path at `start` if it is already canonical: it has no escape, fragment, backslash or
 * segment that starts with a dot.
 */
export function plainPath(url: string, start: number): string | undefined {
  const end = url.indexOf("?", start);
  const sent = url.slice(start, end < 0 ? url.length : end);
  return start > 0 && !/[#%\\]/.test(sent) && !sent.includes("/.") ? sent : undefined;
}

/** The offset of the slash after the host in an ordinary HTTP URL, and 0 in any other. */
export function startOfPath(url: string): number {
  let at = url.charCodeAt(4) === COLON ? 7 : 8;
  if (
    url.charCodeAt(0) === SLASH || url.charCodeAt(at - 1) !== SLASH ||
    url.charCodeAt(at - 3) !== COLON
  ) return 0;
  for (; at < url.length; at++) {
    const code = url.charCodeAt(at);
    if (code === SLASH) return at;
    if (code === QUESTION_MARK || code === HASH || code === BACKSLASH) break;
  }
  return 0;
}

/**
 * Returns the path of `url` with dot segments and backslashes resolved as `new URL()` does, and the
 * client's escapes kept. It has the same segments as the canonical path. With `"literal"`, a stray
 * `%` is escaped, so that code which decodes this path gets the same text that the guards saw.
 */
export function escapedPath(
  url: string,
  strayPercent: StrayPercent = "refuse",
): string | undefined {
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
  const resolved = `/${segments.join("/")}`;
  return strayPercent === "literal" ? escapeStrays(resolved) : resolved;
}

/** The authority and path of `url`. On Bun, a URL has no authority without a usable Host header. */
export function splitUrl(url: string): [authority: string, path: string] {
  const [, authority = "", path = ""] = /^(?:[\w+.-]+:\/\/([^/?#\\]*))?([^?#]*)/.exec(url)!;
  return [authority, path];
}
