/** Work that is done already, or a promise that it will be. Such a promise never rejects. */
export type Pending = Promise<undefined> | undefined;

/** Runs `then` after `pending`, and without a promise if that is done already. */
export function after<T>(pending: Pending, then: () => T | Promise<T>): T | Promise<T> {
  return pending ? pending.then(then) : then();
}

/** Calls user code that may throw, reject or do neither, and hands on how it ended. */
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
