import { assertEquals } from "@std/assert";
import { RUNTIMES, serve, until } from "../support/servers.ts";
import { dial, HANDSHAKE, logOf } from "../support/socket_client.ts";

/** A client whose `next()` gives each message in turn, and at last the close code and reason. */
function connect(server, path, protocols) {
  const socket = new WebSocket(`ws://127.0.0.1:${server.port}${path}`, protocols);
  const events = [];
  socket.binaryType = "arraybuffer";
  socket.onmessage = ({ data }) =>
    events.push(typeof data === "string" ? data : [...new Uint8Array(data)]);
  socket.onclose = ({ code, reason }) => events.push(`closed ${code} ${reason}`.trim());
  const next = () =>
    until(`an event on ${path}`, () => events.length > 0).then(() => events.shift());
  return {
    socket,
    next,
    ask: (data) => (socket.send(data), next()),
    async [Symbol.asyncDispose]() {
      socket.close();
      await until("the socket closes", () => socket.readyState === WebSocket.CLOSED);
    },
  };
}

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: WebSockets and the client's address`, async (t) => {
    await using server = await serve(runtime, "tests/e2e/apps/sockets.ts");
    // Only Cloudflare's own network sets the header that a Worker reads.
    const peer = runtime === "workerd" ? "" : "127.0.0.1";

    await t.step("text and bytes go both ways, and c.req stays readable", async () => {
      for (const [prefix, seen] of [["/rooms", "/rooms"], ["/mounted", ""], ["/whole", "/whole"]]) {
        await using client = connect(server, `${prefix}/a`);
        assertEquals(await client.next(), "open null");
        assertEquals(await client.ask("é"), `é,a,${seen}/a,13,${peer}`);
        assertEquals(await client.ask(new Uint8Array([1, 2, 3])), [2, 1]);
      }
    });

    await t.step("a close code and reason arrive from either side", async () => {
      for (
        const [id, args, line] of [["coded", [4000, "done"], "close 4000 done 3"], [
          "plain",
          [],
          "close 1005  3",
        ]]
      ) {
        await using client = connect(server, `/rooms/a?id=${id}`);
        await client.next();
        client.socket.close(...args);
        assertEquals(await logOf(server, id), [line]);
      }
      await using client = connect(server, "/rooms/a?id=server");
      await client.next();
      assertEquals(await client.ask("bye"), "closed 4001 as asked");
      assertEquals(await logOf(server, "server"), ["close 4001 as asked 3"]);
    });

    await t.step("a lost connection is an error and the code 1006", async () => {
      {
        await using client = await dial(server, "GET /rooms/a?id=lost");
        assertEquals([await client.status(), await client.next()], [101, "open null"]);
      }
      assertEquals(await logOf(server, "lost"), ["error", "close 1006  3"]);
    });

    await t.step("a throw is logged, and closes that socket alone", async () => {
      await using failing = connect(server, "/rooms/a?id=throw");
      await using other = connect(server, "/rooms/b");
      await Promise.all([failing.next(), other.next()]);
      assertEquals(await failing.ask("throw"), "closed 1011");
      assertEquals(await logOf(server, "throw"), ["error", "close 1011  3"]);
      assertEquals(await other.ask("x"), `x,b,/rooms/b,13,${peer}`);
      await until("the error is logged", () => server.output.includes("thrown in a callback"));
    });

    await t.step("middleware may still refuse after next(), and the server lives on", async () => {
      for (const prefix of ["/rooms", "/mounted", "/whole"]) {
        assertEquals((await server.send(`GET ${prefix}/late`, HANDSHAKE)).status, 403, prefix);
        assertEquals(
          (await server.send(`GET ${prefix}/late?throw=1`, HANDSHAKE)).status,
          418,
          prefix,
        );
      }
      assertEquals((await server.send("GET /address")).status, 200);
    });

    await t.step("a subprotocol is chosen by the client, the option or a header", async () => {
      for (
        const [path, protocol] of [["/rooms/a", "v1"], ["/versions/a", "v2"], [
          "/rooms/a?choose=v3",
          "v3",
        ]]
      ) {
        await using client = connect(server, path, ["v1", "v2", "v3"]);
        assertEquals([await client.next(), client.socket.protocol], [`open ${protocol}`, protocol]);
      }
    });

    await t.step(
      "a guard or the route refuses an upgrade, and a plain request gets 426",
      async () => {
        const answers = [
          await server.send("GET /rooms/%73ecret", HANDSHAKE),
          await server.send("GET /rooms/a?refuse=1", HANDSHAKE),
          await server.send("GET /versions/a", { ...HANDSHAKE, "Sec-WebSocket-Protocol": "v9" }),
          await server.send("GET /rooms/a"),
          await server.send("HEAD /rooms/a"),
        ];
        assertEquals(answers.map(({ status }) => status), [403, 409, 400, 426, 426]);
      },
    );

    await t.step(
      "the address is the peer's: in a handler, under a mount and after the response",
      async () => {
        const headers = { "CF-Connecting-IP": "192.0.2.1", "X-Forwarded-For": "192.0.2.2" };
        const address = peer || "192.0.2.1";
        for (const path of ["/address", "/mounted/address"]) {
          assertEquals((await server.send(`GET ${path}`, headers)).body, address);
        }
        await server.send("GET /quiet?id=hook", headers);
        assertEquals(await logOf(server, "hook", /./), [address]);
      },
    );
  });
}

Deno.test("bun: without the websocket export, the error says what to write", async () => {
  await using server = await serve("bun", "tests/e2e/apps/sockets_unexported.ts");
  assertEquals((await server.send("GET /rooms/a", HANDSHAKE)).status, 500);
  await until(
    "it is logged",
    () => server.output.includes("export default { fetch: app.fetch, websocket }"),
  );
});
