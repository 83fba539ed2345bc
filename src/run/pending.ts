/** `undefined` for work that is already done, or else a promise for it, which never rejects. */
export type Pending = Promise<undefined> | undefined;

/** Runs `then` after `pending`, synchronously if the work is already done. */
export function after<T>(pending: Pending, then: () => T | Promise<T>): T | Promise<T> {
  return pending ? pending.then(then) : then();
}

/**
 * Calls user code, and passes its result to `done`, or what it throws or rejects with to `failed`.
 */
export function callUserCode(
  call: () => unknown,
  done: (result: unknown) => Pending,
  failed: (thrown: unknown) => Pending,
): Pending {
  try {
    const result = call();
    if (isThenable(result)) return Promise.resolve(result).then(done).catch(failed);
    return done(result);
  } catch (thrown) {
    return failed(thrown);
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
