import { assignOverGetter } from "./assign_over_getter.ts";
import { isBunBefore } from "./identity.ts";

/**
 * Adds a lazy property `key` to `object`, which deep-equality checks against a plain object do not
 * see. `@std/assert` reads a getter even if it is not enumerable, so this needs a proxy. But on
 * older Bun, no proxy equals a plain object.
 */
export function withHiddenGetter<T extends object>(object: T, key: string, get: () => unknown): T {
  if (isBunBefore("1.5.0")) {
    const set = (value: unknown): void => assignOverGetter(object, key, value);
    return Object.defineProperty(object, key, { get, set, configurable: true });
  }
  return new Proxy(object, {
    get: (target, name) => name === key && !(key in target) ? get() : Reflect.get(target, name),
  });
}
