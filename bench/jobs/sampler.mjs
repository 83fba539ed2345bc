import process from "node:process";
import { createInterface } from "node:readline";

const WARM_UP_MS = 400;
const SAMPLE_MS = 5;
/** The clock is read once for this many operations. */
const BATCH = 50;

/**
 * Answers the first line of input with "ready", and each later one with the nanoseconds that an
 * operation took in one sample. `run(from, to)` does those of `count` operations.
 */
export async function serveSamples(count, run) {
  let at = 0;
  const sample = async (ms) => {
    const start = performance.now();
    let [done, elapsed] = [0, 0];
    do {
      const to = Math.min(at + BATCH, count);
      const pending = run(at, to);
      if (pending) await pending;
      done += to - at;
      at = to % count;
    } while ((elapsed = performance.now() - start) < ms);
    return elapsed * 1e6 / done;
  };
  let ready = false;
  for await (const _ of createInterface({ input: process.stdin })) {
    if (!ready) { for (let ms = 0; ms < WARM_UP_MS; ms += SAMPLE_MS) await sample(SAMPLE_MS); }
    console.log(JSON.stringify(ready ? await sample(SAMPLE_MS) : "ready"));
    ready = true;
  }
}
