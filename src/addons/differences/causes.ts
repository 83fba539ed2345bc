/**
 * Decides whether Hono and Wayfork handle a request differently, and which registration causes it.
 */
import type { Registration } from "../../registry/registration.ts";
import { type Comparison, isRoute, ownersOf } from "./comparisons.ts";

export type CauseKind =
  /** Its pattern matches on only one of the two routers. */
  | "pattern"
  /** It is a HEAD route. */
  | "head"
  /** It is a route that answers on Hono before a more specific one can. */
  | "comesFirst"
  /** It is a route whose `next()` leads elsewhere on Hono. */
  | "fallsThrough"
  /** It is middleware without a pattern, and the request is outside its scope. */
  | "scope"
  /** It is middleware that runs before that of an inner scope. */
  | "order"
  /** It is middleware that was registered after the route that answers. */
  | "late"
  /** It is middleware in a `skip` that leaves out a route for which Hono runs it. */
  | "skipped";

export interface Cause {
  readonly kind: CauseKind;
  readonly blamed: Registration;
}

/** Whether other functions run, or in another order, in a way that can change an answer. */
export function differs({ hono, here, route, isOtherSpelling }: Comparison): boolean {
  const theirs = hono.calls.map(({ handler }) => handler);
  const ours = here.calls.map(({ handler }) => handler);
  if (theirs.length === ours.length && theirs.every((own, i) => own === ours[i])) return false;
  if (hono.isAnswered || ownersOf(hono.calls).some(isRoute)) return true;
  if (!isOtherSpelling && (route !== undefined || here.isAnswered)) return true;
  // No route is reached. But any middleware may answer, for example by serving a file. So it is a
  // difference if middleware runs without something that Hono runs before it.
  return ours.some((own, i) =>
    theirs.includes(own) &&
    theirs.slice(0, theirs.indexOf(own)).some((earlier) => !ours.slice(0, i).includes(earlier))
  );
}

/**
 * The causes of a difference. If the routers read a pattern differently, only that is reported,
 * because the other causes cannot be judged until it is fixed.
 */
export function causesOf(comparison: Comparison): Cause[] {
  const { hono, here, route, isOtherSpelling } = comparison;
  const misread = ownersOf([...hono.calls, ...here.calls]).filter((own) =>
    hono.matching.has(own) !== here.matching.has(own) && own.pattern !== undefined ||
    hono.calls.filter(({ registration, index }) => registration === own && index === 0).length > 1
  );
  if (misread.length > 0) return misread.map((blamed) => ({ kind: "pattern", blamed }));

  const chosen = here.chain.find(isRoute);
  if (chosen && !isOtherSpelling && !hono.chain.includes(chosen)) {
    const isHead = route!.startsWith("HEAD ");
    return [{ kind: isHead ? "head" : "pattern", blamed: chosen }];
  }
  return [...routeCauses(comparison), ...middlewareCauses(comparison)];
}

/**
 * Whether Hono runs the route that Wayfork chooses, and a route produces the response. If so,
 * middleware that was registered later can safely be skipped for the chosen route.
 */
export function endsAtChosenRoute({ hono, here }: Comparison): boolean {
  const last = hono.calls.at(-1)?.registration;
  return hono.isAnswered && isRoute(last!) && here.chain.includes(last!);
}

function routeCauses({ hono, here }: Comparison): Cause[] {
  const theirs = ownersOf(hono.calls);
  const causes: Cause[] = [];
  theirs.forEach((own, i) => {
    if (!isRoute(own)) return;
    const next = theirs[i + 1];
    const at = here.chain.indexOf(own);
    if (next) {
      if (at < 0 || here.chain[at + 1] !== next) causes.push({ kind: "fallsThrough", blamed: own });
    } else if (at < 0 && !here.chain.some((other) => isRoute(other) && theirs.includes(other))) {
      causes.push({ kind: "comesFirst", blamed: own });
    }
  });
  return causes;
}

function middlewareCauses(comparison: Comparison): Cause[] {
  const { hono, here, skipped } = comparison;
  const theirs = ownersOf(hono.calls).filter((own) => !isRoute(own));
  const ours = ownersOf(here.calls).filter((own) => !isRoute(own));
  const causes: Cause[] = [];
  for (const own of theirs) {
    if (!here.chain.includes(own)) {
      causes.push({ kind: "scope", blamed: own });
    } else if (skipped.includes(own)) {
      causes.push({ kind: "skipped", blamed: own });
    }
  }
  for (const own of ours) {
    const later = here.chain.slice(here.chain.indexOf(own) + 1);
    if (!theirs.includes(own) && endsAtChosenRoute(comparison)) {
      causes.push({ kind: "late", blamed: own });
    } else if (later.some((other) => theirs.includes(other) && other.order < own.order)) {
      causes.push({ kind: "order", blamed: own });
    }
  }
  return causes;
}
