// Puts a server under load.
import { execFile, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { SCRATCH } from "../folders.mjs";

export function hasWrk() {
  return !spawnSync("wrk", ["--version"]).error;
}

/** Writes a script that sends `requests` over and over, and returns its path. */
export function writeScript(requests) {
  const lines = requests.map(({ method, path, headers = {}, body }) => {
    const fields = Object.entries(headers).map(([name, value]) => `["${name}"] = "${value}"`);
    const rest = `{ ${fields.join(", ")} }, ${body ? JSON.stringify(body) : "nil"}`;
    return `  all[#all + 1] = wrk.format("${method}", "${path}", ${rest})\n`;
  });
  const path = join(SCRATCH, "requests.lua");
  const next = "function request()\n  at = at % #all + 1\n  return all[at]\nend\n";
  writeFileSync(path, `local all, at = {}, 0\nfunction init()\n${lines.join("")}end\n${next}`);
  return path;
}

/** Returns the server's time per request, in microseconds. Throws if any request failed. */
export async function saturate(name, origin, script, seconds) {
  const args = ["-t1", "-c32", `-d${seconds}s`, "--timeout", "10s", "-s", script, origin];
  const { stdout } = await promisify(execFile)("wrk", args);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`${name} fails under load\n${stdout}`);
  return 1e6 / /Requests\/sec:\s*([\d.]+)/.exec(stdout)[1];
}
