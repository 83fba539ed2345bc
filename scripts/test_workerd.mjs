// Runs the suite that Deno and Bun run inside workerd, also under the oldest compatibility date, and
// its Hono tests again on Hono 5.
import { buildSync } from "esbuild";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./tools.mjs";
import { configureWorkerd, OLDEST_DATE } from "./workerd.mjs";

const tests = join(ROOT, "tests");
const outfile = join(ROOT, ".cache", "workerd-suite", "suite.js");
const files = readdirSync(tests, { recursive: true }).filter((file) => file.endsWith("_test.ts"));

function runSuite(label, files, { alias, date } = {}) {
  const runner = "./support/workerd_runner.ts";
  const imports = files.sort().map((file) => `import ${JSON.stringify(`./${file}`)};\n`).join("");
  buildSync({
    stdin: { contents: `${imports}export { default } from "${runner}";`, resolveDir: tests },
    absWorkingDir: tests,
    alias: { "node:test": runner, ...alias },
    external: ["node:*"],
    define: { SUITE: JSON.stringify(label) },
    // The package says that its files have no side effects, but a test file is nothing else.
    ignoreAnnotations: true,
    bundle: true,
    format: "esm",
    outfile,
  });
  const config = configureWorkerd(outfile, { date, flags: ["nodejs_compat"] });
  run("workerd", ["test", config], { timeout: 600_000, killSignal: "SIGKILL" });
}

runSuite("workerd", files);
runSuite(`workerd ${OLDEST_DATE}`, files, { date: OLDEST_DATE });
// The tests of the adapters use packages that need Hono 4.
const onHono = files.filter((file) => /^(compatibility|hono|addons.differences)\b/.test(file));
runSuite("hono5", onHono, { alias: { hono: "hono5" } });
