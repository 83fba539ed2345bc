// Turns results into Markdown tables.
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { ROOT } from "../../scripts/tools.mjs";
import { BENCH } from "../folders.mjs";
import { LABELS, markOf, number, ratioOf, SEPARATE_NOTE } from "./format.mjs";

const HEADLINE = ["sites", "app-get", "app-post", "echo", "http-github", "startup-app"];

/** The tables that help to choose a router or a setting. Other rows follow them, by section. */
const LEADING = {
  app: ["app-get", "app-post", "echo"],
  sites: ["sites"],
  hosts: ["tenants-patterns", "tenants-exact", "tenants-port"],
  serving: ["http-github", "http-css", "http-1mb"],
  starting: ["startup-app", "startup-small"],
  footprint: ["bundle", "types-client"],
  settings: ["hosts", "hooks", "undecided", "cache-hits", "cache-misses"],
};

const pick = (rows, names) => names.flatMap((name) => rows.filter((row) => row.name === name));

/**
 * Returns a table with a column for each runtime in `rows`. Each of `lines` is a pair: its first
 * cells, and a function from a runtime to that runtime's cell.
 */
function table(head, rows, lines) {
  const runtimes = Object.keys(LABELS).filter((name) => rows.some((row) => row.results[name]));
  const labels = [...head, ...runtimes.map((runtime) => LABELS[runtime])];
  const body = lines.map(([cells, cellOn]) => [...cells, ...runtimes.map(cellOn)]);
  const text = [labels, labels.map(() => "---"), ...body]
    .map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  return text.includes("†") ? `${text}\n\n${SEPARATE_NOTE}` : text;
}

/** Returns the function for a line's cells. A cell is empty where the contender did not run. */
const cellsOf = (row, contender, write) => (runtime) => {
  const result = row.results[runtime]?.[contender];
  if (!result) return "";
  return result.failed ? "refuses the table" : write(result, row.results[runtime]) + markOf(result);
};

/**
 * One line for each row and contender: its figure, and in brackets Wayfork's figure divided by it.
 */
function contests(rows) {
  const ours = ({ figure }) => number(figure);
  const peer = ({ figure, ratio }) => `${number(figure)} (${ratioOf(ratio)})`;
  const lines = rows.flatMap((row) =>
    Object.keys(row.jobs).map((name, i) => [
      [i > 0 ? "" : `${row.title} (${row.unit})`, name],
      cellsOf(row, name, i > 0 ? peer : ours),
    ])
  );
  return table(["Work", "Contender"], rows, lines);
}

/** One line for each row that compares Wayfork with itself. */
function costs(rows) {
  const lines = rows.map((row) => {
    const write = ({ figure, ratio }, { With }) =>
      `${ratioOf(ratio)} (${number(figure)} → ${number(With.figure)} ${row.unit})`;
    return [[row.title], cellsOf(row, "Without", write)];
  });
  return table(["Case"], rows, lines);
}

/** Wayfork against Hono, next to the baseline, which is the least that the work can cost. */
function headline(rows) {
  const write = ({ ratio }, { "By hand": byHand }) =>
    ratio.median.toFixed(2) +
    (byHand ? ` (by hand ${byHand.overHono.median.toFixed(2)})` : "");
  const lines = rows.map((row) => [[row.title], cellsOf(row, "Hono", write)]);
  return table(["Wayfork's time ÷ Hono 5's"], rows, lines);
}

function againstBuild(rows, build) {
  const write = ({ ratio }) => ratioOf(ratio);
  const lines = rows.map((row) => [[row.name], cellsOf(row, build, write)]);
  return table([`This build ÷ ${build}`], rows, lines);
}

function environment() {
  const tools = (folder) =>
    JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).devDependencies;
  const { deno, bun, workerd, typescript } = tools(ROOT);
  const versions = Object.entries({ deno, bun, workerd, typescript, ...tools(BENCH) })
    .map(([name, version]) =>
      version.startsWith("npm:") ? version.slice(4).replace("@", " ") : `${name} ${version}`
    );
  const machine = `${cpus().length} shared cores of an ${cpus()[0].model.trim()}`;
  return `Measured in one run on ${machine}, with ${versions.join(", ")}.`;
}

/** The Markdown for `rows`, as pairs of a marker's name and its text, the most useful first. */
export function blocksOf(rows) {
  const leading = Object.values(LEADING).flat();
  const groups = Object.entries(LEADING).map(([mark, names]) => [mark, pick(rows, names)]);
  const rest = rows.filter(({ name }) => !leading.includes(name));
  for (const section of new Set(rest.map((row) => row.section))) {
    groups.push([section, rest.filter((row) => row.section === section)]);
  }
  const tables = groups.filter(([, own]) => own.length > 0)
    .map(([mark, own]) => [mark, own[0].jobs.Wayfork ? contests(own) : costs(own)]);
  const headlined = pick(rows, HEADLINE);
  if (headlined.length > 0) tables.unshift(["headline", headline(headlined)]);
  return [...tables, ["environment", environment()]];
}

export const marked = (mark, text) => `<!-- ${mark} -->\n\n${text}\n\n<!-- /${mark} -->`;

/** Every block between its markers, and then a table for each of the other `builds`. */
export function reportOf(rows, builds) {
  return [
    ...blocksOf(rows).map(([mark, text]) => marked(mark, text)),
    ...builds.map((build) => againstBuild(rows, build)),
  ].join("\n\n");
}
