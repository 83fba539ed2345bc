/** Which `notFound` handlers answer a request, nearest scope first. */
import type { NotFoundInfo } from "../context/plan_info.ts";
import type { Pattern } from "../pattern/pattern.ts";
import { isWildcard } from "../pattern/segment.ts";
import type { ScopeNode } from "../registry/registration.ts";
import { servesFiles } from "../registry/traits.ts";
import { notFound as defaultNotFound } from "./answers.ts";

export function notFoundHandlersOf(scopes: readonly ScopeNode[]): NotFoundInfo[] {
  const own = scopes.flatMap(({ notFound, prefix }) =>
    notFound ? [{ handler: notFound, depth: fixedDepthOf(prefix) }] : []
  );
  return [...own, { handler: defaultNotFound, depth: 0 }];
}

function fixedDepthOf({ segments }: Pattern): number {
  const wildcardAt = segments.findIndex(isWildcard);
  return wildcardAt < 0 ? segments.length : wildcardAt;
}

/**
 * A route's handlers, and the files that a 404 at its path would get. So `/:slug` on any host does
 * not hide the files of a domain. They come before the first handler that both lists have.
 */
export function withFiles(
  ofRoute: readonly NotFoundInfo[],
  ofPath: readonly NotFoundInfo[],
): readonly NotFoundInfo[] {
  const end = ofPath.findIndex((one) => !servesFiles(one.handler) || isIn(ofRoute, one));
  const shared = ofRoute.findIndex((one) => isIn(ofPath, one));
  return [...ofRoute.slice(0, shared), ...ofPath.slice(0, end), ...ofRoute.slice(shared)];
}

function isIn(list: readonly NotFoundInfo[], { handler, depth }: NotFoundInfo): boolean {
  return list.some((other) => other.handler === handler && other.depth === depth);
}
