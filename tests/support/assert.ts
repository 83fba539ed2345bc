// Replaces `@std/assert` under `npm test`, which must work with npm packages only. It has just the
// functions that the tests use, with the same signatures, and each is at least as strict.
import nodeAssert from "node:assert";

// deno-lint-ignore no-explicit-any
type ErrorClass<E> = abstract new (...args: any[]) => E;

export function assert(expr: unknown, msg = ""): asserts expr {
  if (!expr) throw new Error(msg || "Expected a truthy value");
}

export function assertEquals<T>(actual: T, expected: T, msg?: string): void {
  try {
    nodeAssert.deepStrictEqual(actual, expected);
  } catch (error) {
    throw msg ? new Error(`${msg}\n${(error as Error).message}`) : error;
  }
}

export function assertStrictEquals<T>(actual: unknown, expected: T, msg?: string): void {
  nodeAssert.strictEqual(actual, expected, msg ?? "Expected the very same value");
}

export function assertMatch(actual: string, expected: RegExp, msg?: string): void {
  assert(expected.test(actual), msg ?? `Expected "${actual}" to match ${expected}`);
}

export function assertStringIncludes(actual: string, expected: string, msg?: string): void {
  assert(actual.includes(expected), msg ?? `Expected "${actual}" to contain "${expected}"`);
}

export function assertThrows<E extends Error>(
  fn: () => unknown,
  ErrorClass: ErrorClass<E>,
  msgIncludes = "",
): E {
  try {
    fn();
  } catch (error) {
    assert(error instanceof ErrorClass, `Expected a ${ErrorClass.name}, not ${error}`);
    assertStringIncludes(error.message, msgIncludes);
    return error;
  }
  throw new Error("Expected the function to throw");
}
