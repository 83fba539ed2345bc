/** The params of the running function. Those of its pattern take precedence over the route's. */
import { captureHost } from "../pattern/host_capture.ts";
import type { Exchange } from "./exchange.ts";
import { allValues, firstValue, firstValues, type Pair } from "./pairs.ts";
import { capturesOf, type ParamSource, pathValuesOf } from "./param_source.ts";

/** The first capture of this name, or else its default. */
export function paramOf(exchange: Exchange, name: string): string | undefined {
  // The common case, a capture in the route's path, needs no list of pairs. Building that list
  // would double the time of a request to one of 12 routes.
  if (exchange.step?.paramSource === undefined) {
    const { paramNames } = exchange.plan;
    for (let i = 0; i < paramNames.length; i++) {
      if (paramNames[i] === name) return routeCaptures(exchange)[i];
    }
  }
  // Host captures skip the list too, because an app reads its tenant's name on every request. They
  // come first in the list, so the result is the same.
  const { host, variant } = exchange.step?.paramSource ?? exchange.plan.paramSource;
  const inHost = host ? host.names.indexOf(name) : -1;
  if (inHost >= 0) return captureHost(host!, exchange.host)![inHost];
  // So does a name that the route does not capture, such as the tenant's under the host "*".
  const value = exchange.step?.paramSource === undefined
    ? variant.pattern.defaults.get(name)
    : firstValue(capturesAndDefaults(exchange), name);
  return value ?? paramOfBranch(exchange, name);
}

/**
 * A file's guard may reach the outer `c` through storage, as with `hono/context-storage`. It has to
 * find its params there too, or it would let the request through.
 */
function paramOfBranch({ branch, step, plan }: Exchange, name: string): string | undefined {
  const isWaitingForBranch = branch && step === plan.steps.at(-1);
  return isWaitingForBranch ? paramOf(branch, name) : undefined;
}

/** `paramOf` for every name. */
export function paramsOf(exchange: Exchange): Record<string, string> {
  const { step, plan: { paramNames, paramSource: { variant, host } } } = exchange;
  if (step?.paramSource || !variant.hasPlainNames || host) {
    return { ...firstValues(capturesAndDefaults(exchange)) };
  }
  const params: Record<string, string> = {};
  const values = routeCaptures(exchange);
  for (let i = 0; i < values.length; i++) params[paramNames[i]!] = values[i]!;
  return params;
}

/** Every value of `name` in the first pattern that captures it, or else its default. */
export function repeatedParamOf(exchange: Exchange, name: string): string[] {
  for (const source of sourcesOf(exchange)) {
    const values = allValues(capturesOf(source, exchange), name);
    if (values.length > 0) return values;
  }
  return allValues(allDefaults(exchange), name).slice(0, 1);
}

export function allCaptures(exchange: Exchange): Pair[] {
  return sourcesOf(exchange).flatMap((source) => capturesOf(source, exchange));
}

export function allDefaults(exchange: Exchange): Pair[] {
  return sourcesOf(exchange).flatMap((source) => [...source.variant.pattern.defaults]);
}

function capturesAndDefaults(exchange: Exchange): Pair[] {
  return [...allCaptures(exchange), ...allDefaults(exchange)];
}

function sourcesOf({ plan, step }: Exchange): ParamSource[] {
  return step?.paramSource ? [step.paramSource, plan.paramSource] : [plan.paramSource];
}

function routeCaptures(exchange: Exchange): string[] {
  exchange.captures ??= pathValuesOf(exchange.plan.paramSource, exchange);
  return exchange.captures;
}
