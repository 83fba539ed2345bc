// Each of these versions replaces the global Response in its own way.
import { assertEquals } from "@std/assert";
import { buildSync } from "esbuild";
import { join } from "node:path";
import { freePort, start, tempDir } from "../support/servers.ts";

const VERSIONS = { "1.19": "node-server1", "2.0": "node-server20", "2.1": "@hono/node-server" };
const WAYS = "handler middleware assigned model rebuilt thrown error requested helper changed " +
  "typed tagged hook mounted controller";

for (const [version, name] of Object.entries(VERSIONS)) {
  Deno.test(`@hono/node-server ${version}: any real response is taken, with its headers`, async () => {
    using folder = tempDir();
    const outfile = join(folder.path, "app.mjs");
    buildSync({
      entryPoints: ["tests/e2e/apps/on_node.ts"],
      alias: { "node-server": name },
      bundle: true,
      format: "esm",
      platform: "node",
      outfile,
    });
    const port = freePort();
    await using server = await start(["node", outfile, `${port}`], port);
    for (const [prefix, origin] of [["bare", null], ["cors", "*"]]) {
      for (const way of WAYS.split(" ")) {
        const { summary, headers } = await server.send(`GET /${prefix}/${way}`);
        const sent = ["content-type", "x-up", "access-control-allow-origin"].map((name) =>
          headers.get(name)
        );
        assertEquals([summary, ...sent], ['201 {"a":1}', "application/json", "1", origin], way);
      }
    }
    assertEquals(server.output, "");
  });
}
