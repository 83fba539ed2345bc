/** Hono takes the first route that matches, and Wayfork the most specific. They have to agree. */
import { ALL, methodsOverlap, serves } from "../../pattern/methods.ts";
import { overlap } from "../../pattern/overlap.ts";
import { compareEntries, type Entry } from "../../tree/entry.ts";
import { OverlapIndex } from "../../tree/overlap_index.ts";
import { examplePaths } from "../differences/example_paths.ts";
import { type Token, tokensOf } from "../differences/matchers.ts";
import type { Part } from "./roles.ts";

interface Route extends Entry {
  readonly part: Part;
  readonly tokens: readonly Token[];
}

/** Throws if Hono and Wayfork would choose different routes for some request. */
export function checkRouteOrder(parts: readonly Part[]): void {
  const routes = parts.filter(({ kind }) => kind === "route").flatMap((part, order) =>
    part.entries.map((entry) => ({ ...entry, order, part, tokens: tokensOf(entry.variant) }))
  );
  const earlier = new OverlapIndex<Route>();
  for (const route of routes) {
    const rivals = earlier.near(route.variant.segments).flat().filter((other) =>
      other.part !== route.part &&
      methodsOverlap(other.method, route.method) &&
      overlap(other.variant, route.variant) !== "never"
    );
    if (rivals.some((rival) => takesOver(route, rival))) checkAgainst(route, rivals);
    earlier.add(route);
  }
}

function takesOver(route: Route, earlier: Route): boolean {
  const isDuplicate = route.method === earlier.method &&
    route.variant.shape === earlier.variant.shape;
  return isDuplicate || compareEntries(route, earlier, "exact") < 0;
}

/** Looks for a request that `route` would take from all the earlier `rivals` that match it. */
function checkAgainst(route: Route, rivals: readonly Route[]): void {
  const methods = route.method === ALL ? rivals.map(({ method }) => method) : [route.method];
  for (const { path, matching } of examplePaths([route, ...rivals])) {
    if (!matching.includes(route)) continue;
    for (const method of new Set(methods)) {
      const matches = matching.filter((other) => other !== route && serves(other.method, method));
      if (matches.length === 0 || !matches.every((other) => takesOver(route, other))) continue;
      const first = nameOf(matches.sort((a, b) => a.order - b.order)[0]!);
      throw new Error(
        `Cannot convert this Hono app: for ${path}, Hono runs the earlier route ${first}, but ` +
          `Wayfork would choose ${nameOf(route)}. Register that route first or remove it, ` +
          "or add the app with mount(). If the earlier one is a guard, declare its next parameter",
      );
    }
  }
}

function nameOf({ part }: Route): string {
  return `"${part.method} ${part.path}"`;
}
