// Requests a second over loopback, by wrk. Every server stays up, and they take turns of a second.
import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { configureWorkerd } from "../../scripts/workerd.mjs";
import { BENCH, commandFor, launch, output, runJob, summarize, takeTurns } from "../turns.mjs";

const TURNS = 9;

export function hasWrk() {
  return !spawnSync("wrk", ["--version"]).error;
}

/** For each kind of work, the requests to send and the answers that they must get. */
const WORK = {
  github: () => runJob("bun", { kind: "requests" }),
  post() {
    const user = { name: "Ada Lovelace", email: "ada@example.com", tags: ["a", "b"], age: 36 };
    const answer = JSON.stringify({ id: 1, name: user.name });
    return [{ method: "POST", path: "/users", body: JSON.stringify(user), answer }];
  },
  files({ size }, scratch) {
    const answer = "0123456789".repeat(size / 10);
    mkdirSync(join(scratch, "public"), { recursive: true });
    writeFileSync(join(scratch, "public", `${size}.txt`), answer);
    return [{ method: "GET", path: `/${size}.txt`, answer }];
  },
};

export async function http(runtime, jobs, scratch) {
  const [first] = Object.values(jobs);
  const requests = WORK[first.work](first, scratch);
  const script = writeScript(requests, scratch);
  const servers = [];
  try {
    const samplers = {};
    for (const [name, job] of Object.entries(jobs)) {
      const port = await freePort();
      const origin = `http://127.0.0.1:${port}`;
      const server = launch(
        runtime === "workerd"
          ? workerdCommand(job.contender, port, scratch)
          : commandFor(runtime, { ...job, port, root: join(scratch, "public") }),
      );
      servers.push(server);
      // Only Bun routes without a framework, so elsewhere the limit's answers are not a router's.
      const routesNothing = job.contender === "bare" && job.work === "github" && runtime !== "bun";
      await check(name, server, origin, routesNothing ? [] : requests);
      samplers[name] = () => load(name, origin, script);
      samplers[name]();
    }
    return summarize(Object.keys(jobs), await takeTurns(samplers, TURNS));
  } finally {
    await Promise.all(servers.map((server) => server.end()));
  }
}

function writeScript(requests, scratch) {
  const lines = requests.map(({ method, path, body }) => {
    const rest = body ? `, { ["Content-Type"] = "application/json" }, ${JSON.stringify(body)}` : "";
    return `  all[#all + 1] = wrk.format("${method}", "${path}"${rest})\n`;
  });
  const path = join(scratch, "requests.lua");
  const next = "function request()\n  at = at % #all + 1\n  return all[at]\nend\n";
  writeFileSync(path, `local all, at = {}, 0\nfunction init()\n${lines.join("")}end\n${next}`);
  return path;
}

async function check(name, server, origin, requests) {
  const answers = () =>
    fetch(origin).then((response) => response.text()).then(() => true, () => false);
  for (let tries = 0; !await answers(); tries++) {
    if (!server.isRunning() || tries > 600) throw new Error(`${name} does not start`);
    await sleep(50);
  }
  for (const { method, path, body, answer } of requests.slice(0, 300)) {
    const headers = body ? { "content-type": "application/json" } : {};
    const text = await (await fetch(origin + path, { method, body, headers })).text();
    if (text !== answer) throw new Error(`${name} gives a wrong answer for ${path}`);
  }
}

function load(name, origin, script) {
  const report = output("wrk", ["-t1", "-c32", "-d1s", "-s", script, origin]);
  if (/Non-2xx|Socket errors/.test(report)) throw new Error(`${name} fails under load\n${report}`);
  return +/Requests\/sec:\s*([\d.]+)/.exec(report)[1];
}

function workerdCommand(contender, port, scratch) {
  const contents = `import { APPS } from "./jobs/apps.mjs";
import { routesOf } from "./jobs/tables.mjs";
const handle = (await APPS[${JSON.stringify(contender)}]())(routesOf("github"), {});
export default { fetch: (request) => handle(request) };`;
  const outfile = join(scratch, "worker.js");
  buildSync({
    stdin: { contents, resolveDir: BENCH },
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker"],
    external: ["node:*"],
    outfile,
  });
  return ["workerd", ["serve", configureWorkerd(outfile, { port })]];
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
