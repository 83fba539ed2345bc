// Wrong handshakes, and what the function given to upgradeWebSocket may return.
import { assert, assertEquals } from "@std/assert";
import { RUNTIMES, serve } from "../support/servers.ts";
import { dial, HANDSHAKE, logOf, open, printed } from "../support/socket_client.ts";

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: a socket opens only when it should`, async (t) => {
    await using server = await serve(runtime, "tests/e2e/apps/sockets_opening.ts");

    const [VERSION, KEY] = ["Sec-WebSocket-Version", "Sec-WebSocket-Key"];
    const WRONG = [
      ["GET", { [VERSION]: "8" }, 426],
      ["GET", { [VERSION]: null }, 426],
      ["GET", { [VERSION]: null, [KEY]: null }, 426],
      ["GET", { [KEY]: null }, 400],
      ["GET", { [KEY]: "" }, 400],
      ["GET", { [KEY]: "c2hvcnQ=" }, 400],
      ["GET", { [KEY]: `${"!".repeat(22)}==` }, 400],
      ["POST", {}, 426],
      ["PUT", {}, 426],
      ["HEAD", {}, 426],
    ];
    for (const [id, [method, headers, status]] of WRONG.entries()) {
      await t.step(`${method} with ${JSON.stringify(headers)} gets ${status}`, async () => {
        await using client = await dial(server, `${method} /any?id=${id}`, headers);
        assertEquals(await client.status(), status);
        assertEquals(await logOf(server, id, /^/), []);
      });
    }

    await t.step("a right handshake opens", async () => {
      await using _client = await open(server, "/any?id=right");
      assertEquals(await logOf(server, "right", /open/), ["set up", "open"]);
    });

    await t.step("subprotocols may be offered without spaces", async () => {
      await using client = await open(server, "/returns/instance", {
        "Sec-WebSocket-Protocol": "v1,v2",
      });
      await client.send("x");
      assertEquals(await client.next(), "echo x");
    });

    await t.step("a returned Response is sent", async () => {
      for (const name of ["response", "later"]) {
        await using client = await dial(server, `GET /returns/${name}`);
        assertEquals(await client.status(), 401);
        assertEquals((await server.send(`GET /returns/${name}`, HANDSHAKE)).body, "No token");
      }
    });

    await t.step("an object may have other members, and is warned of once", async () => {
      for (const name of ["instance", "partly", "partly"]) {
        await using client = await open(server, `/returns/${name}`);
        await client.send("x");
        assertEquals(await client.next(), "echo x");
      }
      await printed(server, "rename");
      assertEquals(server.output.match(/rename .*/g).length, 1);
      assert(/rename \\?"onerror\\?" to \\?"onError\\?"(?!,)/.test(server.output), server.output);
    });

    await t.step("callbacks that are all in the wrong case are an error", async () => {
      for (const [name, fix] of [["miscased", "onMessage"], ["miscased-class", "onOpen"]]) {
        await using client = await dial(server, `GET /returns/${name}`);
        assertEquals(await client.status(), 500);
        await printed(server, `to "${fix}"`);
      }
    });
  });
}
