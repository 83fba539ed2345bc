import type { MiddlewareHandler } from "../../context/types.ts";

/**
 * Whether the source of `handler` proves that it cannot see a second argument. Its `length` alone
 * is not enough: a wrapper such as `(...args) => guard(...args)` has a length of 0, but calls
 * `next`.
 */
export function ignoresNext(handler: MiddlewareHandler): boolean {
  const source = Function.prototype.toString.call(handler);
  return handler.length < 2 && /^[^(,]*(\([^,.(]*\)|=>)/.test(source) &&
    !/arguments|native code/.test(source);
}
