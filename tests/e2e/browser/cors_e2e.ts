import { assertEquals } from "@std/assert";
import { RUNTIMES, serve } from "../support/servers.ts";
import { openPage } from "../support/chromium.ts";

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
