// One router hands its request to another, which upgrades it.
import { assertEquals } from "@std/assert";
import { RUNTIMES, serve } from "../support/servers.ts";
import { dial, logOf, open } from "../support/socket_client.ts";

const NESTED = ["at-once", "later", "twice", "mounted"];

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: the outermost router decides whether a socket opens`, async (t) => {
    await using server = await serve(runtime, "tests/e2e/apps/sockets_nested.ts");

    for (const way of NESTED) {
      for (const [then, status] of [["refuse", 403], ["throw", 418], ["timeout", 504]]) {
        await t.step(`${way}: after outer middleware's ${status}, nothing opens`, async () => {
          await using client = await dial(server, `GET /${way}?id=${way}${then}&then=${then}`);
          assertEquals(await client.status(), status);
          assertEquals(await logOf(server, way + then, /./), ["answered"]);
        });
      }
    }

    for (const way of [...NESTED, "one-after-another"]) {
      await t.step(`${way}: each message arrives once, and onClose finishes`, async () => {
        await using client = await open(server, `/${way}?id=${way}`);
        await client.send("a");
        await client.send("b");
        for (const expected of ["hello", "a", "b"]) assertEquals(await client.next(), expected);
        await client.close();
        assertEquals(await logOf(server, way), ["answered", "open", "close"]);
      });
    }
  });

  for (const path of ["/inner", "/inline"]) {
    Deno.test(`${runtime}: a program's first WebSocket route may be made late: ${path}`, async () => {
      await using server = await serve(runtime, "tests/e2e/apps/sockets_lazy.ts");
      await using client = await open(server, path);
      await client.send("a");
      await client.send("b");
      assertEquals([await client.next(), await client.next()], ["a", "b"]);
    });
  }

  Deno.test(`${runtime}: if that request then has no response, the server lives on`, async () => {
    await using server = await serve(runtime, "tests/e2e/apps/sockets_lazy.ts");
    await using first = await open(server, "/inner?clear=1");
    assertEquals(await first.next(), "closed 1008");
    assertEquals((await server.send("GET /missing")).status, 404);
  });

  Deno.test(`${runtime}: if that request is then refused, its socket closes at once`, async () => {
    await using server = await serve(runtime, "tests/e2e/apps/sockets_lazy.ts");
    await using first = await open(server, "/inner?refuse=1");
    assertEquals(await first.next(), "closed 1008");
    await using second = await dial(server, "GET /inner?refuse=1");
    assertEquals(await second.status(), 403);
  });
}
