// Writes a full run's figures into the docs.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "../../scripts/tools.mjs";
import { drawChart } from "./chart.mjs";
import { LABELS, markOf, SEPARATE_NOTE } from "./format.mjs";
import { blocksOf, marked } from "./tables.mjs";

const PAGES = ["README.md", "docs/performance.md"];
const CHARTED = { "app-get": "GET", "app-post": "POST" };

/**
 * Replaces the text between `<!-- name -->` and `<!-- /name -->` for each block that the page has.
 */
function fillIn(page, blocks) {
  const path = join(ROOT, page);
  let text = readFileSync(path, "utf8");
  for (const [mark, block] of blocks) {
    const old = new RegExp(`<!-- ${mark} -->.*<!-- /${mark} -->`, "s");
    text = text.replace(old, () => marked(mark, block));
  }
  writeFileSync(path, text);
}

/**
 * The bars are ratios, because times from separate servers and the shared one are not comparable.
 */
export function chartOf(rows) {
  const panels = rows.filter(({ name }) => name in CHARTED).flatMap(({ name, jobs, results }) =>
    Object.entries(results).map(([runtime, result]) => ({
      title: `The whole app's ${CHARTED[name]}, ${LABELS[runtime]}`,
      bars: Object.keys(jobs).map((contender) => ({
        name: (contender === "Hono" ? "Hono 5" : contender) +
          markOf(result[contender]),
        value: result[contender].overHono.median,
        ours: contender === "Wayfork",
      })).sort((a, b) => a.value - b.value),
    }))
  );
  const caption = "The server's time for a request over HTTP, ÷ Hono 5's. Shorter is faster.";
  return drawChart(panels, `${caption} ${SEPARATE_NOTE}`);
}

export function publish(rows) {
  const blocks = blocksOf(rows);
  for (const page of PAGES) fillIn(page, blocks);
  writeFileSync(join(ROOT, "docs/performance.svg"), chartOf(rows));
  run("deno", ["fmt", "--quiet", ...PAGES]);
}
