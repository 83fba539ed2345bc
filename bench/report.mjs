// Turns results into Markdown, and writes them into docs/performance.md and the README.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { ROOT, run } from "../scripts/tools.mjs";
import { drawChart } from "./chart.mjs";
import { BENCH, RUNTIMES } from "./processes.mjs";

const LABELS = {
  wayfork: "Wayfork",
  bare: "Bare handler",
  untyped: "A class that infers nothing",
  deno: "Deno",
  bun: "Bun",
};
const label = (name) => LABELS[name] ?? name;
const whole = (number) => Math.round(number).toLocaleString("en");
const tenths = (number) => number.toFixed(1);

function table(head, rows) {
  const all = [head, ...rows];
  const widths = head.map((_, i) => Math.max(...all.map((row) => row[i].length)));
  const line = (row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

/** One row a contender and one column a runtime: the best round, then the median. */
const contest = (key, format = whole) => (result) => {
  const runtimes = Object.keys(result);
  const cell = (own) => own.failed ?? `${format(own[key])} (${format(own.median)})`;
  return table(
    ["Contender", ...runtimes.map(label)],
    Object.keys(result.deno).map((
      name,
    ) => [label(name), ...runtimes.map((r) => cell(result[r][name]))]),
  );
};

/** One row for each of `rows`, whose cells come from one runtime's results. */
const byRuntime = (result, rows) =>
  table(
    ["Case", ...RUNTIMES.map(label)],
    Object.entries(rows).map(([name, cell]) => [name, ...RUNTIMES.map((r) => cell(result[r]))]),
  );

const growth = (name, key, unit = 1) => (own) =>
  `${whole(own[name][key] / unit)} → ${whole(own[`${name} x10`][key] / unit)}`;
const heap = (name) => (own) => `${whole(own[name].early / 1e3)} → ${whole(own[name].late / 1e3)}`;

const SECTIONS = {
  "lookup-github": ["Lookup, GitHub table (ns)", contest("ns")],
  "lookup-small": ["Lookup, small table (ns)", contest("ns")],
  "dispatch-github": ["Dispatch, GitHub table (ns)", contest("ns")],
  "dispatch-small": ["Dispatch, small table (ns)", contest("ns")],
  "middleware-github": ["Three async middleware and a group, GitHub table (ns)", contest("ns")],
  "middleware-small": ["Three async middleware and a group, small table (ns)", contest("ns")],
  startup: ["Register the GitHub table and answer one request (ms)", contest("ms", tenths)],
  http: ["HTTP over loopback, GitHub table (requests a second)", contest("rps")],
  scale: ["From the GitHub table to ten times it", (result) =>
    byRuntime(result, {
      "Lookup (ns)": growth("lookup", "ns"),
      "Dispatch, gaining 100 middleware patterns too (ns)": growth("dispatch", "ns"),
      "Set-up with 100 patterns, and a request to every route (ms)": growth("setup", "ms"),
      "Heap after that (kB)": growth("setup", "bytes", 1e3),
    })],
  features: [
    "Features, GitHub table (ns a dispatch: cache off / always hitting)",
    (result) =>
      byRuntime(
        result,
        Object.fromEntries(
          Object.keys(result.deno).filter((name) => !name.endsWith("cached")).map((name) => [
            name,
            (own) =>
              [own[name], own[`${name}, cached`]].filter(Boolean).map(({ ns }) => whole(ns)).join(
                " / ",
              ),
          ]),
        ),
      ),
  ],
  heap: [
    "Heap after 100,000 and after 1,000,000 distinct URLs and hosts (kB)",
    (result) => byRuntime(result, { "Cache off": heap("off"), "`cache: 1000`": heap("on") }),
  ],
  bundle: [
    "Hello world, minified and gzipped (bytes)",
    (result) =>
      table(
        ["Contender", "Size"],
        Object.entries(result).map(([name, { bytes }]) => [label(name), whole(bytes)]),
      ),
  ],
  types: [
    "Type-checking chained routes (ms of tsc's check time)",
    (result) =>
      table(
        ["Contender", "1,000 routes", "2,000 routes"],
        ["wayfork", "Hono", "untyped"].map((name) => [
          label(name),
          ...[1000, 2000].map((count) => whole(result[`${name} ${count}`].ms)),
        ]),
      ),
  ],
};

export function sectionOf(name, result) {
  const [title, render] = SECTIONS[name];
  return `### ${title}\n\n${render(result)}`;
}

/** Our time over the fastest peer's, or over one named peer's, and that peer. */
function versus(own, key, only) {
  const [peer, best] = Object.entries(own)
    .filter(([name, { failed }]) =>
      !failed && (only ? name === only : name !== "wayfork" && name !== "bare")
    )
    .sort((a, b) => a[1][key] - b[1][key])[0];
  return [own.wayfork[key] / best[key], peer];
}

function targets(results) {
  const row = (work, suite, ratioOf, limit, atLeast = false) => {
    const cells = RUNTIMES.map((runtime) => ratioOf(results[suite][runtime] ?? results[suite]));
    const missed = cells.map(([ratio]) => atLeast ? ratio < limit : ratio > limit);
    const texts = cells.map(([ratio, peer], i) =>
      `${ratio.toFixed(2)}${peer ? ` (${peer})` : ""}${missed[i] ? ", missed" : ""}`
    );
    return [work, `${atLeast ? "≥" : "≤"} ${limit}`, ...texts];
  };
  const fastest = (own) => versus(own, "ns");
  const grown = (name, key) => (own) => [own[`${name} x10`][key] / own[name][key]];
  return table(["Work", "Target", ...RUNTIMES.map(label)], [
    row("Lookup, GitHub table", "lookup-github", fastest, 0.9),
    row("Dispatch, GitHub table", "dispatch-github", fastest, 0.6),
    row("Dispatch, small table", "dispatch-small", fastest, 0.8),
    row("Middleware, GitHub table", "middleware-github", fastest, 0.6),
    row("Middleware, small table", "middleware-small", fastest, 0.6),
    row("Register and answer once", "startup", (own) => versus(own, "ms"), 1),
    row(
      "HTTP, our rate over the bare handler's",
      "http",
      (own) => [own.wayfork.rps / own.bare.rps],
      0.95,
      true,
    ),
    row("Ten times the routes: lookup", "scale", grown("lookup", "ns"), 2),
    row("The same with 100 patterns: dispatch", "scale", grown("dispatch", "ns"), 2),
    row("The same: set-up time", "scale", grown("setup", "ms"), 10),
    row("The same: memory", "scale", grown("setup", "bytes"), 10),
    row(
      "Type-checking, on tsc for both columns",
      "types",
      (own) => [own["wayfork 1000"].ms / own["Hono 1000"].ms, "Hono"],
      1,
    ),
    row("Bundle in kB, for both columns", "bundle", (own) => [own.wayfork.bytes / 1000], 10),
  ]);
}

function headline(results) {
  const row = (work, suite, key, peer) => [
    work,
    ...RUNTIMES.map((runtime) => versus(results[suite][runtime], key, peer)[0].toFixed(2)),
  ];
  return table(["Wayfork's time over the other's", ...RUNTIMES.map(label)], [
    row("Dispatch on GitHub's 1,014 routes, against Hono", "dispatch-github", "ns", "Hono"),
    row("The same, against the fastest peer", "dispatch-github", "ns"),
    row("Dispatch on a dozen routes, against Hono", "dispatch-small", "ns", "Hono"),
    row("The same through three async middleware", "middleware-small", "ns", "Hono"),
  ]);
}

function environment(rounds) {
  const tools = (folder) =>
    JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).devDependencies;
  const { deno, bun, workerd, typescript } = tools(ROOT);
  const versions = Object.entries({ deno, bun, workerd, typescript, ...tools(BENCH) }).map((pair) =>
    pair.join(" ")
  );
  return `Measured in one run of ${rounds} rounds on ${cpus().length} cores of an ${
    cpus()[0].model.trim()
  }, with ${versions.join(", ")}.`;
}

/** Replaces what stands between the marks `<!-- name -->` and `<!-- /name -->`. */
function fillIn(file, name, text) {
  const path = join(ROOT, file);
  const marks = new RegExp(`(<!-- ${name} -->).*(<!-- /${name} -->)`, "s");
  writeFileSync(
    path,
    readFileSync(path, "utf8").replace(marks, (_, open, close) => `${open}\n\n${text}\n\n${close}`),
  );
}

export function publish(results, rounds) {
  const summary = `${environment(rounds)}\n\n${targets(results)}`;
  console.log(summary);
  const details = Object.keys(SECTIONS).map((name) => sectionOf(name, results[name]));
  fillIn("docs/performance.md", "targets", summary);
  fillIn("docs/performance.md", "figures", details.join("\n\n"));
  fillIn("README.md", "headline", headline(results));

  const panels = ["dispatch-github", "dispatch-small", "lookup-github"].flatMap((suite) =>
    RUNTIMES.map((runtime) => ({
      title: `${SECTIONS[suite][0]}, ${label(runtime)}`,
      bars: Object.entries(results[suite][runtime]).filter(([, { failed }]) => !failed)
        .map(([name, { ns }]) => ({ name: label(name), value: ns, ours: name === "wayfork" }))
        .sort((a, b) => a.value - b.value).slice(0, 5),
    }))
  );
  writeFileSync(join(ROOT, "docs/performance.svg"), drawChart(panels));
  run("deno", ["fmt", "--quiet", "README.md", "docs"]);
}
