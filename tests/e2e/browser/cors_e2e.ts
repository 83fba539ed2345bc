// `npm run test:browser`. It needs Chromium on the path, or its full path in CHROMIUM.
import { assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { RUNTIMES, serve } from "../support/servers.ts";

const executablePath = Deno.env.get("CHROMIUM") ??
  Deno.env.get("PATH").split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
if (!executablePath) throw new Error("Install Chromium (apt install chromium), or set CHROMIUM");

async function openPage() {
  const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  return Object.assign(await browser.newPage(), { [Symbol.asyncDispose]: () => browser.close() });
}

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: a browser reaches a controller across origins with cors() alone`, async () => {
    await using site = await serve("deno", "tests/e2e/apps/cross_origin.ts");
    await using api = await serve(runtime, "tests/e2e/apps/cross_origin.ts");
    await using page = await openPage();
    await page.goto(site.origin);
    // The method and the header each force a preflight; the final slash adds a redirect.
    const call = (url) =>
      fetch(url, { method: "PUT", headers: { "x-token": "t" } }).then(
        (r) => r.json(),
        () => "blocked",
      );
    for (const slash of ["", "/"]) {
      for (
        const [group, open] of Object.entries({
          closed: false,
          middleware: true,
          hook: true,
          other: false,
        })
      ) {
        const result = await page.evaluate(call, `${api.origin}/${group}/order/7${slash}`);
        assertEquals(result, open ? { id: "7", token: "t" } : "blocked", group + slash);
      }
    }
  });
}

Deno.test("the example's page lists the tenants from its API's origin", async () => {
  await using server = await serve("deno", "examples/app.ts");
  await using page = await openPage();
  await page.goto(`http://localhost:${server.port}/`);
  await page.getByText("globex").click();
  await page.waitForURL(/globex/);
  assertEquals(await page.textContent("body"), "Welcome to Globex");
});
