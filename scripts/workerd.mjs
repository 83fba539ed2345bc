// The configuration with which the tests and benchmarks run workerd on its own, without Wrangler.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import process from "node:process";

const wranglerConfig = readFileSync(new URL("../wrangler.toml", import.meta.url), "utf8");

/** The date that the example deploys with. */
export const EXAMPLE_DATE = /^compatibility_date = "(.*)"/m.exec(wranglerConfig)[1];

/**
 * The oldest date under which every test passes. Before it, a socket that another request has tried
 * to use is lost without a close frame. Before 2024-06-03, a `Request` does not parse its URL by
 * the standard. Before 2023-03-01, there is no `Headers.getSetCookie`.
 */
export const OLDEST_DATE = "2024-10-14";

/** The date that everything is tested under. Set the variable of this name to try another. */
export const COMPATIBILITY_DATE = process.env.COMPATIBILITY_DATE ?? EXAMPLE_DATE;

/**
 * Writes a configuration beside the bundle `script`, and gives its path. With a `port`, the Worker
 * listens there on loopback. It can fetch from this machine alone, and from itself as `env.SELF`.
 */
export function configureWorkerd(
  script,
  { port, date = COMPATIBILITY_DATE, flags = [], v8Flags = [], hasLoader = false },
) {
  const name = basename(script);
  const socket = `(name = "http", address = "127.0.0.1:${port}", http = (), service = "app")`;
  const loader = hasLoader ? `, (name = "LOADER", workerLoader = ())` : "";
  const path = join(dirname(script), "config.capnp");
  writeFileSync(
    path,
    `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "app", worker = (
      modules = [(name = "${name}", esModule = embed "${name}")],
      bindings = [(name = "SELF", service = "app")${loader}],
      compatibilityDate = "${date}",
      compatibilityFlags = ${JSON.stringify(flags)},
    )),
    (name = "internet", network = (allow = ["local"])),
  ],
  v8Flags = ${JSON.stringify(v8Flags)},
  sockets = [${port ? socket : ""}],
);`,
  );
  return path;
}
