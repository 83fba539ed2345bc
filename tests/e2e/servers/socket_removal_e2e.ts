import { assertEquals } from "@std/assert";
import { RUNTIMES, serve } from "../support/servers.ts";
import { dial, open } from "../support/socket_client.ts";

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: removing a domain refuses new sockets, and leaves open ones open`, async () => {
    await using server = await serve(runtime, "tests/e2e/apps/sockets_removed.ts");
    const Host = "shop.test";
    await using early = await open(server, "/echo", { Host });
    assertEquals((await server.send("DELETE /shop")).status, 204);

    await early.send("still here");
    assertEquals(await early.next(), "still here");
    await using late = await dial(server, "GET /echo", { Host });
    assertEquals(await late.status(), 404);
  });
}
