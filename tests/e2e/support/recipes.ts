// Serves the programs of a page of recipes. Each section names its runtimes in a line "Runs on …".
import { createHmac } from "node:crypto";
import { join } from "node:path";
import { EXAMPLE_DATE } from "../../../scripts/workerd.mjs";
import { blocksIn, edited, projectWith, sectionsOf } from "./manual.ts";
import { serve } from "./servers.ts";

const SERVERS = { Deno: "deno", Bun: "bun", Workers: "wrangler" };
const PLAIN_CONFIG = `name = "app"\nmain = "app.ts"\ncompatibility_date = "${EXAMPLE_DATE}"\n`;

/** The functions that serve and test the recipes of `page`, which get `variables` by default. */
export function recipesOf(page, variables) {
  const sections = sectionsOf(page);
  const untested = new Set(sections.keys());

  function runtimesOf(title) {
    const names = /^Runs on (.*)\.$/m.exec(sections.get(title))[1].split(/, | and /);
    return names.map((name) => SERVERS[name]);
  }

  /** Each of `edits` replaces a piece of the recipe's code. `config` is added to its wrangler.toml. */
  async function serveRecipe(
    title,
    runtime,
    { edits = {}, config = "", env = variables, port } = {},
  ) {
    const section = sections.get(title);
    await using stack = new AsyncDisposableStack();
    const { path: cwd } = stack.use(projectWith({
      "app.ts": edited(blocksIn(section, "ts")[0], edits),
      "wrangler.toml": (blocksIn(section, "toml")[0] ?? PLAIN_CONFIG) + config,
      ".dev.vars": Object.entries(env).map((pair) => pair.join("=")).join("\n"),
    }));
    const entry = join(cwd, runtime === "wrangler" ? "wrangler.toml" : "app.ts");
    const server = stack.use(await serve(runtime, entry, { cwd, env, port }));
    const owned = stack.move();
    return Object.create(server, { [Symbol.asyncDispose]: { value: () => owned.disposeAsync() } });
  }

  /** Runs `check(server)` on each runtime that the recipe names, or on `options.runtimes`. */
  function testRecipe(title, behaviour, check, options = {}) {
    untested.delete(title);
    for (const runtime of options.runtimes ?? runtimesOf(title)) {
      Deno.test(`${runtime}: ${title}: ${behaviour}`, async () => {
        await using server = await serveRecipe(title, runtime, options);
        await check(server);
      });
    }
  }

  return { serveRecipe, testRecipe, untested };
}

/** Sends a request as a page of the server's own site would. */
export async function request(server, path, init = {}) {
  const response = await fetch(server.origin + path, {
    method: init.body === undefined ? "GET" : "POST",
    redirect: "manual",
    ...init,
    headers: { origin: server.origin, ...init.headers },
  });
  const { status, headers } = response;
  const body = await response.text();
  return { status, headers, body, summary: `${status} ${headers.get("location") ?? body}`.trim() };
}

export const hmac = (secret, data, encoding) =>
  createHmac("sha256", secret).update(data).digest(encoding);
export const ELSEWHERE = { origin: "https://other.example", "sec-fetch-site": "cross-site" };
