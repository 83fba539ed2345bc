// The ways to measure that need no socket. Each takes jobs by contender, and gives a summary.
import { commandFor, launch, mapValues, runJob, summarize, takeTurns } from "../turns.mjs";

/** Processes compile the same code in different ways, so each row uses several in turn. */
const GENERATIONS = 3;
const TURNS = 60;

/** Each contender stays alive in a process of its own, and gives one short sample a turn. */
export async function sampled(runtime, jobs) {
  const turns = [];
  for (let i = 0; i < GENERATIONS; i++) {
    const children = mapValues(jobs, (job) => launch(commandFor(runtime, job)));
    try {
      const samplers = {};
      for (const [name, child] of Object.entries(children)) {
        // The first answer comes after the contender has been checked and warmed up.
        if (await child.ask() === "ready") samplers[name] = child.ask;
      }
      turns.push(...await takeTurns(samplers, TURNS));
    } finally {
      await Promise.all(Object.values(children).map((child) => child.end()));
    }
  }
  return summarize(Object.keys(jobs), turns);
}

/** Each sample is a new process. */
export const fresh = (count) => async (runtime, jobs) => {
  const samplers = mapValues(jobs, (job) => () => runJob(runtime, job));
  return summarize(Object.keys(jobs), await takeTurns(samplers, count));
};
