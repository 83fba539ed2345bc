/** Which scope owns a 404, and which `notFound` handlers answer it. */
import type { SentPath } from "../pattern/escapes.ts";
import { ALL } from "../pattern/methods.ts";
import type { Pattern } from "../pattern/pattern.ts";
import { isWildcard } from "../pattern/segment.ts";
import type { RegistryEntry } from "../registry/entries.ts";
import { scopeChain, type ScopeNode } from "../registry/registration.ts";
import { servesFiles } from "../registry/traits.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import { notFound as defaultNotFound } from "./answers.ts";
import type { ScopeNotFound } from "./plan.ts";
import type { Settings } from "./settings.ts";

type ScopeEntry = RegistryEntry<ScopeNode>;

/**
 * Returns the scope that owns a 404 at `path`: the one with the longest prefix that covers the
 * path, on the most specific host that has such a scope. Under `domainFallback: false`, a domain
 * hands the 404 to its site (see `siteOf`).
 */
export function ownerOf(
  vhosts: readonly VirtualHost[],
  path: string,
  sent: SentPath | undefined,
  { domainFallback }: Settings,
): ScopeEntry {
  const length = ({ owner }: ScopeEntry): number => owner.prefix.segments.length;
  const { entries } = vhosts[0]!.scopes;
  // With only one scope, skip the tree. Walking it makes a 404 take 10% to 21% longer.
  if (vhosts.length === 1 && entries.length === 1) return entries[0]!;
  let covering: ScopeEntry[] = [];
  // The root scope, on the last host, covers every path.
  for (let i = 0; covering.length === 0; i++) covering = vhosts[i]!.scopes.findAll(ALL, path, sent);
  const owner = covering.reduce((longest, next) => length(next) > length(longest) ? next : longest);
  if (domainFallback || !isDomain(owner.owner)) return owner;
  return siteOf(owner.owner, covering) ?? owner;
}

/** Whether `domain()` made this scope, outside any other domain. */
function isDomain({ hosts, parent }: ScopeNode): boolean {
  return hosts !== undefined && parent!.hosts === undefined;
}

/**
 * Returns a domain's site, which is the scope whose `notFound` handler answers for the domain. It
 * is the domain itself if that has a handler, or else the first sub-router or group at `/` in the
 * domain that has one. A scope outside `domain` never counts, because a 404 would then skip the
 * middleware of `domain`.
 */
function siteOf(domain: ScopeNode, entries: readonly ScopeEntry[]): ScopeEntry | undefined {
  const { length } = domain.prefix.segments;
  return entries.find(({ owner }) =>
    owner.notFound && owner.prefix.segments.length === length && scopeChain(owner).includes(domain)
  );
}

/** The `notFound` handlers for a request in `scope`: nearest first, and the default last. */
export function notFoundHandlersOf(
  scope: ScopeNode,
  vhosts: readonly VirtualHost[],
  { domainFallback }: Settings,
): ScopeNotFound[] {
  const scopes = scopeChain(scope).flatMap((enclosing) => {
    if (enclosing.notFound) return enclosing;
    if (domainFallback || !isDomain(enclosing)) return [];
    return sharedSiteOf(enclosing, vhosts[0]!) ?? [];
  });
  const handlers = [...new Set(scopes)].map((scope) => ({ handler: scope.notFound!, scope }));
  return [...handlers, { handler: defaultNotFound, scope: undefined }];
}

/**
 * Scopes with the same host pattern and prefix count as one domain, and share the first one's site.
 */
function sharedSiteOf(
  scope: ScopeNode,
  { scopes: { entries } }: VirtualHost,
): ScopeNode | undefined {
  const key = entries.find(({ owner }) => owner === scope)?.key;
  const first = entries.find((entry) => entry.key === key && isDomain(entry.owner));
  return first && siteOf(first.owner, entries)?.owner;
}

/**
 * The number of segments in a prefix before any wildcard. The rest of a request's path is the name
 * of a file in that scope.
 */
export function fixedDepthOf({ segments }: Pattern): number {
  const wildcardAt = segments.findIndex(isWildcard);
  return wildcardAt < 0 ? segments.length : wildcardAt;
}

/**
 * Returns a route's `notFound` handlers, plus the file-serving handlers that a 404 at the same path
 * would try. This keeps a route such as `/:slug` for any host from hiding a domain's files. The
 * file handlers are inserted before the first handler that is in both lists.
 */
export function withFiles(
  ofRoute: readonly ScopeNotFound[],
  ofPath: readonly ScopeNotFound[],
): readonly ScopeNotFound[] {
  const end = ofPath.findIndex((one) => !servesFiles(one.handler) || isIn(ofRoute, one));
  const shared = ofRoute.findIndex((one) => isIn(ofPath, one));
  return [...ofRoute.slice(0, shared), ...ofPath.slice(0, end), ...ofRoute.slice(shared)];
}

function isIn(list: readonly ScopeNotFound[], { scope }: ScopeNotFound): boolean {
  return list.some((other) => other.scope === scope);
}
