// @ts-nocheck: tests have no annotations
// `node:test` for workerd, which has none: collects tests, and runs them under `workerd test`.
declare const SUITE: string;

const tests: [name: string, body: () => unknown][] = [];

/** Options may come before the body, and are ignored. */
export function test(name: string, ...rest: (() => unknown)[]) {
  tests.push([name, rest.at(-1)!]);
}

export default {
  async test() {
    let failed = 0;
    for (const [name, body] of tests) {
      try {
        await body();
      } catch (error) {
        failed++;
        console.log(`FAILED ${name}\n${error?.stack ?? error}\n`);
      }
    }
    console.log(`${SUITE}: ${tests.length - failed} passed, ${failed} failed`);
    if (failed > 0 || tests.length === 0) throw new Error("The suite did not pass");
  },
};
