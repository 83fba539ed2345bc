// A browser that has seen one release of a site shows the next one at its next visit.
import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { serveSite, writeSite } from "../apps/files_site.ts";
import { RUNTIMES, tempDir, until } from "../support/servers.ts";
import { openPage } from "../support/chromium.ts";

const FIXED = new Date("1980-01-01T00:00:00Z");

// The older a date is, the longer a browser keeps the file without asking.
const BUILDS = {
  "real dates and a new name for each script": {
    runtimes: RUNTIMES,
    dates: { old: new Date("2020-01-01T00:00:00.500Z"), new: undefined },
    scriptOf: (release) => `${release}.js`,
  },
  "a fixed date and one name for the script": {
    // Wrangler's local binding makes its tags from the path and the date, and so sees no change.
    runtimes: ["deno", "bun"],
    dates: { old: FIXED, new: FIXED },
    scriptOf: () => "app.js",
  },
};

/** An index, a folder's index, a page by its name, and the fallback. */
const PATHS = ["/", "/docs/", "/page.html", "/x"];

function filesOf(release, script) {
  const page = `<body>${release} page, <script src="/${script}"></script>`;
  return {
    "index.html": page,
    "docs/index.html": `${page} `,
    "page.html": `${page}  `,
    [script]: `document.body.append("${release} script")`,
  };
}

for (const [name, { runtimes, dates, scriptOf }] of Object.entries(BUILDS)) {
  for (const runtime of runtimes) {
    Deno.test(`${runtime}: a deploy with ${name} reaches the browser`, async () => {
      using folder = tempDir();
      const site = join(folder.path, "site");
      const deploy = (release) =>
        writeSite(site, filesOf(release, scriptOf(release)), dates[release]);
      deploy("old");
      await using server = await serveSite(runtime, "files_built.ts", site);
      await using page = await openPage();

      async function checkShows(release) {
        for (const path of PATHS) {
          await page.goto(server.origin + path);
          assertEquals(await page.innerText("body"), `${release} page, ${release} script`, path);
        }
      }

      await checkShows("old");
      deploy("new");
      // Wrangler takes a moment to see the files.
      await until("the server has the new release", async () => {
        const paths = [`/${scriptOf("new")}`, "/index.html", "/docs/index.html", "/page.html"];
        const answers = await Promise.all(paths.map((path) => server.send(`GET ${path}`)));
        return answers.every(({ body }) => /new (page|script)/.test(body));
      });
      await checkShows("new");
    });
  }
}
