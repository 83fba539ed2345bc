// A 304 would pair the page that the browser has stored with the next response's nonce.
import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { serveSite, writeSite } from "../apps/files_site.ts";
import { openPage } from "../support/chromium.ts";
import { RUNTIMES, tempDir } from "../support/servers.ts";

const PAGE = `<body>page<script nonce="NONCE">document.body.append(" and script")</script>`;

/** A date with milliseconds is sent as Last-Modified. */
const WRITTEN = new Date("2020-01-01T00:00:00.500Z");

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: a page that gets a CSP nonce runs its script on every visit`, async () => {
    using folder = tempDir();
    const site = writeSite(join(folder.path, "site"), { "index.html": PAGE }, WRITTEN);
    await using server = await serveSite(runtime, "files_nonce.ts", site);
    await using page = await openPage();
    for (const path of ["/", "/fallback", "/mounted/"]) {
      const visit = () => page.goto(server.origin + path);
      for (const load of [visit, () => page.reload(), visit]) {
        await load();
        assertEquals(await page.innerText("body"), "page and script", path);
      }
    }
  });
}
