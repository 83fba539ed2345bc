// A server's time for a request over loopback, in microseconds.
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { bundleApp } from "../bundles.mjs";
import { SCRATCH } from "../folders.mjs";
import { check } from "../http/check.mjs";
import { TRAFFIC } from "../http/traffic.mjs";
import { saturate, writeScript } from "../http/wrk.mjs";
import { launchServer, workerdCommand } from "../servers.mjs";
import { mapValues, scaled, scriptCommand, summarize, takeTurns } from "../turns.mjs";

const SHARED_SECONDS = 15;
const TURN_LENGTHS = { deno: 1500, bun: 1500, workerd: 400 };
/** The first quarter of the rounds is the warm-up. */
const DROPPED = 1 / 4;
/** On a slow machine, the load is repeated until there are this many rounds. */
const FEWEST_ROUNDS = 12;
const MOST_LOADS = 10;
const SEPARATE_TURNS = 7;

/**
 * The contenders share a server, unless a job's `ownServerOn` lists this runtime. Such a job is
 * compared with Wayfork and Hono, each in a separate server, and its result is marked `separate`.
 */
export async function http(runtime, jobs, { effort, separate }) {
  const [ours] = Object.values(jobs);
  const traffic = TRAFFIC[ours.work](ours);
  const setting = { runtime, traffic, script: writeScript(traffic.load), effort };
  const entrants = Object.entries(jobs).map(([name, job]) => {
    const isAlone = separate || job.ownServerOn?.includes(runtime);
    return { name, job, isAlone, file: bundleApp(name, job) };
  });

  const sharing = entrants.filter(({ isAlone }) => !isAlone);
  const shared = sharing.length > 0 ? await inOneServer(sharing, setting) : {};
  if (sharing.length === entrants.length) return shared;
  const compared = entrants.filter(({ name, isAlone }) =>
    isAlone || name === "Wayfork" || name === "Hono"
  );
  const apart = await inSeparateServers(compared, setting);
  return mapValues(jobs, (_, name) => shared[name] ?? { ...apart[name], separate: true });
}

async function inOneServer(entrants, { runtime, traffic, script, effort }) {
  const names = entrants.map(({ name }) => name);
  const turnLength = TURN_LENGTHS[runtime];
  const source = `import { rotate } from "../http/rotation.mjs";
${entrants.map(({ file }, i) => `import app${i} from "./${basename(file)}";`).join("\n")}
const app = rotate([${entrants.map((_, i) => `app${i}`)}], ${turnLength});`;
  const { origin, end } = await serve("The shared server", runtime, source);
  const steer = async (path) => (await fetch(origin + path, { method: "REPORT" })).json();
  try {
    for (const [i, { name, job }] of entrants.entries()) {
      await steer(`/only/${i}`);
      await check(name, job, origin, traffic);
    }
    let rounds = [];
    for (let loads = 0; rounds.length < FEWEST_ROUNDS; loads++) {
      if (loads === MOST_LOADS) throw new Error(`Only ${rounds.length} rounds: raise --effort`);
      await steer("/start");
      await saturate(`One of ${names.join(", ")}`, origin, script, scaled(SHARED_SECONDS, effort));
      rounds = await steer("/rounds");
    }
    const kept = rounds.slice(Math.ceil(rounds.length * DROPPED));
    const toTurn = (round) =>
      Object.fromEntries(names.map((name, i) => [name, round[i] * 1000 / turnLength]));
    return summarize(names, kept.map(toTurn));
  } finally {
    await end();
  }
}

/** Every server stays up, and they take turns of one second each. */
async function inSeparateServers(entrants, { runtime, traffic, script, effort }) {
  const servers = [];
  try {
    const samplers = {};
    for (const { name, job, file } of entrants) {
      const server = await serve(name, runtime, `import app from "./${basename(file)}";`);
      servers.push(server);
      await check(name, job, server.origin, traffic);
      samplers[name] = () => saturate(name, server.origin, script, 1);
      // The warm-up.
      await samplers[name]();
    }
    const turns = await takeTurns(samplers, scaled(SEPARATE_TURNS, effort));
    return summarize(Object.keys(samplers), turns);
  } finally {
    await Promise.all(servers.map((server) => server.end()));
  }
}

/** Serves the `app` that `source` declares. Its imports resolve from the scratch folder. */
function serve(name, runtime, source) {
  const file = join(SCRATCH, "server.mjs");
  return launchServer(name, (port) => {
    if (runtime === "workerd") {
      writeFileSync(file, `${source}\nexport default { fetch: app.fetch };`);
      return workerdCommand(`export { default } from ${JSON.stringify(file)};`, port);
    }
    const listening = `import { listen } from "../http/listen.mjs";\nlisten(app, ${port});`;
    writeFileSync(file, `${source}\n${listening}`);
    return scriptCommand(runtime, file);
  });
}
