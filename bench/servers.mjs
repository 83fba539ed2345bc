// Starts contenders that are reached over loopback.
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { configureWorkerd } from "../scripts/workerd.mjs";
import { bundle } from "./bundles.mjs";
import { launch } from "./turns.mjs";

/**
 * Launches `commandFor(port)`, and waits until it answers. Returns the process and its `origin`.
 */
export async function launchServer(name, commandFor) {
  const port = await freePort();
  const server = { ...launch(commandFor(port)), origin: `http://127.0.0.1:${port}` };
  const answers = () =>
    fetch(server.origin).then((response) => response.text()).then(() => true, () => false);
  for (let tries = 0; !await answers(); tries++) {
    if (!server.isRunning() || tries > 600) throw new Error(`${name} does not start`);
    await sleep(50);
  }
  return server;
}

/**
 * The command that serves the Worker with the source `contents`, whose imports resolve from bench/.
 */
export function workerdCommand(contents, port, job, { hasLoader } = {}) {
  const script = bundle("worker", contents, { ...job, runtime: "workerd" });
  const config = configureWorkerd(script, { port, hasLoader });
  return ["workerd", ["serve", config, ...hasLoader ? ["--experimental"] : []]];
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
