// Start-up on workerd, in milliseconds. Its clock stands still while a Worker starts, and starting
// the process takes far longer than starting an isolate. So one warm process creates a new isolate
// for each sample through a Worker Loader binding, and the time is the CPU time that Linux reports
// for the process's main thread.
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { COMPATIBILITY_DATE } from "../../scripts/workerd.mjs";
import { bundleApp } from "../bundles.mjs";
import { appGet } from "../http/traffic.mjs";
import { launchServer, workerdCommand } from "../servers.mjs";
import { mapValues, scaled, summarize, takeTurns } from "../turns.mjs";

const WARM_UP_TURNS = 5;

function loaderSource(bundles, { path, headers }) {
  return `const BUNDLES = ${JSON.stringify(bundles)};
let count = 0;
export default {
  fetch({ url }, env) {
    const code = BUNDLES[new URL(url).searchParams.get("contender")];
    if (!code) return new Response();
    // A unique comment keeps V8 from reusing code that it compiled for an earlier isolate.
    const modules = { "app.js": code + "\\n// " + ++count };
    const worker = env.LOADER.get(String(count), () => ({
      compatibilityDate: "${COMPATIBILITY_DATE}",
      mainModule: "app.js",
      modules,
      globalOutbound: null,
    }));
    const init = ${JSON.stringify({ headers })};
    return worker.getEntrypoint().fetch("http://bench.test${path}", init);
  },
};`;
}

export const freshIsolates = (count) => async (_runtime, jobs, { effort }) => {
  const sent = appGet(0);
  const bundles = mapValues(
    jobs,
    (job, name) => readFileSync(bundleApp(name, { ...job, minify: true }), "utf8"),
  );
  const source = loaderSource(bundles, sent);
  const server = await launchServer(
    "The Worker Loader",
    (port) => workerdCommand(source, port, {}, { hasLoader: true }),
  );
  const schedstat = `/proc/${server.pid}/task/${server.pid}/schedstat`;
  const cpuTime = () => readFileSync(schedstat, "utf8").split(" ")[0] / 1e6;
  try {
    const samplers = mapValues(jobs, (_, name) => async () => {
      const before = cpuTime();
      const response = await fetch(`${server.origin}/?contender=${encodeURIComponent(name)}`);
      const answer = await response.text();
      if (answer !== sent.answer) throw new Error(`${name} answers ${sent.path} with ${answer}`);
      // The kernel updates a thread's CPU time when the thread goes to sleep.
      await sleep(20);
      return cpuTime() - before;
    });
    await takeTurns(samplers, WARM_UP_TURNS);
    return summarize(Object.keys(jobs), await takeTurns(samplers, scaled(count, effort)));
  } finally {
    await server.end();
  }
};
