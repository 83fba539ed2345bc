import { assignOverGetter } from "./assign_over_getter.ts";
import { isBunBefore } from "./identity.ts";

/**
 * Gives `object` a `key` that calls `get` when it is read, and that no comparison with a plain object
 * notices. `@std/assert` reads a getter even if it is not enumerable, so this takes a proxy. But on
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
