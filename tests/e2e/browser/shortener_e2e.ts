// Installs and builds a copy of examples/shortener, and uses it as its README says.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { writeSite } from "../apps/files_site.ts";
import { linkPackages } from "../support/projects.ts";
import { freePort, run, serve, start, tempDir, until } from "../support/servers.ts";
import { openPage } from "../support/chromium.ts";

const EXAMPLE = "examples/shortener";
const TEAL = "rgb(0, 128, 128)";
const LOCAL = { Host: "localhost" };

/** As much of a built clone as the example needs, so that the test can edit its files. */
async function copyClone() {
  await run("node", ["scripts/build.mjs"]);
  const clone = tempDir();
  const listed = ["ls-files", "-z", "--cached", "--others", "--exclude-standard", EXAMPLE];
  const example = (await run("git", listed)).split("\0").filter(Boolean);
  for (const path of [...example, "dist", "package.json", "deno.json"]) {
    cpSync(path, join(clone.path, path), { recursive: true });
  }
  linkPackages(clone, ["hono"]);
  return clone;
}

function startScript(name, cwd) {
  const port = freePort();
  const address = ["--host=127.0.0.1", `--port=${port}`, "--strictPort"];
  return start(["npm", "run", name, "--", ...address], port, { cwd });
}

const PRODUCTION = {
  deno(cwd) {
    const port = freePort();
    const flags = ["--allow-read=dist/client", "--host=127.0.0.1", `--port=${port}`];
    return start([Deno.execPath(), "serve", ...flags, "server/main.ts"], port, { cwd });
  },
  bun: (cwd) => serve("bun", join(cwd, "server/main.ts"), { cwd }),
  workerd: (cwd) => startScript("preview", cwd),
};

const colorOfTitle = (page) => page.locator("h1").evaluate((h1) => getComputedStyle(h1).color);

async function submit(page, slug, url) {
  await page.getByLabel("Name").fill(slug);
  await page.getByLabel("Address").fill(url);
  await page.getByRole("button").click();
}

async function clickThrough(page, { origin }) {
  await page.goto(origin);
  assertEquals(await colorOfTitle(page), TEAL);

  await submit(page, "Not valid", "nowhere");
  await page.getByText("Use 1 to 32 small letters").waitFor();
  await page.getByText("Give an address").waitFor();

  await submit(page, "first", `${origin}/some/page`);
  await page.getByRole("link", { name: "first" }).waitFor();
  assertEquals(await page.locator(".error").allTextContents(), ["", ""]);
  await submit(page, "first", origin);
  await page.getByText("That name is taken.").waitFor();

  await page.getByRole("link", { name: "first" }).click();
  await page.getByText("There is no link at /some/page.").waitFor();
  await page.goto(`${origin}/second`);
  await page.getByText("There is no link at /second.").waitFor();
}

async function checkAnswers({ origin }) {
  const answers = [
    ["GET", "/icon.svg", "200 image/svg+xml"],
    ["GET", "/missing.js", "404 text/plain"],
    ["GET", "/api/missing", "404 application/json"],
    ["GET", "/api/links/", "301 /api/links"],
    ["PUT", "/api/links", "405 text/plain"],
  ];
  for (const [method, path, expected] of answers) {
    const { status, headers, body } = await fetch(origin + path, { method, redirect: "manual" });
    await body?.cancel();
    const detail = headers.get("location") ?? headers.get("content-type").split(";")[0];
    assertEquals(`${status} ${detail}`, expected, path);
  }
}

async function checkCaching({ origin }) {
  const page = await fetch(origin);
  const [script] = /\/assets\/[^"]*\.js/.exec(await page.text());
  const { headers } = await fetch(origin + script, { method: "HEAD" });
  assertEquals(page.headers.get("cache-control"), "no-cache");
  assertStringIncludes(headers.get("cache-control"), "immutable");
}

async function checkScheduled({ origin }) {
  const linksAfter = async (days) => {
    const time = Date.now() + days * 86_400_000;
    await (await fetch(`${origin}/cdn-cgi/handler/scheduled?time=${time}`)).text();
    return (await (await fetch(`${origin}/api/links`)).json()).length;
  };
  assertEquals([await linksAfter(6), await linksAfter(8)], [1, 0]);
}

function edit(path, from, to) {
  const text = Deno.readTextFileSync(path);
  assertStringIncludes(text, from);
  Deno.writeTextFileSync(path, text.replace(from, to));
}

/** A page whose modules lie outside src/, so that their requests go through the app. */
const OUTSIDE_SRC = {
  "other.html": `<link rel="stylesheet" href="/lib/linked.css"><h1></h1><p></p>
    <script type="module" src="/lib/a.ts"></script>
    <script type="module">document.querySelector("p").append("inline")</script>`,
  "lib/a.ts": `import "./imported.css";
    import data from "./d.json";
    import note from "./note.txt?raw";
    const title: string = [data.name, note].join();
    document.querySelector("h1")!.append(title);`,
  "lib/d.json": '{ "name": "json" }',
  "lib/note.txt": "raw",
  "lib/imported.css": "h1 { color: teal }",
  "lib/linked.css": "p { color: teal }",
  "public/clip.ts": "not a module",
};

async function checkModulesOutsideSrc(page, server, cwd) {
  await page.goto(`${server.origin}/other.html`);
  assertEquals(await page.locator("h1, p").allTextContents(), ["json,raw", "inline"]);
  assertEquals(await colorOfTitle(page), TEAL);
  assertEquals(await page.locator("p").evaluate((p) => getComputedStyle(p).color), TEAL);
  assertEquals(
    (await server.send("GET /clip.ts", LOCAL)).headers.get("content-type"),
    "video/mp2t",
  );

  edit(join(cwd, "lib/imported.css"), "teal", "blue");
  await until("the style is swapped", async () => await colorOfTitle(page) !== TEAL);
  edit(join(cwd, "lib/d.json"), "json", "edited");
  await page.getByText("edited,raw").waitFor();
}

Deno.test("the link shortener", async (t) => {
  using clone = await copyClone();
  const cwd = join(clone.path, EXAMPLE);
  // The clone's own script would build it again.
  await run("npm", ["ci", "--ignore-scripts", "--prefer-offline"], cwd);
  await run("npm", ["run", "build"], cwd);

  for (const [runtime, serveBuild] of Object.entries(PRODUCTION)) {
    await t.step(`works in production on ${runtime}`, async () => {
      await using server = await serveBuild(cwd);
      await using page = await openPage();
      await clickThrough(page, server);
      await checkAnswers(server);
      await checkCaching(server);
    });
  }

  await t.step("works under the dev server, which reloads what is edited", async () => {
    await using server = await startScript("dev", cwd);
    await using page = await openPage();
    await clickThrough(page, server);
    await checkAnswers(server);
    await checkScheduled(server);

    await page.evaluate(() => globalThis.isSamePage = true);
    edit(join(cwd, "src/style.css"), "teal", "blue");
    await until("the style is swapped", async () => await colorOfTitle(page) !== TEAL);
    assert(await page.evaluate(() => globalThis.isSamePage));

    edit(join(cwd, "src/main.ts"), "There is no link at", "Nothing lies at");
    await page.getByText("Nothing lies at /second.").waitFor();

    edit(join(cwd, "server/api.ts"), "Not found", "No such thing");
    await until("the server is reloaded", async () => {
      const response = await fetch(`${server.origin}/api/missing`);
      return (await response.text()).includes("No such thing");
    });
  });

  await t.step(
    "loads modules outside src/ under the dev server, and answers any host",
    async () => {
      writeSite(cwd, OUTSIDE_SRC);
      // The app is called with a host that Vite does not know, as for a tenant's domain.
      const asTenant = `fetch: (request, env) => app.fetch(
      new Request(request, { headers: { ...Object.fromEntries(request.headers), host: "shop.test" } }),
      env,
    ),`;
      edit(join(cwd, "server/main.ts"), "fetch: app.fetch,", asTenant);
      await using server = await startScript("dev", cwd);
      await using page = await openPage();
      await checkModulesOutsideSrc(page, server, cwd);
      await checkAnswers(server);
    },
  );
});
