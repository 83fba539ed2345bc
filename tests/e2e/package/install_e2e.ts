// `npm run test:package`: installs Wayfork outside the checkout as a user would, and uses it.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import {
  brokenLinks,
  copyPackages,
  createProject,
  linkPackages,
  OLDEST_TSC,
  PACKAGE,
} from "../support/projects.ts";
import { freePort, run, RUNTIMES, serve, start, tempDir, tool } from "../support/servers.ts";

const APP = `import { cors, Router } from "wayfork";

const app = new Router().use(cors());
app.get("/users/:id|int", (c) => {
  // @ts-expect-error: the installed declarations know the pattern's names
  c.req.param("idd");
  return c.json({ id: c.req.param("id") });
});

export default app;
`;

const WITH_HONO = `import { hc } from "hono/client";
import { getCookie } from "hono/cookie";
import { Router as MainRouter } from "wayfork";
import { type AsHono, Router } from "wayfork/hono";

const users = new Router().get("/:id|int", (c) => c.json({ id: getCookie(c, "id") ?? c.req.param("id") }));
export const api = new Router().route("/api", users);
const client = hc<AsHono<typeof api>>("http://localhost", { fetch: api.request });

export default new MainRouter().route("/", api).get("/users/:id", async (c) => {
  const user = await (await client.api[":id"].$get({ param: c.req.param() })).json();
  // @ts-expect-error: the installed declarations know the route's body
  user.name;
  return c.json(user);
});
`;

const ON_NODE = `import { serve } from "@hono/node-server";
import { clientAddress, cors, Router, serveStatic } from "wayfork";

const app = new Router().use(cors()).get("/files/*", serveStatic({ root: "." }));
app.post("/echo", async (c) => c.json([await c.req.json(), clientAddress(c)]));
app.get("/own", () => Response.redirect("http://h.test/a", 302));
app.get("/fetched", (c) => fetch("http://127.0.0.1:" + process.argv[2] + "/files/package.json"));
serve({ fetch: app.fetch, hostname: "127.0.0.1", port: Number(process.argv[2]) });`;

const ON_WORKERS = `import { Router } from "wayfork";

declare function wantsContext(ctx: ExecutionContext): void;
const app = new Router().get("/", (c) => (wantsContext(c.executionCtx), c.body("a")));
export default { fetch: app.fetch } satisfies ExportedHandler;`;

const typeCheck = (tsc, cwd, flags) =>
  run(tsc, `--noEmit --strict --target es2022 ${flags}`.split(" "), cwd);

async function checkServes(cwd, runtimes, file = "app.ts") {
  for (const runtime of runtimes) {
    await using server = await serve(runtime, join(cwd, file), { cwd });
    assertEquals((await server.send("GET /users/7")).summary, '200 {"id":"7"}', runtime);
  }
}

async function installWithNpm(spec) {
  const project = createProject({
    ...PACKAGE,
    "app.ts": APP,
    "with_hono.ts": WITH_HONO,
    "node.js": ON_NODE,
    "worker.ts": ON_WORKERS,
    "large.txt": "a".repeat(600_000),
  });
  const cwd = project.path;
  await run("npm", ["install", "--prefer-offline", spec], cwd);
  assertEquals(readdirSync(join(cwd, "node_modules")).filter((name) => name[0] !== "."), [
    "wayfork",
  ]);

  const installed = join(cwd, "node_modules/wayfork");
  for (const file of ["mod.js", "mod.d.ts", "mod.js.map", "hono.js", "hono.d.ts"]) {
    assert(existsSync(join(installed, "dist", file)), file);
  }
  const pages = readdirSync(join(installed, "docs")).filter((name) => name.endsWith(".md")).map((
    name,
  ) => `docs/${name}`);
  assertEquals(["README.md", ...pages].flatMap((page) => brokenLinks(join(installed, page))), []);

  for (const module of ["nodenext", "preserve"]) {
    await typeCheck(tool("tsc"), cwd, `--module ${module} app.ts`);
  }
  await run(Deno.execPath(), ["check", "app.ts"], cwd);
  await checkServes(cwd, RUNTIMES);

  // Only now is Hono installed.
  copyPackages(project, { hono: "hono" });
  for (const module of ["nodenext", "preserve"]) {
    await typeCheck(tool("tsc"), cwd, `--module ${module} --declaration with_hono.ts`);
  }
  await run(Deno.execPath(), ["check", "with_hono.ts"], cwd);
  await checkServes(cwd, RUNTIMES, "with_hono.ts");
  return project;
}

/** A repository of the files as they are now, so that the test needs no commit. */
async function snapshot() {
  const repository = tempDir();
  const files = await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of files.split("\0").filter(existsSync)) {
    cpSync(file, join(repository.path, file));
  }
  const git = (...args) =>
    run(
      "git",
      ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args],
      repository.path,
    );
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--message=Snapshot");
  return repository;
}

Deno.test("the tarball type-checks and runs everywhere", async (t) => {
  using folder = tempDir();
  const name = (await run("npm", ["pack", "--silent", `--pack-destination=${folder.path}`])).trim();
  using project = await installWithNpm(join(folder.path, name));
  const cwd = project.path;
  linkPackages(project, ["@hono/node-server", "@types/node", "@types/bun", "workers-types5"]);

  await t.step(
    "its declarations work with TypeScript 5.7, and with each runtime's types alone",
    async () => {
      await typeCheck(OLDEST_TSC, cwd, "--module nodenext --types node --lib es2022 app.ts");
      for (
        const [types, file] of [["node", "app.ts"], ["bun", "app.ts"], [
          "workers-types5",
          "worker.ts",
        ]]
      ) {
        const checked = typeCheck(
          tool("tsc"),
          cwd,
          `--module nodenext --lib esnext --types ${types} ${file}`,
        );
        // Bun's types have errors of their own beside the pinned ones of Node.
        const errors = await checked.then(
          () => [],
          ({ message }) => message.match(/^.*error TS.*/gm) ?? [message],
        );
        assertEquals(errors.filter((line) => !line.includes("/bun-types/")), [], types);
      }
    },
  );

  await t.step("@hono/node-server serves it", async () => {
    const port = freePort();
    await using server = await start(["node", "node.js", `${port}`], port, { cwd });
    assertEquals((await server.send("POST /echo", {}, "1")).summary, '200 [1,"127.0.0.1"]');
    assertEquals((await server.send("GET /own")).summary, "302 http://h.test/a");
    for (const path of ["/files/package.json", "/fetched"]) {
      assertEquals(JSON.parse((await server.send(`GET ${path}`)).body).type, "module", path);
    }
    assertEquals(
      (await server.send("GET /files/large.txt", { Range: "bytes=5-" })).body.length,
      599_995,
    );
    assertEquals((await server.send("GET /missing")).status, 404);
  });
});

Deno.test("what the example project installs and builds is not packed", async () => {
  using clone = await snapshot();
  for (const folder of ["node_modules", "dist", ".wrangler"]) {
    const path = join(clone.path, "examples/shortener", folder);
    Deno.mkdirSync(path);
    Deno.writeTextFileSync(join(path, "leftover.js"), "");
  }
  const listing = await run("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], clone.path);
  assertStringIncludes(listing, "examples/shortener/server/main.ts");
  assert(!listing.includes("leftover.js"));
});

Deno.test("npm installs from a git URL", async () => {
  using repository = await snapshot();
  using _project = await installWithNpm(`git+file://${repository.path}`);
});

Deno.test("Bun alone installs from a git URL, and the result type-checks and also runs as a Worker", async () => {
  using repository = await snapshot();
  using project = createProject({ ...PACKAGE, "app.ts": APP, "with_hono.ts": WITH_HONO });
  await run(tool("bun"), ["add", `git+file://${repository.path}`], project.path);
  await checkServes(project.path, ["bun", "workerd"]);
  linkPackages(project, ["@types/bun"]);
  const asBunInit =
    "--module preserve --lib esnext --types bun --allowImportingTsExtensions --skipLibCheck --noUncheckedIndexedAccess";
  await typeCheck(tool("tsc"), project.path, `${asBunInit} app.ts`);

  copyPackages(project, { hono: "hono" });
  await checkServes(project.path, ["bun", "workerd"], "with_hono.ts");
  await typeCheck(tool("tsc"), project.path, `${asBunInit} --declaration with_hono.ts`);
});

Deno.test("a Deno project needs only a deno.json", async () => {
  using clone = await snapshot();
  const config = JSON.stringify({ imports: { wayfork: join(clone.path, "mod.ts") } });
  using project = createProject({ "deno.json": config, "app.ts": APP });
  await run(Deno.execPath(), ["check", "app.ts"], project.path);
  await checkServes(project.path, ["deno"]);
});

Deno.test("a Deno project gets wayfork/hono with two more imports", async () => {
  using clone = await snapshot();
  const imports = {
    wayfork: join(clone.path, "mod.ts"),
    "wayfork/hono": join(clone.path, "hono.ts"),
    hono: `npm:hono@${JSON.parse(Deno.readTextFileSync("package.json")).devDependencies.hono}`,
  };
  using project = createProject({
    "deno.json": JSON.stringify({ imports }),
    "with_hono.ts": WITH_HONO,
  });
  await run(Deno.execPath(), ["check", "with_hono.ts"], project.path);
  await checkServes(project.path, ["deno"], "with_hono.ts");
});

Deno.test("deno publish --dry-run passes, with no slow types", async () => {
  await run(Deno.execPath(), ["publish", "--dry-run", "--allow-dirty"]);
});
