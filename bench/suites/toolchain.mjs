// What an app costs its tools: the size of its bundle, and the time to check its types.
import { buildSync } from "esbuild";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { BENCH, interleave, output } from "../processes.mjs";

/** As imported from the scratch folder, which lies directly in this package. */
const IMPORTS = {
  wayfork: 'import { Router as App } from "../../dist/mod.js";',
  Hono: 'import { Hono as App } from "hono";',
};

export function bundle(_title, _rounds, scratch) {
  return Object.fromEntries(
    Object.entries(IMPORTS).map(([name, line]) => {
      const contents = `${line} export default new App().get("/", (c) => c.text("Hello"));`;
      const stdin = { contents, resolveDir: scratch };
      const [file] =
        buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
      return [name, { bytes: gzipSync(file.contents, { level: 9 }).length }];
    }),
  );
}

/** The floor for type-checking: what tsc itself spends on a long chain of calls. */
const UNTYPED = `declare class App {
  get(path: string, handler: (c: { json(v: unknown): Response; req: { param(n: string): string } }) => Response): this;
}`;

export function types(title, rounds, scratch) {
  const files = {};
  for (const [name, line] of Object.entries({ ...IMPORTS, untyped: UNTYPED })) {
    for (const count of [1000, 2000]) {
      const routes = Array.from(
        { length: count },
        (_, i) => `\n  .get("/r${i}/:id${i}", (c) => c.json({ id: c.req.param("id${i}") }))`,
      );
      const file = files[`${name} ${count}`] = join(scratch, `${name}_${count}.ts`);
      writeFileSync(file, `${line}\nexport default new App()${routes.join("")};\n`);
    }
  }
  const flags = [
    "--ignoreConfig",
    "--noEmit",
    "--strict",
    "--skipLibCheck",
    "--module",
    "nodenext",
    "--extendedDiagnostics",
  ];
  return interleave(title, files, rounds, (file) => {
    const report = output("tsc", [...flags, file], { cwd: BENCH });
    return { ms: /Check time:\s*([\d.]+)s/.exec(report)[1] * 1000 };
  });
}
