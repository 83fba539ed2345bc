import { assertEquals } from "@std/assert";
import { buildSync } from "esbuild";
import { join } from "node:path";
import { COMPATIBILITY_DATE } from "../../../scripts/workerd.mjs";
import { serve, tempDir } from "../support/servers.ts";
import { dial } from "../support/socket_client.ts";

const CONFIG = `name = "rooms"
main = "app.js"
compatibility_date = "${COMPATIBILITY_DATE}"
durable_objects.bindings = [{ name = "ROOMS", class_name = "Room" }]
migrations = [{ tag = "v1", new_sqlite_classes = ["Room"] }]
`;

Deno.test("wrangler: sockets in a Durable Object talk to each other", async () => {
  using folder = tempDir();
  const [outfile, config] = ["app.js", "wrangler.toml"].map((name) => join(folder.path, name));
  const entryPoints = ["tests/e2e/apps/sockets_room.ts"];
  buildSync({ entryPoints, bundle: true, format: "esm", outfile });
  Deno.writeTextFileSync(config, CONFIG);
  await using server = await serve("wrangler", config);
  const enter = async (path, name) => {
    const client = await dial(server, `GET ${path}`);
    assertEquals([await client.status(), await client.next()], [101, `${name} joined`]);
    return client;
  };

  await using ann = await enter("/rooms/a?name=ann", "ann");
  await using _elsewhere = await enter("/rooms/b?name=eve", "eve");
  await using bob = await enter("/rooms/a?name=bob", "bob");
  assertEquals(await ann.next(), "bob joined");
  await bob.send("hi");
  assertEquals([await ann.next(), await bob.next()], ["bob: hi", "bob: hi"]);
  await bob.close();
  assertEquals([await bob.next(), await ann.next()], ["closed 1000", "bob left"]);

  // This request to the stub has no key and no version. Its client then drops the connection.
  {
    await using _guest = await enter("/by-hand/a", "guest");
    assertEquals(await ann.next(), "guest joined");
  }
  assertEquals(await ann.next(), "guest left");
});
