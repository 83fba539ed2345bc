import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { serve, tempDir } from "../support/servers.ts";

Deno.test("bun: a response keeps its body's type when middleware adds a header", async () => {
  using folder = tempDir();
  const PAGE = join(folder.path, "a.html");
  Deno.writeTextFileSync(PAGE, "a");
  await using server = await serve("bun", "tests/e2e/apps/own_bodies.ts", { env: { PAGE } });
  const types = { file: "text/html", blob: "text/html" };
  for (const prefix of ["/cors", "/late"]) {
    for (const [name, type] of Object.entries(types)) {
      const { body, headers } = await server.send(`GET ${prefix}/${name}`);
      const sent = headers.get("content-type")?.split(";")[0];
      assertEquals([body, sent], ["a", type], `${prefix}/${name}`);
    }
  }
});
