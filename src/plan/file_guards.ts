/**
 * Decides which middleware and hooks guard a file that a `notFound` handler serves. Dispatch and
 * `explain` both use this module, and docs/static-files.md states the same rule for users.
 */
import { HTTPException } from "../context/http_exception.ts";
import type { ParamSource } from "../context/param_source.ts";
import type { SentPath } from "../pattern/escapes.ts";
import { ALL } from "../pattern/methods.ts";
import { hasWildcard } from "../pattern/pattern.ts";
import type { RegistryEntry } from "../registry/entries.ts";
import { type Registration, scopeChain, type ScopeNode } from "../registry/registration.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import { sentPathOf } from "../url/sent_path.ts";
import { createPlan } from "./create_plan.ts";
import { findInterceptors } from "./interceptors.ts";
import { notFoundAt } from "./miss.ts";
import { fixedDepthOf } from "./not_found.ts";
import type { Plan, Planned, Step } from "./plan.ts";
import { matchedAt, stepsOf } from "./steps.ts";
import { byScopeThenOrder, middlewareOf } from "./surrounding.ts";

export interface FileGuards {
  /** Without duplicates, and outer scopes first. */
  readonly middleware: readonly Step[];
  readonly beforeServe: readonly Step[];
  /** The plan of a 404 at the file's path. The guards see the request as that plan describes it. */
  readonly miss: Plan;
}

/** Returns the guards of the file at the canonical `path`. `files` is the scope that serves it. */
export function fileGuardsOf(exchange: Planned, files: ScopeNode, path: string): FileGuards {
  const { vhosts, request, plan: { app } } = exchange;
  const sent = sentPathOf(request.url);

  // First, every `use(pattern, …)` and hook that matches, and the middleware of the scope that owns
  // a 404 here. Middleware may have replaced the request, and files are served by its current
  // method, so the guards are matched by that method too.
  const outcome = notFoundAt(vhosts, path, sent, app.settings);
  const { method } = exchange.c.req;
  const interceptors = findInterceptors(vhosts, method, path, outcome, app.settings, sent);
  const miss = createPlan(vhosts, exchange.path, outcome, interceptors, 0, app);

  const steps = new Map<Registration, Step>();
  for (const step of miss.steps.slice(0, miss.handlersAt)) steps.set(step.registration!, step);
  const addScope = (scope: ScopeNode, params: ParamSource | undefined): void => {
    for (const middleware of middlewareOf(scopeChain(scope))) {
      if (!steps.has(middleware)) steps.set(middleware, stepsOf(middleware, params)[0]!);
    }
  };

  // Then the scope that serves the files, and each scope whose prefix names one of its subfolders.
  const depth = fixedDepthOf(files.prefix);
  for (const { entry, matched } of vhosts.flatMap((vhost) => scopesAt(vhost, path, sent))) {
    const isSubfolder = entry.owner.prefix.segments.length > depth;
    if (entry.owner === files || isSubfolder) {
      addScope(entry.owner, matchedAt(entry, matched, exchange.path));
    }
  }
  // The prefix of `files` may not match the path: under `rootFallback`, a route of that scope can
  // answer for any path.
  addScope(files, undefined);

  return {
    middleware: [...steps.values()].sort(byScopeThenOrder),
    beforeServe: miss.hooks?.beforeServe ?? [],
    miss,
  };
}

/** Each folder costs a walk, so without a bound a long path would take quadratic time. */
const MAX_SEGMENTS = 256;

interface ScopeMatch {
  readonly entry: RegistryEntry<ScopeNode>;
  /** The path, or for a prefix with a wildcard, the folder of the path that the prefix matched. */
  readonly matched: string;
}

/** The scopes whose prefix matches `path` or one of its folders, each with its longest match. */
function scopesAt({ scopes }: VirtualHost, path: string, sent: SentPath | undefined): ScopeMatch[] {
  const matches = new Map<RegistryEntry<ScopeNode>, string>();
  // A scope's entry ends in `/*`, so it covers everything below the prefix. The exception is a
  // prefix that already has a wildcard. Only then do the folders have to be tried one by one.
  const triesFolders = scopes.entries.some(({ owner }) => hasWildcard(owner.prefix));
  if (triesFolders && path.split("/").length > MAX_SEGMENTS + 1) {
    throw new HTTPException(414, { message: `The path has over ${MAX_SEGMENTS} segments` });
  }
  let folder = path;
  do {
    for (const entry of scopes.findAll(ALL, folder, sent)) {
      const isForFolder = folder === path || hasWildcard(entry.owner.prefix);
      if (isForFolder && !matches.has(entry)) matches.set(entry, folder);
    }
    folder = folder.slice(0, folder.lastIndexOf("/"));
  } while (triesFolders && folder !== "");
  return [...matches].map(([entry, matched]) => ({ entry, matched }));
}
