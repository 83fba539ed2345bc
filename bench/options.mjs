// Reads the command line.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";

export const USAGE = `npm run bench -- [options] [section or row]...

With no names, measures every row and rewrites the figures and the chart in the docs. With names,
--runtime, --separate or an effort below 1, it only prints.

  --runtime NAME       Only deno, bun, workerd or node (the tools' rows). May be repeated.
  --effort N           Measures N times as long, up to 10. 0.3 is a quick look.
  --against NAME=PATH  Adds the build at PATH, a dist/mod.js, to every row. May be repeated.
  --separate           Gives each contender over HTTP a server of its own.
  --help               Prints this, and the sections and rows.

npm run bench -- app-get --runtime deno --effort 0.3 --against before=../before/dist/mod.js`;

const RUNTIMES = ["deno", "bun", "workerd", "node"];
const MOST_EFFORT = 10;

/** Throws for an invalid option. */
export function readOptions() {
  const { values, positionals: names } = parseArgs({
    allowPositionals: true,
    options: {
      runtime: { type: "string", multiple: true, default: RUNTIMES },
      effort: { type: "string", default: "1" },
      against: { type: "string", multiple: true, default: [] },
      separate: { type: "boolean" },
      help: { type: "boolean" },
    },
  });
  const { runtime: runtimes, separate, help } = values;
  const unknown = runtimes.find((runtime) => !RUNTIMES.includes(runtime));
  if (unknown) throw new TypeError(`Unknown runtime "${unknown}": use ${RUNTIMES.join(", ")}`);
  const effort = Number(values.effort);
  if (!(effort > 0 && effort <= MOST_EFFORT)) {
    throw new RangeError(`Bad effort "${values.effort}": use over 0, and up to ${MOST_EFFORT}`);
  }
  const builds = Object.fromEntries(values.against.map(readBuild));
  const isEverywhere = RUNTIMES.every((runtime) => runtimes.includes(runtime));
  const isFullRun = names.length === 0 && isEverywhere && !separate &&
    effort >= 1;
  return { names, runtimes, effort, builds, separate, help, isFullRun };
}

function readBuild(text) {
  const [, name, path] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  // npm runs a script from the package's folder, and keeps the caller's in INIT_CWD.
  const file = path && resolve(process.env.INIT_CWD ?? ".", path);
  if (!file?.endsWith(".js") || !existsSync(file)) {
    throw new TypeError(`Cannot find the build "${text}": write NAME=path/to/dist/mod.js`);
  }
  return [`Wayfork ${name}`, file];
}
