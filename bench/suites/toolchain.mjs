// What an app costs its tools: the size of its bundle, and the time to check its types.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { bundle } from "../bundles.mjs";
import { BENCH, SCRATCH } from "../folders.mjs";
import { mapValues, output, scaled, summarize, takeTurns } from "../turns.mjs";

const HEADS = {
  wayfork: 'import { Router as App } from "wayfork";',
  Hono: 'import { Hono as App } from "hono";',
  // The baseline for type-checking: what tsc itself spends on a long chain of calls.
  untyped: `declare class App {
  get(path: string, handler: (c: { json(v: unknown): Response; req: { param(n: string): string } }) => Response): this;
}`,
};

/** Installs `build` so that a generated file can import it by name, as a user's code would. */
function installBuild(build) {
  const target = join(SCRATCH, "node_modules", "wayfork");
  rmSync(target, { recursive: true, force: true });
  for (const name of ["package.json", "dist"]) {
    cpSync(join(build, "..", "..", name), join(target, name), { recursive: true });
  }
}

export function bundleSize(_runtime, jobs) {
  const program = 'export default new App().get("/", (c) => c.text("Hello"));';
  const sizes = mapValues(jobs, (job) => {
    const file = bundle("hello", `${HEADS[job.contender]} ${program}`, { ...job, minify: true });
    return gzipSync(readFileSync(file), { level: 9 }).length;
  });
  return summarize(Object.keys(jobs), [sizes]);
}

const FLAGS =
  "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --extendedDiagnostics";

/** The time that tsc takes to check the program that `write` makes for each job. */
async function checkTimes(jobs, turns, write) {
  const samplers = mapValues(jobs, (job) => {
    const file = join(SCRATCH, `${job.contender}_${job.count}.ts`);
    writeFileSync(file, write(job));
    return () => {
      installBuild(job.build);
      const report = output("tsc", [...FLAGS.split(" "), file], { cwd: BENCH });
      return /Check time:\s*([\d.]+)s/.exec(report)[1] * 1000;
    };
  });
  return summarize(Object.keys(jobs), await takeTurns(samplers, turns));
}

const chainOf = (count, route) =>
  Array.from({ length: count }, (_, i) => `\n  ${route(i)}`).join("");

export const types = (turns) => (_runtime, jobs, { effort }) => {
  const route = (i) => `.get("/r${i}/:id${i}", (c) => c.json({ id: c.req.param("id${i}") }))`;
  return checkTimes(
    jobs,
    scaled(turns, effort),
    ({ contender, count }) =>
      `${HEADS[contender]}\nexport default new App()${chainOf(count, route)};\n`,
  );
};

const CLIENT_HEADS = {
  wayfork:
    'import { type AsHono, Router as App } from "wayfork/hono";\ntype Api = AsHono<typeof app>;',
  Hono: `${HEADS.Hono}\ntype Api = typeof app;`,
};

/** Each route has a schema of its own. The last line fails if the client's types are lost. */
export const clientTypes = (turns) => (_runtime, jobs, { effort }) => {
  const route = (i) =>
    `.post("/r${i}/:id", zValidator("json", z.object({ f${i}: z.string() })), (c) => ` +
    `c.json({ id: c.req.param("id"), text: c.req.valid("json").f${i} }, 201))`;
  return checkTimes(
    jobs,
    scaled(turns, effort),
    ({ contender, count }) =>
      `import { zValidator } from "@hono/zod-validator";
import { hc } from "hono/client";
import { z } from "zod";
${CLIENT_HEADS[contender]}
const app = new App()${chainOf(count, route)};
const response = await hc<Api>("/").r7[":id"].$post({ param: { id: "7" }, json: { f7: "a" } });
if (response.status === 201) (await response.json()).text satisfies string;
// @ts-expect-error
if (response.status === 201) (await response.json()).text satisfies number;
`,
  );
};
