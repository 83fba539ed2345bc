// `npm run bench` measures every row and rewrites the figures and chart in docs/.
// `npm run bench -- name...` measures the rows or sections named, and only prints.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { install, run } from "../scripts/tools.mjs";
import { BENCH } from "./turns.mjs";

install();
install(BENCH);
// Imported only now, as they need what was just installed.
const { hasWrk } = await import("./suites/http.mjs");
const { ROWS } = await import("./rows.mjs");
const { lineOf, publish } = await import("./report.mjs");

function refuse(message) {
  console.error(message);
  process.exit(2);
}
const names = process.argv.slice(2);
const known = new Set(ROWS.flatMap(({ section, name }) => [section, name]));
if (!names.every((name) => known.has(name))) refuse(`Choose from: ${[...known].join(", ")}`);
const rows = ROWS.filter(({ section, name }) =>
  names.length === 0 || names.includes(section) || names.includes(name)
);
if (rows.some(({ section }) => section === "http") && !hasWrk()) {
  refuse("The http rows need wrk (apt install wrk)");
}

// Exiting ends the contenders' processes.
process.on("SIGINT", () => process.exit(130));
run(process.execPath, ["scripts/build.mjs"]);
const scratch = join(BENCH, ".cache");
mkdirSync(scratch, { recursive: true });

for (const row of rows) {
  row.results = {};
  for (const runtime of row.runtimes) {
    row.results[runtime] = await row.measure(runtime, row.jobs, scratch);
    console.log(lineOf(row, runtime));
  }
}
if (names.length === 0) publish(rows);
