// Builds dist/: the declarations, and all the code as one ES module with a source map. One file
// loads several times faster than many, and a bundler still drops what an app leaves unused.
import { buildSync } from "esbuild";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./tools.mjs";

const dist = join(ROOT, "dist");
const linkToJs = (code) => code.replace(/((?:from |import\()"\.[^"]*)\.ts"/g, '$1.js"');

// Everything goes except mod.ts, which is written by hand.
mkdirSync(dist, { recursive: true });
for (const name of readdirSync(dist)) {
  if (name !== "mod.ts") rmSync(join(dist, name), { recursive: true });
}
run("tsc", ["--declaration", "--emitDeclarationOnly", "--noEmit", "false", "--outDir", dist]);
for (
  const file of readdirSync(dist, { recursive: true }).filter((file) => file.endsWith(".d.ts"))
) {
  writeFileSync(join(dist, file), linkToJs(readFileSync(join(dist, file), "utf8")));
}

buildSync({
  absWorkingDir: ROOT,
  entryPoints: ["mod.ts"],
  outfile: join(dist, "mod.js"),
  bundle: true,
  format: "esm",
  target: "es2022",
  // This also puts the value of each constant in its place, which the walk gains from.
  minifySyntax: true,
  sourcemap: true,
});
