// `npm test -- docs`: runs the servers and the wrangler.toml of deploying.md.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import process from "node:process";
import { blocksIn, edited, filesShownIn, projectWith, TSC } from "../support/manual.ts";
import { freePort, run, serve, start, tool } from "../support/servers.ts";
import { open, printed } from "../support/socket_client.ts";

const PAGE = Deno.readTextFileSync("docs/deploying.md");
const FILES = filesShownIn(PAGE);
const [CONFIG, FREE_ASSETS] = blocksIn(PAGE, "toml");

Deno.test("the servers that stop on SIGTERM type-check", async () => {
  using project = projectWith(FILES);
  await run(tool("tsc"), [...TSC, "--types", "bun", "bun.ts"], project.path);
  await run(Deno.execPath(), ["check", "--quiet", "deno.ts"], project.path);
});

const COMMANDS = {
  deno: [Deno.execPath(), "run", "--allow-net=127.0.0.1", "deno.ts"],
  bun: [tool("bun"), "run", "bun.ts"],
};

/** A request that is still running when the signal comes, and a socket that closes as the page says. */
const MORE_ROUTES = `
  import { upgradeWebSocket } from "wayfork";
  const stopped = new Promise((done) => stopping.signal.addEventListener("abort", done));
  app.get("/slow", async (c) => {
    console.log("A slow request began");
    await stopped;
    await new Promise((done) => setTimeout(done, 100));
    return c.text("Finished");
  });
  app.get("/socket", upgradeWebSocket(() => ({
    onOpen(_event, socket) {
      socket.send("Open");
      stopping.signal.addEventListener("abort", () => socket.close(1001));
    },
  })));`;

for (const [runtime, command] of Object.entries(COMMANDS)) {
  Deno.test(`${runtime}: SIGTERM ends a stream, lets a request finish, and exits`, async () => {
    const port = freePort();
    const file = command.at(-1);
    const websocket = runtime === "bun" ? ", websocket" : "";
    using project = projectWith({
      "app.ts": FILES["app.ts"] + MORE_ROUTES,
      [file]: 'import { websocket } from "wayfork";\n' +
        edited(FILES[file], { "port: 8000": `hostname: "127.0.0.1", port: ${port}${websocket}` }),
    });
    await using server = await start(command, port, { cwd: project.path });
    const events = (await fetch(`${server.origin}/clock`)).text();
    const slow = server.send("GET /slow");
    await printed(server, "A slow request began");
    {
      await using socket = await open(server, "/socket");
      assertEquals(await socket.next(), "Open");
      process.kill(server.pid, "SIGTERM");
      assertEquals(await socket.next(), "closed 1001");
      await socket.close(1001).catch(() => {}); // Bun has already closed the connection.
    }

    assertEquals((await slow).summary, "200 Finished");
    await printed(server, "Stopped");
    // `text` rejects if the stream is cut off, and not ended.
    assertMatch(await events, /^(data: .*\n\n)+$/);
    assertEquals(await server.closed, [0, null]);
  });
}

const WORKER = {
  "public/report.txt": "A report",
  "public/assets/app-1a2b.js": "A script",
  "public/_headers": "/assets/*\n  Cache-Control: max-age=31536000, immutable\n",
  "app.ts": `
    import { explain, Router, serveStatic } from "wayfork";
    class OrderController {
      get(c) { return c.text("Orders"); }
    }
    function requireUser(c, next) {
      return c.req.header("authorization") ? next() : c.text("Sign in", 401);
    }
    const app = new Router().use(requireUser)
      .controller("/unnamed/{.struct}", OrderController)
      .controller("/named/{.struct}", OrderController, { name: "order" })
      .get("/host", (c) => c.text(c.req.host))
      .get("/explain", (c) => c.text(explain(app, "GET", "/host")))
      .notFound(serveStatic({ root: "./public" }));
    export default app;`,
};

function testWorker(behaviour, config, check) {
  Deno.test(`wrangler: ${behaviour}`, async () => {
    using project = projectWith({ ...WORKER, "wrangler.toml": config });
    const cwd = project.path;
    await using server = await serve("wrangler", join(cwd, "wrangler.toml"), { cwd });
    const get = async (path, Authorization = "Ada") =>
      (await server.send(`GET ${path}`, { Host: "admin.localhost", Authorization })).summary;
    await check(get, server, cwd);
  });
}

testWorker(
  "the manual's configuration keeps hosts and guards, but no names",
  CONFIG,
  async (get, _, cwd) => {
    assertEquals(await get("/host"), "200 admin.localhost");
    assertEquals(await get("/report.txt"), "200 A report");
    assertEquals(await get("/report.txt", null), "401 Sign in");
    assertEquals(await get("/named/order"), "200 Orders");
    assertMatch(await get("/unnamed/order"), /^404/);
    const report = await get("/explain");
    assertMatch(report, /middleware.*\n.*handler +\/host/);
    assert(!report.includes("requireUser"), report);

    const deploy = ["deploy", "--dry-run", "--env=production", "--outdir=out"];
    assertStringIncludes(await run(tool("wrangler"), deploy, cwd), "env.ASSETS");
    assert(!Deno.readTextFileSync(join(cwd, "out/app.js")).includes("requireUser"));
  },
);

testWorker(
  "by default names are kept, and routes at the top level replace the host",
  edited(CONFIG, { "minify = true\nkeep_names = false": /^routes = .*/ms.exec(CONFIG)[0] }),
  async (get) => {
    assertEquals(await get("/unnamed/order"), "200 Orders");
    assertStringIncludes(await get("/explain"), "requireUser");
    assertEquals(await get("/host"), "200 example.com");
  },
);

testWorker(
  "only the files that run_worker_first leaves out skip the guard",
  CONFIG.split("[assets]")[0] + FREE_ASSETS,
  async (get, server) => {
    assertEquals(await get("/report.txt", null), "401 Sign in");
    const { summary, headers } = await server.send("GET /assets/app-1a2b.js");
    assertEquals(summary, "200 A script");
    assertEquals(headers.get("cache-control"), "max-age=31536000, immutable");
  },
);
