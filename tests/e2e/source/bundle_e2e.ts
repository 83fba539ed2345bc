import { assert, assertEquals } from "@std/assert";
import { buildSync } from "esbuild";
import { join } from "node:path";
import { run, RUNTIMES, serve, tempDir } from "../support/servers.ts";

const BUNDLE = { bundle: true, minify: true, format: "esm" };

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: a named controller keeps its routes in a minified bundle`, async () => {
    using folder = tempDir();
    const outfile = join(folder.path, "minified.js");
    buildSync({ ...BUNDLE, entryPoints: ["tests/e2e/apps/minified.ts"], outfile });
    await using server = await serve(runtime, outfile);
    assert((await server.send("GET /class-name")).body !== "OrderController");
    assertEquals((await server.send("GET /api.v1/order/7")).summary, "200 order 7");
  });
}

function layersIn(name) {
  const stdin = { contents: `export { ${name} } from "./mod.ts";`, resolveDir: Deno.cwd() };
  const { metafile } = buildSync({ ...BUNDLE, stdin, metafile: true, write: false });
  const files = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, file]) =>
    file.bytesInOutput > 0
  );
  return [...new Set(files.flatMap(([path]) => /^src\/(\w+)/.exec(path)?.[1] ?? []))].sort();
}

Deno.test("the built file lets a bundler drop each add-on, and keeps the add-ons' names", async () => {
  await run("node", ["scripts/build.mjs"]);
  const bundleOf = (names) => {
    const stdin = { contents: `export { ${names} } from "./dist/mod.js";`, resolveDir: Deno.cwd() };
    return buildSync({ ...BUNDLE, stdin, write: false }).outputFiles[0].text;
  };
  const marks = {
    cors: "access-control-allow-origin",
    serveStatic: "image/png",
    formatRoutes: "covers no route",
  };
  for (const [name, mark] of Object.entries(marks)) {
    assertEquals(
      [bundleOf(name).includes(mark), bundleOf("Router").includes(mark)],
      [true, false],
      name,
    );
  }
  const built = await import("../../../dist/mod.js");
  assertEquals([built.cors().name, built.serveStatic({ root: "." }).name], ["cors", "serveStatic"]);
});

Deno.test("a bundle holds no add-on that it does not use, and a tree none of the router", () => {
  assertEquals(layersIn("Router, cors").includes("addons"), true);
  assertEquals(layersIn("Router").includes("addons"), false);
  assertEquals(layersIn("RouteTree"), ["pattern", "tree", "validation"]);
});
