/**
 * Hono has one kind of function, and runs each one that matches, in order. Wayfork has middleware
 * and routes. This file decides which of the two each of Hono's calls becomes.
 */
import type { MiddlewareHandler } from "../../context/types.ts";
import { ALL, methodsOverlap } from "../../pattern/methods.ts";
import { overlap } from "../../pattern/overlap.ts";
import { hasWildcard, type Pattern } from "../../pattern/pattern.ts";
import { named } from "../../router/addon_api.ts";
import { compareEntries, type Entry } from "../../tree/entry.ts";
import { ignoresNext } from "../differences/ignores_next.ts";
import type { HonoCall } from "./hono_app.ts";
import { type HonoPattern, variantsUnderPrefix } from "./hono_pattern.ts";

export interface ParsedCall extends HonoCall, HonoPattern {
  /** One for each form of the pattern, to compare it with other calls. */
  readonly entries: readonly Entry[];
}

export interface Part extends ParsedCall {
  readonly kind: "route" | "middleware";
}

/** The routes and middleware that `calls` become, in order. */
export function partsOf(calls: readonly ParsedCall[]): Part[] {
  const parts: Part[] = [];
  const endpoints: ParsedCall[] = [];
  calls.forEach((call, i) => {
    const mayContinue = mayCallNext(call);
    const isOnlyMiddleware = mayContinue &&
      (call.forms.some(hasWildcard) || (call.method === ALL && call.last.length > 1));
    // `next()` in a route leads to the 404. That is right unless a later call matches too.
    const isMiddleware = isOnlyMiddleware ||
      (mayContinue && calls.slice(i + 1).some((later) => overlaps(call, later)));
    if (isMiddleware) {
      for (const handler of call.handlers) {
        parts.push({ ...call, kind: "middleware", handlers: [handler] });
      }
      if (!isOnlyMiddleware) endpoints.push(call);
    } else {
      parts.push({ ...call, kind: "route" });
    }
  });
  return withoutDuplicates([...parts, ...standIns(endpoints, parts)]);
}

/** `use` with a wrapper such as `(...args) => guard(...args)` may go on too, though its length is 0. */
function mayCallNext({ method, last }: HonoCall): boolean {
  return last.length > 1 || (method === ALL && last.length === 0 && !ignoresNext(last));
}

/**
 * Routes for calls that had to become middleware, but may well answer. With such a route, `c.route`
 * names the call, and the middleware of the enclosing scopes always runs before it. One that would
 * take requests from a real route is left out.
 */
function standIns(endpoints: readonly ParsedCall[], parts: readonly Part[]): Part[] {
  const routes = parts.filter(({ kind }) => kind === "route");
  return endpoints
    .filter((call) => routes.every((route) => !overlaps(call, route, doesNotLoseTo)))
    .map((call) => {
      const last: MiddlewareHandler = named(call.last.name, (c) => c.notFound());
      return { ...call, kind: "route", handlers: [last], last };
    });
}

function doesNotLoseTo(entry: Entry, other: Entry): boolean {
  return compareEntries(entry, other, "exact") <= 0;
}

/** Whether a request may match both calls, by a pair of variants that passes `test`. */
function overlaps(
  a: ParsedCall,
  b: ParsedCall,
  test = (_a: Entry, _b: Entry): boolean => true,
): boolean {
  if (!methodsOverlap(a.method, b.method)) return false;
  return a.entries.some((entry) =>
    b.entries.some((other) =>
      overlap(entry.variant, other.variant) !== "never" && test(entry, other)
    )
  );
}

/** Drops what repeats the method and shape of an earlier route. Hono would never reach it. */
function withoutDuplicates(parts: readonly Part[]): Part[] {
  const taken = new Set<string>();
  return parts.flatMap((part) => {
    if (part.kind === "middleware") return part;
    const keyOf = ({ segments }: Pattern): string =>
      `${part.method} ${segments.map(({ shape }) => shape).join("/")}`;
    const forms = part.forms.filter((form) => !taken.has(keyOf(form)));
    // A wrapper may call `next` after all. Its duplicate is kept, so that `checkRouteOrder` throws.
    if (ignoresNext(part.last)) forms.forEach((form) => taken.add(keyOf(form)));
    if (forms.length === part.forms.length) return part;
    return forms.length > 0 ? { ...withEntries({ ...part, forms }), kind: "route" } : [];
  });
}

export function withEntries(call: HonoCall & HonoPattern): ParsedCall {
  const variants = variantsUnderPrefix(call, call.pattern);
  return {
    ...call,
    entries: variants.map((variant) => ({ method: call.method, variant, order: 0 })),
  };
}
