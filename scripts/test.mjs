// `npm test` runs the default steps; `npm test -- bun e2e` runs those named.
import process from "node:process";
import {
  install,
  MANUAL_PACKAGES,
  OLDEST,
  OLDEST_RUNTIMES,
  run,
  runBriefly,
  TYPESCRIPT5,
} from "./tools.mjs";

const deno = (...args) => run("deno", args);
const DENO_TEST = ["test", "--import-map=tests/import_map.json"];
const BUN_TEST = ["test", "--only-failures"];
const OUTSIDE = [...DENO_TEST, "--no-check", "--allow-all"];
const filesIn = (folder) => `tests/e2e/${folder}/*_e2e.ts`;

/** Runs the tests in these folders of tests/e2e, which start other programs. */
const outside = (...folders) => {
  install(TYPESCRIPT5);
  runBriefly("deno", [...OUTSIDE, ...folders.map(filesIn)]);
};
const script = (file) => run(process.execPath, [file]);

/** The suite inside the oldest Deno and Bun, and the tests over sockets with those as the servers. */
function oldest() {
  install(TYPESCRIPT5);
  install(OLDEST_RUNTIMES);
  // The tests' types are for today's TypeScript, which that Deno does not have.
  runBriefly(OLDEST.deno, [...DENO_TEST, "--no-check"]);
  run(OLDEST.bun, BUN_TEST);
  runBriefly("deno", [...OUTSIDE, "--filter=/deno|bun/", filesIn("servers")], { OLDEST: "1" });
}

const DEFAULT_STEPS = {
  format: () => deno("fmt", "--check", "--quiet"),
  lint: () => deno("lint", "--quiet"),
  check() {
    run("tsc", []);
    deno("check", "--quiet", "mod.ts", "hono.ts", "examples");
  },
  types: () => run("tsc", ["--project", "tests/types"]),
  // As a user types them, apart from the import map.
  deno: () => runBriefly("deno", DENO_TEST),
  bun: () => run("bun", BUN_TEST),
  workerd: () => script("scripts/test_workerd.mjs"),
  e2e: () => outside("source", "servers"),
  docs() {
    install(MANUAL_PACKAGES);
    outside("docs");
  },
};

const STEPS = {
  ...DEFAULT_STEPS,
  oldest,
  package: () => outside("package"),
  browser() {
    install(MANUAL_PACKAGES);
    outside("browser");
  },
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
