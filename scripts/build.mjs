// Builds dist/: one ES module for each source file, so that a bundler drops what an app leaves
// unused, with source maps and declarations.
import { transformSync } from "esbuild";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT, run } from "./tools.mjs";

const dist = join(ROOT, "dist");
const linkToJs = (code) => code.replace(/((?:from |import\()"\.[^"]*)\.ts"/g, '$1.js"');

rmSync(dist, { recursive: true, force: true });
run("tsc", ["--declaration", "--emitDeclarationOnly", "--noEmit", "false", "--outDir", dist]);

for (const file of readdirSync(dist, { recursive: true })) {
  if (!file.endsWith(".d.ts")) continue;
  const stem = file.slice(0, -".d.ts".length);
  const name = basename(stem);
  const { code, map } = transformSync(readFileSync(join(ROOT, `${stem}.ts`), "utf8"), {
    loader: "ts",
    format: "esm",
    target: "es2022",
    sourcefile: `${name}.ts`,
    sourcemap: true,
  });
  writeFileSync(join(dist, file), linkToJs(readFileSync(join(dist, file), "utf8")));
  writeFileSync(join(dist, `${stem}.js`), `${linkToJs(code)}//# sourceMappingURL=${name}.js.map\n`);
  writeFileSync(join(dist, `${stem}.js.map`), map);
}
