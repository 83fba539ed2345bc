/**
 * Works out what Hono and Wayfork each run for a request. No other file of `honoDifferences` reads
 * the router.
 */
import type { MiddlewareHandler } from "../../context/types.ts";
import { ALL } from "../../pattern/methods.ts";
import type { Registration } from "../../registry/registration.ts";
import { patternOf, takesNext, viewOf } from "../../router/addon_api.ts";
import { examplePaths } from "./example_paths.ts";
import { ignoresNext } from "./ignores_next.ts";
import { type Matcher, matchersOf } from "./matchers.ts";
import { skipping } from "../skip.ts";

/** A function that runs for a request. */
export interface Call {
  readonly registration: Registration;
  /** Its index in `registration.handlers`. */
  readonly index: number;
  readonly handler: MiddlewareHandler;
}

/** What one of the two routers does with a request. */
export interface Run {
  /** What runs, up to the first function that is sure to answer. */
  readonly calls: readonly Call[];
  readonly isAnswered: boolean;
  /** All that would run if no function answered. */
  readonly chain: readonly Registration[];
  /** The registrations whose pattern matches the path, whatever their method. */
  readonly matching: ReadonlySet<Registration>;
}

export interface Comparison {
  readonly method: string;
  readonly path: string;
  readonly hono: Run;
  readonly here: Run;
  /** The middleware in `here.chain` that a `skip` leaves out. */
  readonly skipped: readonly Registration[];
  /** The route that Wayfork chooses, as `skip` spells it: `GET /users/:id`. */
  readonly route: string | undefined;
  /** Whether an option serves the request under another spelling of its path, which is intended. */
  readonly isOtherSpelling: boolean;
}

/** The routes and middleware of `app`, and a request for each way in which they can match. */
export function compareWithHono(
  app: object,
): { registrations: Registration[]; comparisons: Comparison[] } {
  const view = viewOf(app);
  const registrations = view.registrations.filter(({ kind, hosts }) =>
    !hosts && (kind === "route" || kind === "middleware")
  );
  const methods = methodsToTry(registrations);

  const comparisons: Comparison[] = [];
  for (const { path, matching } of examplePaths(registrations.flatMap(matchersOf))) {
    const onHono = registrationsOf(matching, true);
    const onWayfork = new Set(registrationsOf(matching, false));
    for (const method of methods) {
      const plan = view.planFor(method, path);
      const route = plan.route && `${plan.route.method} ${plan.route.pattern}`;
      // An option can bring in the middleware of another spelling of the path.
      const chain = [...new Set(plan.steps.flatMap(({ registration }) => registration ?? []))]
        .filter((own) => isRoute(own) || !own.pattern || onWayfork.has(own));
      const skipped = chain.filter((own) =>
        route && !isRoute(own) && skipsOf(own.handlers[0]!).includes(route)
      );
      const calls = chain.filter((own) => !skipped.includes(own)).flatMap(callsOf);
      comparisons.push({
        method,
        path,
        hono: runOnHono(onHono, method),
        here: { ...untilAnswered(calls), chain, matching: onWayfork },
        skipped,
        route,
        isOtherSpelling: (plan.path ?? plan.paramSource.path) !== undefined,
      });
    }
  }
  return { registrations, comparisons };
}

export function isRoute({ kind }: Registration): boolean {
  return kind === "route";
}

/** The registrations that `calls` belong to, in order. */
export function ownersOf(calls: readonly Call[]): Registration[] {
  return [...new Set(calls.map(({ registration }) => registration))];
}

/** The functions of a registration, without any `skip` around them. */
export function callsOf(registration: Registration): Call[] {
  return registration.handlers.map((handler, index) => ({
    registration,
    index,
    handler: unwrapped(handler),
  }));
}

/** The routes that Hono runs for a request, in the format of `Comparison.route`. */
export function routesOnHono({ hono, method }: Comparison): string[] {
  return ownersOf(hono.calls).filter(isRoute).map((route) =>
    `${route.methods.includes(ALL) ? ALL : honoMethod(method)} ${patternOf(route)}`
  );
}

/** Each method that the app names, and one more that stands for all other methods. */
function methodsToTry(registrations: readonly Registration[]): string[] {
  const named = new Set(registrations.flatMap(({ methods }) => methods));
  const other = ["POST", "PUT", "PATCH", "DELETE", "OTHER"].find((method) => !named.has(method));
  return [...new Set(["GET", ...named, other ?? "GET"])].filter((method) => method !== ALL);
}

/** A registration is listed once for each of its variants that matches. */
function registrationsOf(matching: readonly Matcher[], onHono: boolean): Registration[] {
  return [...new Set(matching)].filter((matcher) => matcher.onHono === onHono)
    .map(({ registration }) => registration);
}

/** Hono runs all that matches, once for each variant, in order of registration. */
function runOnHono(matches: readonly Registration[], method: string): Run {
  const matching = new Set(matches);
  const chain = [...matching]
    .filter(({ methods }) => methods.includes(ALL) || methods.includes(honoMethod(method)))
    .sort((a, b) => a.order - b.order);
  const calls = chain.flatMap(callsOf).flatMap((call) =>
    // `asRouter` gives a pattern more variants than Hono does.
    call.registration.fromHono
      ? call
      : matches.filter((own) => own === call.registration).map(() => call)
  );
  return { ...untilAnswered(calls), chain, matching };
}

function honoMethod(method: string): string {
  return method === "HEAD" ? "GET" : method;
}

function untilAnswered(calls: Call[]): Pick<Run, "calls" | "isAnswered"> {
  const last = calls.findIndex(({ registration, index, handler }) =>
    isRoute(registration) && index === registration.handlers.length - 1
      ? !takesNext(registration)
      : ignoresNext(handler)
  );
  return { calls: last < 0 ? calls : calls.slice(0, last + 1), isAnswered: last >= 0 };
}

function unwrapped(handler: MiddlewareHandler): MiddlewareHandler {
  const inner = skipping.get(handler)?.inner;
  return inner ? unwrapped(inner) : handler;
}

function skipsOf(handler: MiddlewareHandler): string[] {
  const own = skipping.get(handler);
  return own ? [...own.routes, ...skipsOf(own.inner)] : [];
}
