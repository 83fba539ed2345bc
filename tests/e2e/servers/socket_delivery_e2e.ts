// What a socket does with a slow client, and with one that leaves.
import { assert, assertEquals } from "@std/assert";
import { IS_OLDEST, RUNTIMES, serve, until } from "../support/servers.ts";
import { dial, logOf, open, printed } from "../support/socket_client.ts";

const APP = "tests/e2e/apps/sockets_delivery.ts";

/** All messages without their padding, and what ended them. */
async function readAll(client) {
  const messages = [];
  while (true) {
    const text = (await client.next()).trim();
    if (/^(end|closed|lost)/.test(text)) return { messages, end: text };
    if (text !== "ping") messages.push(text);
  }
}

/** Bun 1.3 drops a slow client's connection, without the close frame that says why. */
const TOO_SLOW = IS_OLDEST ? "lost" : "closed 1011";

const count = (length) => Array.from({ length }, (_, i) => `${i}`);

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: a socket loses nothing`, async (t) => {
    await using server = await serve(runtime, APP);

    await t.step("a slow client gets every message, or a close in place of a gap", async () => {
      await using client = await open(server, "/flood?id=flood");
      const log = await logOf(server, "flood", /^(sent|close)/);
      const { messages, end } = await readAll(client);
      assertEquals(messages, count(messages.length));
      if (runtime === "bun") {
        assertEquals([log, end], [["sent", "error", "close 1011"], TOO_SLOW]);
        await printed(server, "reads too slowly");
      } else {
        assertEquals([log, end, messages.length], [["sent"], "end", 400]);
      }
    });

    await t.step("an empty message is sent, and is not dropped unnoticed", async () => {
      await using quick = await open(server, "/empty");
      assertEquals(await readAll(quick), { messages: ["a", "", ""], end: "end" });

      await using slow = await open(server, "/flood-with-empty?id=empty");
      await logOf(server, "empty", /^(sent|close)/);
      const { messages } = await readAll(slow);
      const [accepted] = await logOf(server, "accepted", /./);
      assertEquals(messages.filter((text) => text === "").length, +accepted);
      assert(+accepted > 160, "the socket closed before 16 MB were queued");
    });

    await t.step("send does nothing once the runtime's own socket is closing", async () => {
      await using client = await open(server, "/closed-raw?id=raw");
      assertEquals(await client.next(), "closed 4000");
      const log = await logOf(server, "raw", /./);
      assert(log.includes("sent") && !log.includes("error"), `${log}`);
    });

    await t.step(
      "another request can use a socket, or else both learn that it failed",
      async () => {
        for (const [id, result] of [["send", "from outside"], ["close", "closed 4000"]]) {
          await using client = await open(server, `/held?id=${id}`);
          assertEquals(await client.next(), "held");
          const { status } = await server.send(`POST /held/${id}?id=${id}`);
          if (runtime === "workerd") {
            assertEquals([status, await client.next()], [500, "closed 1011"]);
            await client.close(1011);
            assertEquals(await logOf(server, id), ["error", "close 1011"]);
            await printed(server, "from one Durable Object");
          } else {
            assertEquals([status, await client.next()], [200, result]);
          }
        }
      },
    );

    for (const id of ["onOpen", "onMessage", "onClose", "onError"]) {
      await t.step(`an async ${id} finishes after the client has gone`, async () => {
        {
          await using client = await open(server, `/slow/${id}?id=${id}`);
          await client.send("x");
          if (id !== "onError") {
            await client.close();
            assertEquals(await client.next(), "closed 1000");
          }
        }
        await logOf(server, id, /waiting/);
        await server.send(`POST /go?id=${id}`);
        assertEquals(await logOf(server, id, /finished/), ["waiting", "go", "finished"]);
      });
    }

    await t.step("a callback does not wait for the one before it", async () => {
      await using client = await open(server, "/unordered?id=unordered");
      await client.send("early");
      assertEquals(await client.next(), "early");
      await server.send("POST /go?id=unordered");
    });

    await t.step({
      name: "a client that leaves before the upgrade leaves no descriptor behind",
      ignore: Deno.build.os !== "linux",
      async fn() {
        const descriptors = () => [...Deno.readDirSync(`/proc/${server.pid}/fd`)].length;
        const before = descriptors();
        for (const place of ["before", "set-up", "after"]) {
          for (const id of count(5).map((i) => place + i)) {
            {
              await using _client = await dial(server, `GET /guarded/${place}?id=${id}`);
              await logOf(server, id, /waiting/);
            }
            await server.send(`POST /go?id=${id}`);
            // Workers may cancel the request instead.
            if (runtime !== "workerd") await logOf(server, id, /answered/);
          }
        }
        await until("the descriptors are closed", () => descriptors() <= before);
      },
    });
  });
}

Deno.test("bun: nothing is lost when the websocket export is wrapped", async () => {
  await using server = await serve("bun", "tests/e2e/apps/sockets_wrapped.ts");
  await using echo = await open(server, "/echo");
  await echo.send("x");
  assertEquals(await echo.next(), "x");

  await using slow = await open(server, "/flood?id=flood");
  await slow.send("start");
  assertEquals(await logOf(server, "flood"), ["sent", "error", "close 1011"]);
  const { messages, end } = await readAll(slow);
  assertEquals([messages, end], [count(messages.length), TOO_SLOW]);
});
