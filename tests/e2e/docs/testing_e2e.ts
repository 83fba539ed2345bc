// `npm test -- docs`: runs the tests of testing.md with the real Vitest, and with Cloudflare's pool.
import { assertMatch } from "@std/assert";
import { blocksIn, edited, filesShownIn, projectWith, TSC } from "../support/manual.ts";
import { run, tool } from "../support/servers.ts";

const PAGE = Deno.readTextFileSync("docs/testing.md");
const NODE_FILES = filesShownIn(PAGE.split("## Test inside the Workers runtime")[0]);
const POOL_FILES = { ...filesShownIn(PAGE), "wrangler.toml": blocksIn(PAGE, "toml")[0] };

const vitest = (project) =>
  run("node", ["node_modules/vitest/vitest.mjs", "run"], project.path, { NO_COLOR: "1" });

/** The page's last table, as a test for one of its two columns. */
const differences = (env, expected) => ({
  "public/a.txt": "A file",
  "differences.test.ts": `
    import { expect, test } from "vitest";
    import { clientAddress, Router, serveStatic, upgradeWebSocket } from "wayfork";
    ${env}
    const app = new Router()
      .get("/who", (c) => c.text(c.req.host + " " + clientAddress(c)))
      .get("/socket", upgradeWebSocket(() => ({})))
      .notFound(serveStatic({ root: "./public" }));

    test("what differs", async () => {
      const who = await app.request("/who", { headers: { "cf-connecting-ip": "192.0.2.1" } });
      const upgrade = await app.request("/socket", { headers: { upgrade: "websocket" } });
      expect({
        who: await who.text(),
        upgrade: [upgrade.status, !!upgrade.webSocket],
        file: await (await app.request("/a.txt", {}, env)).text(),
        fileWithoutEnv: (await app.request("/a.txt")).status,
      }).toEqual(${JSON.stringify({ file: "A file", ...expected })});
    });`,
});

Deno.test("the manual's tests pass under Vitest in Node", async () => {
  using project = projectWith({
    ...NODE_FILES,
    ...differences("const env = {};", {
      who: "localhost undefined",
      upgrade: [500, false],
      fileWithoutEnv: 200,
    }),
  });
  await run(tool("tsc"), [...TSC, ...Object.keys(NODE_FILES)], project.path);
  assertMatch(await vitest(project), /Tests +3 passed \(3\)/);
});

Deno.test("the manual's tests pass under Cloudflare's pool", async () => {
  using project = projectWith({
    ...POOL_FILES,
    "wrangler.toml": edited(POOL_FILES["wrangler.toml"], {
      kv_namespaces: 'assets = { directory = "public", binding = "ASSETS" }\nkv_namespaces',
    }),
    "worker.test.ts": `${POOL_FILES["worker.test.ts"]}
      test("the next test sees it", async () => expect(await env.PLANS.get("oak")).toBe("pro"));`,
    ...differences('import { env } from "cloudflare:workers";', {
      who: "localhost 192.0.2.1",
      upgrade: [101, true],
      fileWithoutEnv: 500,
    }),
  });
  assertMatch(await vitest(project), /Tests +5 passed \(5\)/);

  await run(tool("wrangler"), ["types"], project.path);
  const files = ["worker-configuration.d.ts", "worker.test.ts", "vitest.config.ts"];
  await run(tool("tsc"), [
    ...TSC,
    "--types",
    "node,@cloudflare/vitest-pool-workers/types",
    ...files,
  ], project.path);
});
