// The measurements that need no socket. Each takes jobs by contender, and returns a summary.
import { bundleApp } from "../bundles.mjs";
import { appGet } from "../http/traffic.mjs";
import { launchServer, workerdCommand } from "../servers.mjs";
import { commandFor, launch, mapValues, runJob, scaled, summarize, takeTurns } from "../turns.mjs";

/** The JIT compiles the same code differently in each process, so each row uses several. */
const GENERATIONS = 3;
/** Fewer in workerd, whose samples are four times as long. */
const TURNS = { deno: 40, bun: 40, workerd: 15 };
const SLOW_TURNS = 12;

/** Each contender stays alive in a separate process, and takes one short sample per turn. */
export async function sampled(runtime, jobs, { effort }, count = TURNS[runtime]) {
  const turns = [];
  for (let i = 0; i < scaled(GENERATIONS, effort); i++) {
    const children = [];
    try {
      const samplers = {};
      for (const [name, job] of Object.entries(jobs)) {
        const child = await launchSampler(runtime, job);
        children.push(child);
        // The first answer comes after the contender has been checked and warmed up.
        if (await child.ask() === "ready") samplers[name] = child.ask;
      }
      turns.push(...await takeTurns(samplers, count));
    } finally {
      await Promise.all(children.map((child) => child.end()));
    }
  }
  return summarize(Object.keys(jobs), turns);
}

/** A Worker has no standard input, so it is asked for each sample over loopback. It times itself. */
async function launchSampler(runtime, job) {
  if (runtime !== "workerd") return launch(commandFor(runtime, job));
  const source = `import { createTimer } from "./jobs/timer.mjs";
import { WORKLOADS } from "./jobs/workloads.mjs";
const { check, count, run } = await WORKLOADS.${job.kind}(${JSON.stringify(job)});
// Longer samples, for its coarse clock.
const next = createTimer(count, run, 20);
let checked;
export default {
  async fetch({ method }) {
    if (method !== "POST") return new Response();
    await (checked ??= check());
    return Response.json(await next());
  },
};`;
  const server = await launchServer(job.contender, (port) => workerdCommand(source, port, job));
  return { ...server, ask: async () => (await fetch(server.origin, { method: "POST" })).json() };
}

/** Each sample is a new process. */
export const fresh = (count) => async (runtime, jobs, { effort }) => {
  const samplers = mapValues(jobs, (job) => () => runJob(runtime, job));
  return summarize(Object.keys(jobs), await takeTurns(samplers, scaled(count, effort)));
};

/** Like `fresh`, for the start-up of an app that is bundled and minified, as it would be deployed. */
export const freshBundles = (count) => (runtime, jobs, options) => {
  const bundled = mapValues(jobs, (job, name) => ({
    kind: "bundleStartup",
    file: bundleApp(name, { ...job, minify: true }),
    sent: appGet(0),
  }));
  return fresh(count)(runtime, bundled, options);
};

/** Like `sampled`, but in milliseconds, for operations that take longer than a sample. */
export async function sampledSlowly(runtime, jobs, options) {
  const results = await sampled(runtime, jobs, options, SLOW_TURNS);
  return mapValues(results, (result) => ({ ...result, figure: result.figure / 1e6 }));
}
