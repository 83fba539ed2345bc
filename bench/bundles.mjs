// Bundles contenders, each with a separate copy of everything that it imports.
import { buildSync } from "esbuild";
import { join } from "node:path";
import { BENCH, SCRATCH } from "./folders.mjs";

const CONDITIONS = { deno: ["deno"], bun: ["bun"], workerd: ["workerd", "worker"] };

const FILES = {
  wayfork: "wayfork",
  Hono: "hono",
  "Hono 4": "hono",
  Elysia: "elysia",
  hand: "by_hand",
  bare: "bare",
};

/** Bundles the source `contents`, whose imports resolve from bench/. Returns the bundle's path. */
export function bundle(name, contents, { runtime, contender, build, minify }) {
  const outfile = join(SCRATCH, `${name.replace(/[^\w.]/g, "_")}.js`);
  const alias = {};
  const define = { "process.env.NODE_ENV": '"production"' };
  if (build) {
    alias.wayfork = build;
    define["globalThis.WAYFORK_BUILD"] = JSON.stringify(build);
  }
  // This also makes `zValidator` import the same version of Hono as the app.
  if (contender === "Hono 4") alias.hono = "hono4";
  buildSync({
    stdin: { contents, resolveDir: BENCH },
    absWorkingDir: BENCH,
    bundle: true,
    format: "esm",
    conditions: CONDITIONS[runtime],
    external: ["node:*"],
    // Otherwise the checkout's tsconfig.json maps the name "wayfork" to the source.
    tsconfigRaw: {},
    alias,
    define,
    minify,
    outfile,
  });
  return outfile;
}

/**
 * Bundles a job's app from served/. Its default export has `fetch`, or `listen(options)` if the app
 * has to start the server itself.
 */
export function bundleApp(name, job) {
  const source = job.work === "github" ? "github" : `${job.work}/${FILES[job.contender]}`;
  const contents = `import create from "./served/${source}.mjs";
export default await create(${JSON.stringify(job)});`;
  return bundle(`app ${name}`, contents, job);
}
