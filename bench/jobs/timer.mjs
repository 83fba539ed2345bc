const WARM_UP_MS = 400;
/** The clock is read once for this many operations. */
const BATCH = 50;

/**
 * Returns a function whose first call warms up and returns "ready". Each later call takes one
 * sample, and returns the nanoseconds per operation. `run(from, to)` runs that range of the `count`
 * operations.
 */
export function createTimer(count, run, sampleMs = 5) {
  let at = 0;
  // workerd's clock moves in whole milliseconds, so a sample starts just after a tick.
  const now = () => performance.now();
  const nextTick = () => {
    const start = now();
    while (now() === start);
    return now();
  };
  const sample = async () => {
    const start = nextTick();
    let [done, elapsed] = [0, 0];
    do {
      const to = Math.min(at + BATCH, count);
      const pending = run(at, to);
      if (pending) await pending;
      done += to - at;
      at = to % count;
    } while ((elapsed = now() - start) < sampleMs);
    return elapsed * 1e6 / done;
  };
  let ready = false;
  return async () => {
    if (ready) return sample();
    for (const start = now(); now() - start < WARM_UP_MS;) await sample();
    ready = true;
    return "ready";
  };
}
