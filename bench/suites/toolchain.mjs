// What an app costs its tools: the size of its bundle, and the time to check its types.
import { buildSync } from "esbuild";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { BENCH, mapValues, output, summarize, takeTurns } from "../turns.mjs";

/** As imported from the scratch folder, which lies directly in this package. */
const HEADS = {
  wayfork: 'import { Router as App } from "../../dist/mod.js";',
  Hono: 'import { Hono as App } from "hono";',
  // The floor for type-checking: what tsc itself spends on a long chain of calls.
  untyped: `declare class App {
  get(path: string, handler: (c: { json(v: unknown): Response; req: { param(n: string): string } }) => Response): this;
}`,
};

export function bundle(_runtime, jobs, scratch) {
  const sizes = mapValues(jobs, ({ contender }) => {
    const contents = `${
      HEADS[contender]
    } export default new App().get("/", (c) => c.text("Hello"));`;
    const stdin = { contents, resolveDir: scratch };
    const { outputFiles } = buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    return gzipSync(outputFiles[0].contents, { level: 9 }).length;
  });
  return summarize(Object.keys(jobs), [sizes]);
}

const FLAGS =
  "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --extendedDiagnostics";

export async function types(_runtime, jobs, scratch) {
  const samplers = mapValues(jobs, ({ contender, count }) => {
    const routes = Array.from(
      { length: count },
      (_, i) => `\n  .get("/r${i}/:id${i}", (c) => c.json({ id: c.req.param("id${i}") }))`,
    );
    const file = join(scratch, `${contender}_${count}.ts`);
    writeFileSync(file, `${HEADS[contender]}\nexport default new App()${routes.join("")};\n`);
    return () => {
      const report = output("tsc", [...FLAGS.split(" "), file], { cwd: BENCH });
      return /Check time:\s*([\d.]+)s/.exec(report)[1] * 1000;
    };
  });
  return summarize(Object.keys(jobs), await takeTurns(samplers, 3));
}
