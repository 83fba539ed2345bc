// `npm test` runs the default steps; `npm test -- bun e2e` runs those named.
import process from "node:process";
import { install, run, TYPESCRIPT5 } from "./tools.mjs";

const deno = (...args) => run("deno", args);
const denoTest = (...args) =>
  deno("test", "--quiet", "--import-map=tests/import_map.json", ...args);
const script = (file) => run(process.execPath, [file]);

const DEFAULT_STEPS = {
  format: () => deno("fmt", "--check", "--quiet"),
  lint: () => deno("lint", "--quiet"),
  check() {
    run("tsc", []);
    deno("check", "--quiet", "mod.ts", "examples");
  },
  types: () => run("tsc", ["--project", "tests/types"]),
  deno: () => denoTest("--no-check", "--reporter=dot", "tests"),
  bun: () => run("bun", ["test", "--only-failures", "--timeout=60000"]),
  workerd: () => script("scripts/test_workerd.mjs"),
  e2e() {
    install(TYPESCRIPT5);
    denoTest("--no-check", "--allow-all", "tests/e2e/*_e2e.ts");
  },
  docs: () =>
    denoTest("--doc", "--allow-read", "--reporter=dot", "README.md", "docs", "mod.ts", "src"),
};

const STEPS = {
  ...DEFAULT_STEPS,
  package: () => denoTest("--no-check", "--allow-all", "tests/e2e/package.ts"),
  browser: () => denoTest("--no-check", "--allow-all", "tests/e2e/browser.ts"),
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
