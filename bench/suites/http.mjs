// Requests a second over loopback, by wrk, with the server and wrk in a process each.
import { buildSync } from "esbuild";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { ENV } from "../../scripts/tools.mjs";
import { configureWorkerd } from "../../scripts/workerd.mjs";
import { APPS } from "../jobs/apps.mjs";
import { BENCH, commandFor, interleave, output, runJob, RUNTIMES } from "../processes.mjs";

export function hasWrk() {
  return !spawnSync("wrk", ["--version"]).error;
}

export async function http(title, rounds, scratch) {
  const requests = runJob("bun", { kind: "requests" });
  const script = join(scratch, "requests.lua");
  writeFileSync(
    script,
    `local all, at = {}, 0
function init()
${
      requests.map(({ method, path }) => `  all[#all + 1] = wrk.format("${method}", "${path}")`)
        .join("\n")
    }
end
function request()
  at = at % #all + 1
  return all[at]
end
`,
  );

  const results = {};
  const contenders = Object.fromEntries(Object.keys(APPS).map((name) => [name, name]));
  for (const runtime of [...RUNTIMES, "workerd"]) {
    results[runtime] = await interleave(
      `${title} on ${runtime}`,
      contenders,
      rounds,
      async (contender) => {
        const port = await freePort();
        const [command, args] = runtime === "workerd"
          ? workerdCommand(contender, port, scratch)
          : commandFor(runtime, { kind: "serve", contender, port });
        const server = spawn(command, args, { env: ENV, stdio: "ignore", detached: true });
        const ended = once(server, "exit");
        const end = () => server.exitCode === null && process.kill(-server.pid, "SIGKILL");
        const interrupted = () => process.exit(130);
        process.on("exit", end).on("SIGINT", interrupted);
        try {
          return await load(server, `http://127.0.0.1:${port}`, contender, requests, script);
        } finally {
          process.off("exit", end).off("SIGINT", interrupted);
          end();
          await ended;
        }
      },
    );
  }
  return results;
}

async function load(server, origin, contender, requests, script) {
  for (
    let tries = 0;
    !await fetch(origin).then((r) => r.text().then(() => true), () => false);
    tries++
  ) {
    if (server.exitCode !== null || tries > 600) return { failed: "does not start" };
    await sleep(50);
  }
  for (const { method, path, answer } of contender === "bare" ? [] : requests.slice(0, 300)) {
    const text = await (await fetch(origin + path, { method })).text();
    if (text !== answer) return { failed: "wrong answers" };
  }
  const wrk = (seconds) => output("wrk", ["-t1", "-c32", `-d${seconds}s`, "-s", script, origin]);
  wrk(2);
  const report = wrk(2);
  if (/Non-2xx|Socket errors/.test(report)) return { failed: "errors under load" };
  return { rps: +/Requests\/sec:\s*([\d.]+)/.exec(report)[1] };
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
