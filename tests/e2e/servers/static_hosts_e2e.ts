// Files where they are hosted: before the first build, inside a Hono app, and under `_headers`.
import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { serveSite, writeSite } from "../apps/files_site.ts";
import { RUNTIMES, tempDir, until } from "../support/servers.ts";

const FILES = {
  "a.txt": "0123456789",
  "docs/index.html": "docs",
  "_headers": "https://shop.test/*\n  X-Site: shop\nhttps://:name.users.test/*\n  X-Site: :name\n",
};

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: files are served where they are hosted`, async (t) => {
    using folder = tempDir();
    const site = writeSite(join(folder.path, "site"), FILES);
    await using server = await serveSite(runtime, "files_hosts.ts", site);
    const summaryOf = async (path) => (await server.send(`GET ${path}`)).summary;

    await t.step("a Hono app serves them", async () => {
      assertEquals(await summaryOf("/hono/a.txt"), "200 0123456789");
      assertEquals(await summaryOf("/hono/docs/"), "200 docs");
      assertEquals(await summaryOf("/hono/docs"), "301 /hono/docs/");
      assertEquals(await summaryOf("/hono/missing"), "404 404 Not Found");
    });

    if (runtime === "workerd") {
      await t.step("a rule in _headers applies to the host that it names", async () => {
        const sites = { "shop.test": "shop", "ann.users.test:8080": "ann", "other.test": null };
        for (const [Host, expected] of Object.entries(sites)) {
          for (const path of ["/a.txt", "/docs/"]) {
            const { status, headers } = await server.send(`GET ${path}`, { Host });
            assertEquals([status, headers.get("x-site")], [200, expected], Host + path);
          }
        }
      });
    }

    await t.step("a missing root is a 404 with one warning, until it is there", async () => {
      for (const path of ["/later/a.txt", "/later/", "/spa/", "/spa/page", "/spa/a.js"]) {
        assertEquals(await summaryOf(path), "404 404 Not Found", path);
      }
      const warnings = (name) =>
        server.output.match(new RegExp(`Cannot serve files.*/${name}"`, "g"))?.length ?? 0;
      await until("the warning is logged", () => warnings("spa") > 0);
      // A binding has no folders, so a Worker can miss only the fallback page.
      assertEquals([warnings("later"), warnings("spa")], [runtime === "workerd" ? 0 : 1, 1]);

      writeSite(site, { "later/a.txt": "built", "spa/index.html": "page" });
      await until("the files are served", async () => {
        const paths = ["/later/a.txt", "/spa/page"];
        // Wrangler restarts the Worker when it sees them.
        const answers = await Promise.all(paths.map(summaryOf)).catch(() => []);
        return answers.join() === "200 built,200 page";
      });
    });
  });
}
