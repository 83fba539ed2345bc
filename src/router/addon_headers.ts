/** How an add-on sets a response header without overruling the app. `addon_api.ts` exports these. */
import { isContext } from "../context/context.ts";
import type { Context } from "../context/types.ts";
import { internalsOf } from "../plan/plan.ts";

/**
 * A stack for what middleware will do after its `next()`. It pushes that work before the call, and
 * pops and does it afterwards. If outer middleware answers first, as a timeout does, the router does
 * what is left before the output hooks.
 */
export function owedWorkOf(c: Context): (() => void)[] {
  if (!isContext(c)) return [];
  return internalsOf(c).state.owed ??= [];
}

/** Sets a header once all middleware is done, unless the app has set or deleted it by then. */
export function setDefaultHeader(c: Context, name: string, value: string): void {
  // At the bottom of the stack, where no middleware pops it.
  owedWorkOf(c).unshift(() => {
    if (!c.res.headers.has(name) && !isHeaderDeleted(c, name)) c.header(name, value);
  });
}

/** Whether the app has asked, through `c`, that the header with this lower-case name be left out. */
export function isHeaderDeleted(c: Context, name: string): boolean {
  return isContext(c) && internalsOf(c).responder.isDeleted(name);
}

/** For middleware that sets a header after `next()`. What was done to it so far is undone. */
export function reserveHeader(c: Context, name: string): void {
  if (isContext(c)) internalsOf(c).responder.reserveHeader(name);
  else c.header(name, undefined);
}
