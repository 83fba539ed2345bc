import type { MiddlewareHandler } from "../../context/types.ts";

/**
 * Whether the source of `handler` proves that it cannot see a second argument. Its `length` alone
 * would not: a wrapper such as `(...args) => guard(...args)` has none, and yet goes on.
 */
export function ignoresNext(handler: MiddlewareHandler): boolean {
  const source = Function.prototype.toString.call(handler);
  return handler.length < 2 && /^[^(,]*(\([^,.(]*\)|=>)/.test(source) &&
    !/arguments|native code/.test(source);
}
