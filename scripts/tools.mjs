// Installs and runs the development tools. Node 20 and npm are all that this needs.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** A package of its own, as one package cannot have two versions of a peer dependency. */
export const TYPESCRIPT5 = join(ROOT, "scripts", "typescript5");

/** better-auth and Vitest, which only the manual's programs use. Vitest's pool is large. */
export const MANUAL_PACKAGES = join(ROOT, "scripts", "manual_packages");

/** A package of its own too, as its commands have the same names as today's. */
export const OLDEST_RUNTIMES = join(ROOT, "scripts", "oldest_runtimes");

/** Its programs. Deno's is named without npm's wrapper, so that a test knows its process id. */
export const OLDEST = {
  deno: join(OLDEST_RUNTIMES, "node_modules", "deno", "deno"),
  bun: join(OLDEST_RUNTIMES, "node_modules", ".bin", "bun"),
};

/** The environment for every tool: the pinned ones first on the path, and none of them online. */
export const ENV = {
  ...process.env,
  PATH: join(ROOT, "node_modules", ".bin") + delimiter + process.env.PATH,
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  WRANGLER_SEND_METRICS: "false",
};

/** Runs a command to its end, and exits with its status if that is a failure. */
export function run(command, args, options = {}) {
  const result = spawnSync(command, args, { cwd: ROOT, env: ENV, stdio: "inherit", ...options });
  if (result.status === 0) return result;
  console.error(`Failed: ${command} ${args.join(" ")}`, result.error?.message ?? "");
  process.exit(result.status ?? 1);
}

/** As `run`, but prints only the last line of a command that succeeds. */
export function runBriefly(command, args, env = {}) {
  const options = { cwd: ROOT, env: { ...ENV, ...env }, encoding: "utf8", maxBuffer: 1e8 };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (status === 0) return console.log(stdout.trim().split("\n").at(-1));
  console.error(`${stdout}${stderr}Failed: ${command} ${args.join(" ")}`, error?.message ?? "");
  process.exit(status ?? 1);
}

/** Installs the package in `folder`, unless each of its tools is there in the pinned version. */
export function install(folder = ROOT) {
  const read = (...path) => JSON.parse(readFileSync(join(folder, ...path, "package.json"), "utf8"));
  const present = Object.entries(read().devDependencies).every(([name, wanted]) =>
    existsSync(join(folder, "node_modules", name, "package.json")) &&
    read("node_modules", name).version === wanted.replace(/^npm:.*@/, "")
  );
  if (!present) run("npm", ["ci", "--include=dev", "--loglevel=error"], { cwd: folder });
}
