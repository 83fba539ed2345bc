// Serves a folder with one of the apps here, on any runtime.
import { Buffer } from "node:buffer";
import { dirname, join, resolve } from "node:path";
import { COMPATIBILITY_DATE } from "../../../scripts/workerd.mjs";
import { serve } from "../support/servers.ts";

/** Writes `files`, by name, into the folder `site`, and gives that. They get the `date`, if any. */
export function writeSite(site, files, date) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(site, name);
    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.writeFileSync(path, new Uint8Array(Buffer.from(content)));
    if (date) Deno.utimeSync(path, date, date);
  }
  return site;
}

/** Deno and Bun are told the folder `site`. A Worker has it as its binding, with these `assets`. */
export function serveSite(runtime, app, site, { assets, ...options } = {}) {
  const entry = resolve("tests/e2e/apps", app);
  if (runtime !== "workerd") return serve(runtime, entry, { env: { SITE: site }, ...options });
  const config = join(dirname(site), "wrangler.json");
  const usual = {
    directory: site,
    binding: "ASSETS",
    run_worker_first: true,
    html_handling: "none",
  };
  const worker = { name: "files", main: entry, compatibility_date: COMPATIBILITY_DATE };
  Deno.writeTextFileSync(config, JSON.stringify({ ...worker, assets: { ...usual, ...assets } }));
  return serve("wrangler", config, options);
}

/** Waits until files count as settled, even by Deno's ctime of whole seconds. */
export const settle = () => new Promise((done) => setTimeout(done, 2100));
