// `npm test` runs the default steps; `npm test -- bun e2e` runs those named.
import process from "node:process";
import { install, run, runBriefly, TYPESCRIPT5 } from "./tools.mjs";

const deno = (...args) => run("deno", args);
const denoTest = (...args) =>
  runBriefly("deno", ["test", "--import-map=tests/import_map.json", ...args]);
/** Runs the tests in these folders of tests/e2e, which start other programs. */
const outside = (...folders) => {
  install(TYPESCRIPT5);
  denoTest("--no-check", "--allow-all", ...folders.map((name) => `tests/e2e/${name}/*_e2e.ts`));
};
const script = (file) => run(process.execPath, [file]);

const DEFAULT_STEPS = {
  format: () => deno("fmt", "--check", "--quiet"),
  lint: () => deno("lint", "--quiet"),
  check() {
    run("tsc", []);
    deno("check", "--quiet", "mod.ts", "hono.ts", "examples");
  },
  types: () => run("tsc", ["--project", "tests/types"]),
  // As a user types them, apart from the import map.
  deno: () => denoTest(),
  bun: () => run("bun", ["test", "--only-failures"]),
  workerd: () => script("scripts/test_workerd.mjs"),
  e2e: () => outside("source", "servers"),
  docs: () => outside("docs"),
};

const STEPS = {
  ...DEFAULT_STEPS,
  package: () => outside("package"),
  browser: () => outside("browser"),
  fuzz: () =>
    deno("run", "--import-map=tests/import_map.json", "--allow-env", "tests/fuzz/long.ts"),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(DEFAULT_STEPS);
const unknown = names.find((name) => !Object.hasOwn(STEPS, name));
if (unknown) {
  console.error(`There is no step "${unknown}". Choose from: ${Object.keys(STEPS).join(", ")}`);
  process.exit(2);
}

install();
for (const name of names) {
  console.log(`\n== ${name}`);
  STEPS[name]();
}
console.log(`\nAll good: ${names.join(", ")}`);
