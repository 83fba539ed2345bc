import type { MiddlewareHandler } from "../context/types.ts";
import { ALL } from "../pattern/methods.ts";
import { compareEntries } from "../tree/entry.ts";
import { toggleSlash } from "../tree/slash.ts";
import { methodNotAllowed } from "./answers.ts";
import { lineage, type Miss, type Outcome } from "./plan.ts";
import { namesHost, redirect, redirectStatus } from "./redirect.ts";
import type { Binding, ScopeNode, Site } from "./registry.ts";
import type { Settings } from "./settings.ts";

/** A route, and the path at which it was found. */
interface Found {
  readonly entry: Binding;
  readonly site: number;
  readonly path: string;
}

const NOT_FOUND: Miss = { status: 404, answer: (c) => c.notFound() };

/**
 * Decides what becomes of a request that no route matches: a redirect, an automatic OPTIONS, a 405
 * or a 404, in that order. `asked` is the method that a preflight asks for.
 */
export function resolveMiss(
  sites: readonly Site[],
  method: string,
  path: string,
  asked: string | undefined,
  settings: Settings,
): Outcome {
  const options = method === "OPTIONS";
  const ignoring = settings.trailingSlash === "ignore";
  const twin = settings.trailingSlash === "strict" ? undefined : toggleSlash(path);
  const nearby = (method: string): Found | undefined =>
    find(sites, method, twin && (ignoring || !namesHost(twin)) ? twin : undefined) ??
      (settings.fixPath ? findMended(sites, method, path, twin !== undefined) : undefined);

  const near = nearby(method);
  if (near) {
    const outcome = { about: near.entry, matched: near.path };
    return options || (ignoring && near.path === twin)
      ? { ...outcome, alias: "served" }
      : { ...outcome, miss: redirectTo(method, near.path) };
  }

  // OPTIONS is answered for wherever the request that it asks about would end up.
  const methods = [...new Set(sites.flatMap((site) => [...site.routes.methods]))]
    .filter((other) => other !== method && other !== ALL);
  const routesAt = (at: string): Found[] =>
    methods.flatMap((other) =>
      find(sites, other, at) ?? (ignoring && find(sites, other, toggleSlash(at)) || [])
    );
  const wanted = asked === undefined ? undefined : find(sites, asked, path) ?? nearby(asked);
  let others = routesAt(wanted?.path ?? path);
  if (options && others.length === 0) {
    const target = best(methods.flatMap((other) => nearby(other) ?? []), settings);
    if (target) others = routesAt(target.path);
  }

  const about = wanted ?? best(others.filter(({ entry }) => entry.method !== "OPTIONS"), settings);
  if (about) {
    const miss = otherMethods(options, others, about.entry.owner.scope);
    return {
      about: about.entry,
      matched: about.path,
      alias: about.path === path ? undefined : "covered",
      miss,
    };
  }

  const root = settings.rootFallback && find(sites, method, "/");
  if (root) return { about: root.entry, matched: "/", alias: "covered" };
  return { about: ownerOf(sites, path), matched: path, miss: NOT_FOUND };
}

/**
 * The route for `method` that a preflight asks about, when another route is about to answer it. An
 * OPTIONS route that is at least as specific was written for this path, and keeps it to itself.
 */
export function findAsked(
  sites: readonly Site[],
  method: string,
  path: string,
  { about, matched }: Outcome,
  { precedence }: Settings,
): Found | undefined {
  const asked = find(sites, method, path) ?? find(sites, method, matched);
  if (!asked || about.method === ALL) return asked;
  const own = find(sites, "OPTIONS", matched)!;
  // Compared as if of one method and registered later, so that only the pattern counts.
  const rival = { ...asked.entry, method: about.method, order: Infinity };
  return (asked.site - own.site || compareEntries(rival, about, precedence)) < 0
    ? asked
    : undefined;
}

function redirectTo(method: string, target: string): Miss {
  return { status: redirectStatus(method), detail: target, answer: (c) => redirect(c, target) };
}

function otherMethods(options: boolean, routes: readonly Found[], scope: ScopeNode): Miss {
  const methods = new Set(routes.map(({ entry }) => entry.method)).add("OPTIONS");
  if (methods.has("GET")) methods.add("HEAD");
  const detail = [...methods].filter((method) => method !== ALL).sort().join(", ");
  const handler = lineage(scope).find((scope) => scope.methodNotAllowed)?.methodNotAllowed;
  const answer: MiddlewareHandler = (c) => {
    c.header("allow", detail);
    return options ? c.body(null, 204) : (handler ?? methodNotAllowed)(c);
  };
  return { status: options ? 204 : 405, detail, answer };
}

function find(sites: readonly Site[], method: string, path: string | undefined): Found | undefined {
  if (path === undefined) return undefined;
  for (const [site, { routes }] of sites.entries()) {
    const entry = routes.find(method, path);
    if (entry) return { entry, site, path };
  }
  return undefined;
}

/** Finds a route after mending doubled slashes, letter case and, with `slash`, the final slash. */
function findMended(
  sites: readonly Site[],
  method: string,
  path: string,
  slash: boolean,
): Found | undefined {
  const single = path.replace(/\/\/+/g, "/");
  for (const spelling of [single, slash && toggleSlash(single)]) {
    if (!spelling) continue;
    let found = find(sites, method, spelling);
    for (const { mender } of sites) found ??= find(sites, method, mender.mend(method, spelling));
    if (found) return found;
  }
  return undefined;
}

function best(routes: Found[], { precedence }: Settings): Found | undefined {
  return routes.sort((a, b) => a.site - b.site || compareEntries(a.entry, b.entry, precedence))[0];
}

/** The scope with the longest prefix that covers `path`, on the most specific host that has one. */
function ownerOf(sites: readonly Site[], path: string): Binding<ScopeNode> {
  const length = ({ owner }: Binding<ScopeNode>): number => owner.prefix.segments.length;
  // The root scope covers every path.
  const covering = sites.map(({ scopes }) => scopes.findAll(ALL, path)).find((all) => all.length)!;
  return covering.reduce((longest, next) => length(next) > length(longest) ? next : longest);
}
