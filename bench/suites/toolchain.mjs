// What an app costs its tools: the size of its bundle, and the time to check its types.
import { buildSync } from "esbuild";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ROOT } from "../../scripts/tools.mjs";
import { BENCH, mapValues, output, summarize, takeTurns } from "../turns.mjs";

const HEADS = {
  wayfork: 'import { Router as App } from "wayfork";',
  Hono: 'import { Hono as App } from "hono";',
  // The floor for type-checking: what tsc itself spends on a long chain of calls.
  untyped: `declare class App {
  get(path: string, handler: (c: { json(v: unknown): Response; req: { param(n: string): string } }) => Response): this;
}`,
};

/** Puts the built package where a file in `scratch` finds it by name, as a user's would. */
function installBuild(scratch) {
  const target = join(scratch, "node_modules", "wayfork");
  rmSync(target, { recursive: true, force: true });
  for (const name of ["package.json", "dist"]) {
    cpSync(join(ROOT, name), join(target, name), { recursive: true });
  }
}

export function bundle(_runtime, jobs, scratch) {
  installBuild(scratch);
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
      // Otherwise the checkout's tsconfig.json leads the name to the source.
      tsconfigRaw: {},
    });
    return gzipSync(outputFiles[0].contents, { level: 9 }).length;
  });
  return summarize(Object.keys(jobs), [sizes]);
}

const FLAGS =
  "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --extendedDiagnostics";

export async function types(_runtime, jobs, scratch) {
  installBuild(scratch);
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
