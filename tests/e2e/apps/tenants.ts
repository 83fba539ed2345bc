// Sets up and starts a copy of examples/tenants, with the commands in its README.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { OLDEST } from "../../../scripts/tools.mjs";
import { freePort, IS_OLDEST, run, serve, start, tool } from "../support/servers.ts";

export const EXAMPLE = "examples/tenants";
const README = Deno.readTextFileSync(join(EXAMPLE, "README.md"));

/** Leaves out what someone who ran the example has added to it, such as a database. */
export async function copyExample(folder) {
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const path of (await run("git", listing, EXAMPLE)).split("\0").filter(Boolean)) {
    cpSync(join(EXAMPLE, path), join(folder, path));
  }
}

/** Writes a new .env, and returns its secrets by name. */
export async function writeSecrets(cwd) {
  const commands = README.match(/^(echo|cat) .*\.env$/gm);
  const printed = await run("sh", ["-ec", commands.join("\n")], cwd);
  return Object.fromEntries(printed.trim().split("\n").map((line) => line.split("=")));
}

/** The arguments that the README gives `command`. */
function argumentsOf(command) {
  const [, rest] = new RegExp(`\\| \`${command} (.*?)\``).exec(README);
  return rest.split(" ");
}

/** Each starts the example in a folder, on a free port of loopback. */
export const SERVERS = {
  deno(cwd) {
    const port = freePort();
    const deno = IS_OLDEST ? OLDEST.deno : Deno.execPath();
    const address = ["--host=127.0.0.1", `--port=${port}`];
    return start([deno, "serve", ...address, ...argumentsOf("deno serve")], port, { cwd });
  },
  bun: (cwd) => serve("bun", join(cwd, ...argumentsOf("bun run")), { cwd }),
  wrangler(cwd) {
    const port = freePort();
    const address = ["--ip=127.0.0.1", `--port=${port}`, `--inspector-port=${freePort()}`];
    return start([tool("wrangler"), ...argumentsOf("npx wrangler"), ...address], port, { cwd });
  },
};
