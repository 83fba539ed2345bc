// `npm run test:package`: installs Wayfork outside the checkout as a user would, and uses it.
import { assert, assertEquals } from "@std/assert";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { run, RUNTIMES, serve, tempDir, tool } from "./servers.ts";

const APP = `import { cors, Router } from "wayfork";

const app = new Router().use(cors());
app.get("/users/:id|int", (c) => {
  // @ts-expect-error: the installed declarations know the pattern's names
  c.req.param("idd");
  return c.json({ id: c.req.param("id") });
});

export default app;
`;

const ON_NODE = `import { Router } from "wayfork";
const app = new Router().get("/:name", (c) => c.text(c.req.param("name")));
console.log(await (await app.request("/node")).text());`;

async function installAndUse(spec) {
  using project = tempDir();
  const cwd = project.path;
  Deno.writeTextFileSync(join(cwd, "package.json"), '{ "private": true, "type": "module" }');
  Deno.writeTextFileSync(join(cwd, "app.ts"), APP);
  await run("npm", ["install", "--prefer-offline", spec], cwd);

  const installed = [...Deno.readDirSync(join(cwd, "node_modules"))].filter(({ name }) =>
    name[0] !== "."
  );
  assertEquals(installed.map(({ name }) => name), ["wayfork"]);
  for (const file of ["mod.js", "mod.d.ts", "mod.js.map"]) {
    assert(existsSync(join(cwd, "node_modules/wayfork/dist", file)), file);
  }

  for (const module of ["nodenext", "preserve"]) {
    await run(tool("tsc"), [
      "--noEmit",
      "--strict",
      "--target",
      "es2022",
      "--module",
      module,
      "app.ts",
    ], cwd);
  }
  await run(Deno.execPath(), ["check", "app.ts"], cwd);
  assertEquals(await run("node", ["--input-type=module", "--eval", ON_NODE], cwd), "node\n");
  for (const runtime of RUNTIMES) {
    await using server = await serve(runtime, join(cwd, "app.ts"), { cwd });
    assertEquals((await server.send("GET /users/7")).summary, '200 {"id":"7"}', runtime);
  }
}

Deno.test("the tarball type-checks and runs everywhere", async () => {
  using folder = tempDir();
  const name = (await run("npm", ["pack", "--silent", `--pack-destination=${folder.path}`])).trim();
  await installAndUse(join(folder.path, name));
});

Deno.test("a git URL type-checks and runs everywhere", async () => {
  // A repository of the files as they are now, so that the test needs no commit.
  using repository = tempDir();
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
  await installAndUse(`git+file://${repository.path}`);
});

Deno.test("deno publish --dry-run passes, with no slow types", async () => {
  await run(Deno.execPath(), ["publish", "--dry-run", "--allow-dirty"]);
});
