/**
 * How an add-on sets a response header without overruling the app. `addon_api.ts` exports these.
 */
import { isContext } from "../context/context.ts";
import { applyPolicy, type HeaderPolicy } from "../context/header_policy.ts";
import type { Context } from "../context/types.ts";
import { internalsOf } from "../plan/plan.ts";

/**
 * A stack for what middleware will do after its `next()`. Middleware pushes the work before that
 * call, and pops and runs it afterwards. If outer middleware answers first, as a timeout does, the
 * router runs the remaining work before the output hooks.
 */
export function deferredWorkOf(c: Context): (() => void)[] {
  if (!isContext(c)) return [];
  return internalsOf(c).state.deferredWork ??= [];
}

/** Returns the response that `respond` makes, whose headers `policy` will complete later. */
export function withHeaderPolicy(
  c: Context,
  policy: HeaderPolicy,
  respond: () => Response,
): Response {
  if (!isContext(c)) {
    // Another framework does not tell us when its middleware is done.
    const response = respond();
    applyPolicy(policy, response, () => false);
    return response;
  }
  const { responder } = internalsOf(c);
  // An earlier policy would treat this response as a rewrite of its own, and drop the validators.
  responder.setPolicy(undefined);
  const response = respond();
  responder.setPolicy(policy);
  return response;
}

/**
 * Whether the app has asked, through `c`, that the header with this lower-case name be left out.
 */
export function isHeaderDeleted(c: Context, name: string): boolean {
  return isContext(c) && internalsOf(c).responder.isDeleted(name);
}

/** For middleware that sets a header after `next()`. Any earlier value or deletion is forgotten. */
export function reserveHeader(c: Context, name: string): void {
  if (isContext(c)) internalsOf(c).responder.reserveHeader(name);
  else c.header(name, undefined);
}
