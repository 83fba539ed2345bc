import type { MiddlewareHandler } from "../context/types.ts";
import { ALL } from "../pattern/methods.ts";
import { toggleSlash } from "../pattern/slash.ts";
import type { RegistryEntry } from "../registry/entries.ts";
import { scopeChain, type ScopeNode } from "../registry/registration.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import { CaseFixer } from "../tree/case_fixer.ts";
import { namesHost } from "../url/location.ts";
import { methodNotAllowed, redirectStatus, redirectTo } from "./answers.ts";
import { compareFound, type Found, type Miss, type Outcome } from "./plan.ts";
import type { Settings } from "./settings.ts";

const NOT_FOUND: Miss = { status: 404, answer: (c) => c.notFound() };

/**
 * Decides what becomes of a request that no route matches: a redirect, an automatic OPTIONS, a 405
 * or a 404, in that order. `asked` is the method that a preflight asks for.
 */
export function resolveMiss(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string,
  asked: string | undefined,
  settings: Settings,
): Outcome {
  const toggled = otherSpelling(path, settings);
  const outcome =
    settings.fixPath || hasAnyRoute(vhosts, path) || (toggled && hasAnyRoute(vhosts, toggled))
      ? resolveNearMiss(vhosts, method, path, toggled, asked, settings)
      : undefined;
  if (outcome) return outcome;
  const root = settings.rootFallback && findRoute(vhosts, method, "/");
  if (root) return { target: root.entry, matched: "/", alsoGuarded: "/" };
  return notFoundAt(vhosts, path);
}

/** The outcome for a path that has no route at all. */
export function notFoundAt(vhosts: readonly VirtualHost[], path: string): Outcome {
  return { target: ownerOf(vhosts, path), matched: path, miss: NOT_FOUND };
}

/** `path` with its final slash toggled, if the options let that lead to a route. */
function otherSpelling(path: string, { trailingSlash }: Settings): string | undefined {
  return trailingSlash === "strict" ? undefined : toggleSlash(path);
}

function hasAnyRoute(vhosts: readonly VirtualHost[], path: string): boolean {
  return vhosts.some(({ routes }) => routes.mayMatch(path));
}

/** The outcome if the path, or one that is spelt nearly like it, has a route for some method. */
function resolveNearMiss(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string,
  toggled: string | undefined,
  asked: string | undefined,
  settings: Settings,
): Outcome | undefined {
  const options = method === "OPTIONS";
  const ignoring = settings.trailingSlash === "ignore";
  const nearby = (method: string): Found | undefined =>
    findRoute(vhosts, method, toggled && (ignoring || !namesHost(toggled)) ? toggled : undefined) ??
      (settings.fixPath ? findFixed(vhosts, method, path, toggled !== undefined) : undefined);

  const near = nearby(method);
  if (near) {
    const outcome = { target: near.entry, matched: near.path };
    return options || (ignoring && near.path === toggled)
      ? { ...outcome, servedAs: near.path, alsoGuarded: near.path }
      : { ...outcome, miss: redirectMiss(method, near.path) };
  }

  // OPTIONS is answered for wherever the request that it asks about would end up.
  const methods = [...new Set(vhosts.flatMap((vhost) => [...vhost.routes.methods]))]
    .filter((other) => other !== method && other !== ALL);
  const routesAt = (at: string): Found[] =>
    methods.flatMap((other) =>
      findRoute(vhosts, other, at) ?? (ignoring && findRoute(vhosts, other, toggleSlash(at)) || [])
    );
  const wanted = asked === undefined ? undefined : findRoute(vhosts, asked, path) ?? nearby(asked);
  let others = routesAt(wanted?.path ?? path);
  if (options && others.length === 0) {
    const target = best(methods.flatMap((other) => nearby(other) ?? []), settings);
    if (target) others = routesAt(target.path);
  }

  const target = wanted ?? best(others.filter(({ entry }) => entry.method !== "OPTIONS"), settings);
  return target && {
    target: target.entry,
    matched: target.path,
    alsoGuarded: target.path === path ? undefined : target.path,
    miss: otherMethods(options, others, target.entry.owner.scope),
  };
}

/**
 * The route for `method` that a preflight asks about, when another route is about to answer it. An
 * OPTIONS route that is at least as specific was written for this path, and keeps it to itself.
 */
export function findAsked(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string,
  { target, matched }: Outcome,
  settings: Settings,
): Found | undefined {
  const asked = findRoute(vhosts, method, path) ?? findRoute(vhosts, method, matched) ??
    findRoute(vhosts, method, otherSpelling(path, settings));
  if (!asked || target.method === ALL) return asked;
  const own = findRoute(vhosts, "OPTIONS", matched)!;
  // Compared as if of one method and registered later, so that only the pattern counts.
  const rival = { ...asked.entry, method: target.method, order: Infinity };
  return compareFound({ ...asked, entry: rival }, own, settings.precedence) < 0 ? asked : undefined;
}

function redirectMiss(method: string, target: string): Miss {
  return { status: redirectStatus(method), detail: target, answer: (c) => redirectTo(c, target) };
}

function otherMethods(options: boolean, routes: readonly Found[], scope: ScopeNode): Miss {
  const methods = new Set(routes.map(({ entry }) => entry.method)).add("OPTIONS");
  if (methods.has("GET")) methods.add("HEAD");
  const detail = [...methods].filter((method) => method !== ALL).sort().join(", ");
  const handler = scopeChain(scope).find((scope) => scope.methodNotAllowed)?.methodNotAllowed;
  const answer: MiddlewareHandler = (c) => {
    c.header("allow", detail);
    return options ? c.body(null, 204) : (handler ?? methodNotAllowed)(c);
  };
  return { status: options ? 204 : 405, detail, answer };
}

/** The route for `path` on the most specific host that has one. */
export function findRoute(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string | undefined,
): Found | undefined {
  if (path === undefined) return undefined;
  for (let vhost = 0; vhost < vhosts.length; vhost++) {
    const entry = vhosts[vhost]!.routes.find(method, path);
    if (entry) return { entry, vhost, path };
  }
  return undefined;
}

/** Finds a route after fixing doubled slashes, letter case and, with `slash`, the final slash. */
function findFixed(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string,
  slash: boolean,
): Found | undefined {
  const single = path.replace(/\/\/+/g, "/");
  for (const spelling of [single, slash && toggleSlash(single)]) {
    if (!spelling) continue;
    let found = findRoute(vhosts, method, spelling);
    for (const vhost of vhosts) {
      const caseFixer = vhost.caseFixer ??= new CaseFixer(vhost.routes);
      found ??= findRoute(vhosts, method, caseFixer.fix(method, spelling));
    }
    if (found) return found;
  }
  return undefined;
}

function best(routes: Found[], { precedence }: Settings): Found | undefined {
  return routes.sort((a, b) => compareFound(a, b, precedence))[0];
}

/** The scope with the longest prefix that covers `path`, on the most specific host that has one. */
function ownerOf(vhosts: readonly VirtualHost[], path: string): RegistryEntry<ScopeNode> {
  const length = ({ owner }: RegistryEntry<ScopeNode>): number => owner.prefix.segments.length;
  const { entries } = vhosts[0]!.scopes;
  // Walking the tree of a lone scope costs a 404 10% to 21%.
  if (vhosts.length === 1 && entries.length === 1) return entries[0]!;
  let covering: RegistryEntry<ScopeNode>[] = [];
  // The root scope, on the last host, covers every path.
  for (let i = 0; covering.length === 0; i++) covering = vhosts[i]!.scopes.findAll(ALL, path);
  return covering.reduce((longest, next) => length(next) > length(longest) ? next : longest);
}
