import type { SentPath } from "../pattern/escapes.ts";
import { escapedPath } from "./path.ts";

/** The escapes that Hono does not decode before it matches: those of `#$%&+,/:;=?@`. */
const KEPT_ESCAPE = /(%(?:2[3-6bcf]|3[abdf]|40))/i;

/**
 * The canonical path of `url`, with the escapes of reserved characters as the client sent them.
 * Returns `undefined` if the path has no such escape, which is the usual case.
 */
export function sentPathOf(url: string): SentPath | undefined {
  const firstEscape = url.indexOf("%");
  if (firstEscape < 0 || url.lastIndexOf("?", firstEscape) >= 0) return undefined;
  const parts = escapedPath(url, "literal")?.split(KEPT_ESCAPE) ?? [];
  if (parts.length < 2) return undefined;

  return parts.flatMap((part, i) => {
    const isKeptEscape = i % 2 === 1;
    if (!isKeptEscape) return decodeURIComponent(part).split("");
    // `%25` and `%2F` are three characters in the canonical path too. Any other escape is one.
    return /%2[5f]/i.test(part) ? part.split("") : part;
  });
}
