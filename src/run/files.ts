/** Runs a file's guards when a `notFound` handler is about to serve that file. */
import { branchOf } from "../context/branch.ts";
import type { Context } from "../context/types.ts";
import { fileGuardsOf } from "../plan/file_guards.ts";
import type { Plan, Planned, ScopeNotFound, Step } from "../plan/plan.ts";
import type { ScopeNode } from "../registry/registration.ts";
import { runSteps } from "./chain.ts";

/** Sends the file. It receives the same `c` as the file's guards. */
export type SendFile = (c: Context) => Response | Promise<Response>;

/** The scope whose `notFound` handler is running, if one is. */
export function runningNotFound({ state }: Planned): ScopeNode | undefined {
  return (state.notFound?.[state.notFoundCalls - 1] as ScopeNotFound | undefined)?.scope;
}

/**
 * Runs the guards of the file at `path` that have not run yet, and then `send`. If the request is
 * not allowed to reach the files of the scope `files`, the next `notFound` handler answers it.
 */
export function runFileGuards(
  exchange: Planned,
  files: ScopeNode,
  path: string,
  send: SendFile,
): Response | Promise<Response> {
  const { plan, state, c } = exchange;
  const exists = (): boolean => plan.app.registry.scopes.has(files);
  if (!isDeclining(exchange) || !exists()) return c.notFound();
  state.isLeftToFiles = true;

  const passed = passedGuards(exchange);
  const hasNotRun = (guard: Step): boolean =>
    !passed.some(({ registration }) => registration === guard.registration);
  const guards = fileGuardsOf(exchange, files, path);
  const middleware = guards.middleware.filter(hasNotRun);
  const beforeServe = guards.beforeServe.filter(hasNotRun);
  if (middleware.length === 0 && beforeServe.length === 0) return send(c);

  // The scope may be removed while a guard waits.
  const handler: SendFile = (c) => exists() ? send(c) : c.notFound();
  return runBranch(exchange, {
    ...guards.miss,
    steps: [...middleware, { ...guards.miss.steps.at(-1)!, handler }],
    handlersAt: middleware.length,
    onlyHandler: undefined,
    hooks: { beforeServe, afterServe: [], beforeOutput: [], afterOutput: [] },
    maxBodySize: Math.min(plan.maxBodySize, guards.miss.maxBodySize),
    passed,
  });
}

/**
 * Whether `c.notFound()` means "no response yet" rather than "access refused". That is the case in
 * the step that answers a miss and in a route's last handler, as long as nothing has thrown.
 */
function isDeclining(exchange: Planned): boolean {
  const { hasThrown, isAroundAction } = exchange.state;
  return isAtLastStep(exchange) && !hasThrown && !isAroundAction;
}

function isAtLastStep({ plan, step }: Planned): boolean {
  // `runPlan` calls a plan's only handler without setting `exchange.step`.
  return plan.onlyHandler !== undefined || step === plan.steps.at(-1);
}

/**
 * The steps that the request has passed so far, without any guard that was skipped for the route.
 */
function passedGuards({ plan, state }: Planned): Step[] {
  const steps = [...plan.passed ?? [], ...plan.steps, ...plan.hooks?.beforeServe ?? []];
  return steps.filter((step) => !state.skipped?.includes(step));
}

async function runBranch(trunk: Planned, plan: Plan): Promise<Response> {
  const takeResponse = trunk.responder.lend();
  const branch = branchOf(trunk, plan);
  trunk.branch = branch;
  await runSteps(branch);
  trunk.branch = undefined;
  // If outer middleware, such as a timeout, has responded in the meantime, keep its response.
  return isAtLastStep(trunk) ? takeResponse() : trunk.c.res;
}
