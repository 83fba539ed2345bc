// `npm run bench` runs every suite and rewrites the figures and chart in docs/.
// `npm run bench -- [--rounds=N] suite...` runs those named, and only prints.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { install, run } from "../scripts/tools.mjs";
import { BENCH } from "./processes.mjs";

install();
install(BENCH);
// Imported only now, as they need what was just installed.
const { hasWrk, http } = await import("./suites/http.mjs");
const { IN_PROCESS } = await import("./suites/in_process.mjs");
const { bundle, types } = await import("./suites/toolchain.mjs");
const { publish, sectionOf } = await import("./report.mjs");

const SUITES = { ...IN_PROCESS, http, bundle, types };
const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "7" } },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : Object.keys(SUITES);
const rounds = Number(values.rounds);

function refuse(message) {
  console.error(message);
  process.exit(2);
}
if (names.some((name) => !Object.hasOwn(SUITES, name))) {
  refuse(`Choose from: ${Object.keys(SUITES).join(", ")}`);
}
if (!Number.isInteger(rounds) || rounds < 1) refuse("--rounds takes a whole number from 1");
if (names.includes("http") && !hasWrk()) refuse("The http suite needs wrk (apt install wrk)");

run(process.execPath, ["scripts/build.mjs"]);
const scratch = join(BENCH, ".cache");
mkdirSync(scratch, { recursive: true });

const results = {};
for (const [i, name] of names.entries()) {
  results[name] = await SUITES[name](`[${i + 1}/${names.length}] ${name}`, rounds, scratch);
  console.log(`\n${sectionOf(name, results[name])}\n`);
}
if (positionals.length === 0) publish(results, rounds);
