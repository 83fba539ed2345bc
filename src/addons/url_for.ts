import { badRequest } from "../context/http_exception.ts";
import type { Context } from "../context/types.ts";
import { captureHost } from "../pattern/host_capture.ts";
import { MAX_LABEL } from "../pattern/host_name.ts";
import { parseHost } from "../pattern/host_pattern.ts";
import { maskOf } from "../pattern/mask.ts";
import type { Segment } from "../pattern/segment.ts";
import { isContext, serverRequestOf, settingsOf } from "../router/addon_api.ts";
import { escapeForLocation } from "../url/location.ts";
import { publicUrlOf } from "../url/public_url.ts";
import { attempt } from "../validation/attempt.ts";
import {
  type LinkArgs,
  type LinkQuery,
  passingChecks,
  pathFor,
  searchFor,
  valuesOf,
} from "./link.ts";

/**
 * Builds an absolute URL, for redirects and links between sites. The pattern is a host pattern and
 * a path, or just a path. Its params are escaped and checked as in {@linkcode link}.
 *
 * The scheme and port come from the request. A pattern that is just a path also uses the request's
 * host, and the prefix of a proxy or a mount. The client controls the `Host` header and its port,
 * so use a fixed origin for a link in an e-mail.
 *
 * @example
 * ```ts
 * import { Router, urlFor } from "wayfork";
 *
 * const app = new Router().get("/", (c) => {
 *   return c.text(urlFor(c, "{tenant}.localhost/p/:id", { tenant: "oak", id: 7 }));
 * });
 *
 * const response = await app.request("http://localhost:8787/");
 * await response.text(); // => "http://oak.localhost:8787/p/7"
 * ```
 */
export function urlFor<Pattern extends string>(
  c: { readonly req: { raw: Request } },
  pattern: Pattern,
  ...rest: LinkArgs<Pattern>
): string;
export function urlFor(
  value: unknown,
  pattern: string,
  params: Record<string, unknown> = {},
  query: LinkQuery = {},
): string {
  const c = value as Context;
  const { host, path } = attempt("make a URL for", pattern, () => {
    if (!isContext(c)) throw new TypeError("give the context of a request to a Wayfork router");
    const [hostPattern, pathPattern] = splitPattern(pattern);
    return {
      host: hostPattern && hostFor(hostPattern, params),
      path: pathFor(pathPattern, params) + searchFor(query),
    };
  });

  const sent = publicUrlOf(serverRequestOf(c), settingsOf(c).trustProxy);
  if (!sent || !(host || sent.host)) throw badRequest("The request's host is missing or malformed");
  if (host) return `${sent.scheme}://${host}${sent.port}${path}`;
  return `${sent.scheme}://${sent.host}${sent.port}${escapeForLocation(sent.prefix)}${path}`;
}

/** The host is `""` in a pattern that is just a path. */
function splitPattern(pattern: string): [host: string, path: string] {
  if (typeof pattern !== "string" || pattern === "") {
    throw new TypeError(`give a pattern, such as "/a" or "example.com/a"`);
  }
  const slash = maskOf(pattern).indexOf("/");
  return slash < 0 ? [pattern, "/"] : [pattern.slice(0, slash), pattern.slice(slash)];
}

/** The host that `text` matches with these params. */
function hostFor(text: string, params: Record<string, unknown>): string {
  const pattern = parseHost(text, passingChecks(text));
  if (pattern.isWildcard) throw new SyntaxError(`a "*" names no host, write "{name}" for a label`);
  const values = valuesOf({ segments: pattern.labels, defaults: new Map() }, params);
  for (const [name, value] of values) {
    if (/^[a-z\d_-]+$/.test(value)) continue;
    throw new TypeError(
      `the param "${name}" must be part of one label of a host, with only lower-case letters, ` +
        `digits, "-" and "_", not ${JSON.stringify(value)}`,
    );
  }

  const host = pattern.labels.map((label) => labelFor(label, values)).join(".");
  const captured = captureHost(pattern, host) ?? [];
  const wrong = pattern.names.find((name, i) => captured[i] !== values.get(name));
  if (wrong === undefined) return host;
  throw new TypeError(`the param "${wrong}" would not come back as "${values.get(wrong)}"`);
}

function labelFor({ texts, captures }: Segment, values: ReadonlyMap<string, string>): string {
  const label = texts.reduce((all, text, i) => all + values.get(captures[i - 1]!.name) + text);
  if (label.length <= MAX_LABEL) return label;
  const names = captures.map(({ name }) => `"${name}"`).join(" or ");
  throw new TypeError(`the param ${names} makes a label of over ${MAX_LABEL} characters`);
}
