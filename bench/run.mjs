// `npm run bench`. Its options are in options.mjs. Progress goes to stderr, and the report to stdout.
import { existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { install, ROOT, run } from "../scripts/tools.mjs";
import { BENCH, SCRATCH } from "./folders.mjs";
import { hasWrk } from "./http/wrk.mjs";
import { readOptions, USAGE } from "./options.mjs";
import { mapValues } from "./turns.mjs";

function refuse(message) {
  console.error(message);
  process.exit(2);
}

let options;
try {
  options = readOptions();
} catch (error) {
  refuse(`${error.message}\n\n${USAGE}`);
}
const { names, runtimes, builds } = options;

install();
install(BENCH);
// Imported only now, as they need what was just installed.
const { http } = await import("./suites/http.mjs");
const { ROWS, SECTIONS } = await import("./rows.mjs");
const { progressOf } = await import("./report/progress.mjs");
const { reportOf } = await import("./report/tables.mjs");
const { publish } = await import("./report/publish.mjs");

const choices = Object.entries(SECTIONS)
  .map(([section, { rows }]) => `${section}: ${Object.keys(rows).join(" ")}`)
  .join("\n");
if (options.help) {
  console.log(`${USAGE}\n\n${choices}`);
  process.exit();
}
const known = new Set(ROWS.flatMap(({ section, name }) => [section, name]));
if (!names.every((name) => known.has(name))) refuse(`Choose from:\n${choices}`);
const rows = ROWS.filter((row) =>
  names.length === 0 || names.includes(row.section) ||
  names.includes(row.name)
)
  .map((row) => ({ ...row, runtimes: row.runtimes.filter((name) => runtimes.includes(name)) }))
  .filter((row) => row.runtimes.length > 0);
if (rows.length === 0) refuse(`None of those rows runs on ${runtimes.join(" or ")}`);
if (rows.some(({ measure }) => measure === http) && !hasWrk()) {
  refuse("The rows over HTTP need wrk (apt install wrk)");
}

/**
 * The row's jobs, plus a copy of its first job for each other build. A build is left out if it
 * lacks the file that the row `needs`.
 */
function jobsOf({ jobs, needs }, runtime) {
  const [ours] = Object.values(jobs);
  const others = Object.entries(builds)
    .filter(([, build]) => !needs || existsSync(join(dirname(build), needs)))
    .map(([name, build]) => [name, { ...ours, build }]);
  const all = { ...jobs, ...Object.fromEntries(others) };
  return mapValues(all, (job) => ({ build: join(ROOT, "dist", "mod.js"), runtime, ...job }));
}

// Each contender's process adds an exit listener that ends it.
process.setMaxListeners(0);
process.on("SIGINT", () => process.exit(130));
process.on("SIGTERM", () => process.exit(143));
run(process.execPath, ["scripts/build.mjs"]);
mkdirSync(SCRATCH, { recursive: true });

for (const row of rows) {
  row.results = {};
  for (const runtime of row.runtimes) {
    row.results[runtime] = await row.measure(runtime, jobsOf(row, runtime), options);
    console.error(progressOf(row, runtime));
  }
}
console.log(reportOf(rows, Object.keys(builds)));
if (options.isFullRun) publish(rows);
