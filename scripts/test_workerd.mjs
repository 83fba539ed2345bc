// Runs the suite that Deno and Bun run inside workerd, and its Hono tests again on Hono 5.
import { buildSync } from "esbuild";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./tools.mjs";

const tests = join(ROOT, "tests");
const out = join(ROOT, ".cache", "workerd-suite");
const files = readdirSync(tests, { recursive: true }).filter((file) => file.endsWith("_test.ts"));

function runSuite(label, files, alias) {
  const runner = "./support/workerd_runner.ts";
  const imports = files.sort().map((file) => `import ${JSON.stringify(`./${file}`)};\n`).join("");
  buildSync({
    stdin: { contents: `${imports}export { default } from "${runner}";`, resolveDir: tests },
    absWorkingDir: tests,
    alias: { "node:test": runner, ...alias },
    external: ["node:assert"],
    define: { SUITE: JSON.stringify(label) },
    // The package says that its files have no side effects, but a test file is nothing else.
    ignoreAnnotations: true,
    bundle: true,
    format: "esm",
    outfile: join(out, "suite.js"),
  });
  run("workerd", ["test", join(out, "config.capnp")], { timeout: 600_000, killSignal: "SIGKILL" });
}

mkdirSync(out, { recursive: true });
writeFileSync(
  join(out, "config.capnp"),
  `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [(name = "suite", worker = (
  modules = [(name = "suite.js", esModule = embed "suite.js")],
  compatibilityDate = "2026-04-01",
  compatibilityFlags = ["nodejs_compat"],
))]);`,
);
runSuite("workerd", files, {});
runSuite("hono5", files.filter((file) => file.startsWith("hono")), { hono: "hono5" });
