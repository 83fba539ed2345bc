/**
 * Files as the answer to a 404 have to be as well guarded when a route calls `c.notFound()` as when
 * no route matches. But a request to `/:slug` has not met the middleware of the group `/admin`, or
 * one that skips that route. And a 404 meets only one scope's, though several may cover the path.
 * So the request takes a detour through those.
 */
import { ALL } from "../pattern/methods.ts";
import type { Plan, Planned, Step } from "../plan/plan.ts";
import { stepsOf } from "../plan/steps.ts";
import { byScopeThenOrder, middlewareOf } from "../plan/surrounding.ts";
import { scopeChain } from "../registry/registration.ts";
import { sentPathOf } from "../url/sent_path.ts";
import { runSteps } from "./chain.ts";

type Answer = () => Response | Promise<Response>;

/** Gives `answer`, once the request has passed every guard that covers `path`. */
export function runAsMiss(
  exchange: Planned,
  path: string,
  answer: Answer,
): Response | Promise<Response> {
  // A guard that calls `c.notFound()` is hiding the path.
  if (!isPastGuards(exchange)) return exchange.c.notFound();
  exchange.state.isLeftToFiles = true;
  const detour = detourOf(exchange, path, answer);
  return detour ? runDetour(exchange, detour, path) : answer();
}

/** The depth of the `notFound` handler that is running, if one is. */
export function notFoundDepth({ state }: Planned): number | undefined {
  return state.notFound?.[state.notFoundCalls - 1]?.depth;
}

/** Whether the last step is running, or its `next()`. Any function before it may be a guard. */
function isPastGuards({ plan, step, state }: Planned): boolean {
  const last = plan.steps.length - 1;
  return step === undefined ? state.reached >= last : step === plan.steps[last];
}

/** The plan of a 404 at `path`, with only the guards that have not run. `undefined` if all have. */
function detourOf(exchange: Planned, path: string, answer: Answer): Plan | undefined {
  const { plan } = exchange;
  const passed = passedSteps(exchange);
  const isNew = (step: Step): boolean =>
    !passed.some(({ registration }) => registration === step.registration);

  const miss = plan.app.notFoundPlan(exchange, path);
  const covering = [...miss.steps.slice(0, miss.handlersAt), ...innerMiddleware(exchange, path)];
  const middleware = covering.filter(isFirstOfItsRegistration).filter(isNew).sort(byScopeThenOrder);
  const beforeServe = miss.hooks?.beforeServe.filter(isNew) ?? [];
  if (middleware.length === 0 && beforeServe.length === 0) return undefined;

  return {
    ...miss,
    steps: [...middleware, { ...miss.steps.at(-1)!, handler: answer }],
    handlersAt: middleware.length,
    // Outer middleware, such as a timeout, may send a response while the detour is under way.
    hooks: { beforeOutput: [], afterOutput: [], ...plan.hooks, beforeServe, afterServe: [] },
    passed,
  };
}

/**
 * The middleware of each scope at `path` that stands for a subfolder of the files. One with a prefix
 * no longer than theirs, such as `group("/", auth)` beside a front end, is only for its own routes.
 */
function innerMiddleware(exchange: Planned, path: string): Step[] {
  const depth = notFoundDepth(exchange)!;
  const scopes = exchange.vhosts
    .flatMap((vhost) => vhost.scopes.findAll(ALL, path, sentPathOf(exchange.request.url)))
    .filter(({ owner }) => owner.prefix.segments.length > depth);
  return scopes.flatMap((entry) =>
    middlewareOf(scopeChain(entry.owner)).flatMap((own) => stepsOf(own, entry))
  );
}

function isFirstOfItsRegistration(step: Step, index: number, steps: readonly Step[]): boolean {
  return steps.findIndex(({ registration }) => registration === step.registration) === index;
}

function passedSteps({ plan, state }: Planned): Step[] {
  const steps = [...plan.passed ?? [], ...plan.steps, ...plan.hooks?.beforeServe ?? []];
  return steps.filter((step) => !state.skipped?.includes(step));
}

async function runDetour(exchange: Planned, detour: Plan, missedPath: string): Promise<Response> {
  const { plan, captures, step, state, responder, path } = exchange;
  const { reached } = state;

  // The guards see the request as the miss that they were matched for.
  Object.assign(exchange, { plan: detour, captures: undefined });
  Object.assign(state, { reached: 0, path: missedPath });
  await runSteps(exchange);
  Object.assign(exchange, { plan, captures, step });
  Object.assign(state, { reached, path });

  // It is still for the route to return this response, or another.
  const response = exchange.c.res;
  responder.finalized = false;
  return response;
}
