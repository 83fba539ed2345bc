/**
 * Turns differences into advice. Each fix leaves the app's behaviour on Hono unchanged, and brings
 * its behaviour on Wayfork closer to that. So once the list is empty, the app runs the same
 * functions that the original ran on Hono.
 */
import { LITERAL } from "../../pattern/segment.ts";
import type { Registration } from "../../registry/registration.ts";
import { patternOf } from "../../router/addon_api.ts";
import type { CallNames } from "./call_names.ts";
import { type Cause, type CauseKind, causesOf, differs } from "./causes.ts";
import { type Comparison, isRoute, routesOnHono } from "./comparisons.ts";
import { endsInSlash, mustBeMiddleware, patternAdvice } from "./pattern_advice.ts";
import { type Rewrite, Rewrites, sourceOf } from "./rewrites.ts";

/** One thing to change. */
export interface Advice {
  readonly example: Comparison;
  /** The cause and the fix. */
  readonly text: string;
  /** Each route that is affected. */
  readonly routes: readonly string[];
}

/** One cause of one request's difference. */
interface Finding extends Cause {
  readonly comparison: Comparison;
}

/** The explanation of each cause that a rewrite fixes. The only such pattern is a final slash. */
const REASONS: Readonly<Record<Exclude<CauseKind, "head">, string>> = {
  pattern: 'In use(), a final "/" means one path on Hono, and the whole prefix here.',
  comesFirst: "Hono takes the route that comes first, and Wayfork the more specific.",
  fallsThrough: "Hono falls through to whatever matches next, but here one route runs, and last.",
  scope: "Here use(fn) covers only the routes of its own sub-router or group.",
  order: "Here the middleware of outer scopes comes first.",
  late: "Here middleware also covers the routes before it.",
  skipped: "A skip() leaves out a route for which Hono runs its function.",
};

/** Notes for the reader, each added to any fix whose code contains the given text. */
const NOTES = [
  ["skip(", "Import skip() from Wayfork."],
  ["skip(routes", "Give it the affected routes."],
  ["except((c)", "Import except() from hono/combine."],
] as const;

export function adviceFor(comparisons: readonly Comparison[], names: CallNames): Advice[] {
  const runOnHono = new Set(comparisons.flatMap(routesOnHono));
  const direct = new Map<string, { example: Comparison; routes: Set<string> }>();
  const add = (text: string, example: Comparison, routes: readonly string[]): void => {
    if (!direct.has(text)) direct.set(text, { example, routes: new Set() });
    routes.forEach((route) => direct.get(text)!.routes.add(route));
  };
  const withPatternFix = new Set<Registration>();
  const toRewrite: Finding[] = [];

  for (const comparison of comparisons.filter(differs)) {
    const causes = causesOf(comparison);
    if (causes.length === 0) add("No fix is known.", comparison, routesOf(comparison));
    for (const { kind, blamed } of causes) {
      const name = names.ofRegistration(blamed);
      const patternFix = kind === "pattern" ? patternAdvice(blamed, name) : undefined;
      if (patternFix && mustBeMiddleware(blamed)) {
        toRewrite.push({ kind: "fallsThrough", blamed, comparison });
      } else if (patternFix) {
        withPatternFix.add(blamed);
        add(patternFix, comparison, routesOf(comparison));
      } else if (kind === "head") {
        const text = "Hono routes HEAD as GET, and never runs these routes. Remove them.";
        add(text, comparison, [comparison.route!]);
      } else if (kind === "comesFirst" && isHidden(comparison, blamed, runOnHono)) {
        const text = `Hono takes ${name}, which comes first, and never runs these routes.`;
        add(`${text} Remove them.`, comparison, [comparison.route!]);
      } else if (kind === "pattern" ? endsInSlash(blamed) : blamed.written || !isRoute(blamed)) {
        toRewrite.push({ kind, blamed, comparison });
      } else {
        add(`No fix is known for ${name}.`, comparison, routesOf(comparison));
      }
    }
  }
  return [
    ...[...direct].map(([text, { example, routes }]) => ({ example, text, routes: [...routes] })),
    ...rewriteAdvice(toRewrite, comparisons, withPatternFix, names),
  ];
}

/**
 * Whether Hono can never reach the route that Wayfork chooses. Example paths cannot prove this if
 * that route has params and the earlier route has checks.
 */
function isHidden(
  { route, here }: Comparison,
  first: Registration,
  runOnHono: ReadonlySet<string>,
): boolean {
  if (route === undefined || runOnHono.has(route)) return false;
  return here.chain.find(isRoute)!.pattern!.segments.every(({ rank }) => rank === LITERAL) ||
    first.pattern!.segments.every(({ captures }) => captures.every(({ test }) => !test));
}

function rewriteAdvice(
  findings: readonly Finding[],
  comparisons: readonly Comparison[],
  withPatternFix: ReadonlySet<Registration>,
  names: CallNames,
): Advice[] {
  const misplaced = findings.filter(({ kind }) => kind !== "late" && kind !== "skipped");
  const plan = new Rewrites(comparisons, misplaced.map(({ blamed }) => blamed));

  // Rewrites are reported in one line if they depend on each other, or if all that they do is skip
  // the same routes.
  const groups = new Map<unknown, { rewrites: Rewrite[]; findings: Finding[] }>();
  const keys = new Map<Registration, unknown>();
  for (const finding of findings) {
    if (!keys.has(finding.blamed)) {
      const rewrites = plan.around(finding.blamed);
      const key = rewrites[0]!.byPath ? finding.blamed : rewrites[0]!.skips.join("\n");
      if (!groups.has(key)) groups.set(key, { rewrites: [], findings: [] });
      groups.get(key)!.rewrites.push(...rewrites);
      rewrites.forEach(({ registration }) => keys.set(registration, key));
    }
    groups.get(keys.get(finding.blamed))!.findings.push(finding);
  }

  // Hold back a rewrite until the patterns that it involves are fixed. If a route matches more here
  // than on Hono, skipping it would remove the guard from requests that Hono guards.
  const routesToFixFirst = new Set(
    [...withPatternFix].filter(isRoute).flatMap((own) =>
      own.methods.map((method) => `${method} ${patternOf(own)}`)
    ),
  );
  const isReady = ({ registration, skips }: Rewrite): boolean =>
    !withPatternFix.has(registration) && !skips.some((route) => routesToFixFirst.has(route));
  return [...groups.values()]
    .filter(({ rewrites }) => rewrites.every(isReady))
    .map(({ rewrites, findings }) => describeRewrites(rewrites, findings, names));
}

function describeRewrites(
  rewrites: readonly Rewrite[],
  findings: readonly Finding[],
  names: CallNames,
): Advice {
  const routes = new Set(
    findings.flatMap(({ kind, comparison }) =>
      kind === "late" ? comparison.route! : routesOf(comparison)
    ),
  );
  const list = (skips: readonly string[]): string =>
    skips.length === routes.size && skips.every((route) => routes.has(route))
      ? "routes"
      : listOf(skips);
  const reasons = new Set(findings.map(({ kind }) => REASONS[kind as keyof typeof REASONS]));
  const fixes = rewrites.map((rewrite) =>
    `Change ${names.ofRegistration(rewrite.registration)} to ${sourceOf(rewrite, list)}.`
  );
  const notes = NOTES.filter(([source]) => fixes.some((fix) => fix.includes(source)));
  const text = [...reasons, ...fixes, ...notes.map(([, note]) => note)];
  return { example: findings[0]!.comparison, text: text.join(" "), routes: [...routes] };
}

/** A list of routes as code that is ready to paste. */
export function listOf(routes: readonly string[]): string {
  return `[${routes.map((route) => JSON.stringify(route)).join(", ")}]`;
}

function routesOf(comparison: Comparison): string[] {
  return [...routesOnHono(comparison), ...comparison.route ? [comparison.route] : []];
}
