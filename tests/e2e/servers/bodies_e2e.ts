import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { RUNTIMES, serve, unlessOldest, until } from "../support/servers.ts";

/** Deno's heap is capped at 128 MB. So is workerd's. Bun has no cap, and is only told that size. */
const env = { DENO_V8_FLAGS: "--max-old-space-size=128", BUN_JSC_forceRAMSize: `${128 * 2 ** 20}` };

const frame = (type, flags, stream, payload) =>
  String.fromCharCode(0, 0, payload.length, type, flags, 0, 0, 0, stream) + payload;
const CANCEL = frame(3, 0, 1, "\0\0\0\b");

/** The preface, settings, headers and first 3 bytes of an upload of 100 over HTTP/2. */
function startHttp2(path) {
  const sized = (text) => String.fromCharCode(text.length) + text;
  const headers = Object.entries({
    ":method": "POST",
    ":scheme": "http",
    ":authority": "h",
    ":path": path,
    "content-length": "100",
  }).map(([name, value]) => `\0${sized(name)}${sized(value)}`);
  return "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + frame(4, 0, 0, "") +
    frame(1, 4, 1, headers.join("")) + frame(0, 0, 1, "abc");
}

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: requests and responses as they are on the wire`, async (t) => {
    await using server = await serve(runtime, "tests/e2e/apps/bodies.ts", { env });
    const post = async (path, type, body) => {
      const response = await fetch(server.origin + path, {
        method: "POST",
        body,
        headers: { "content-type": type },
      });
      return `${response.status} ${await response.text()}`;
    };

    await t.step("a declared charset is honoured", async () => {
      const body = Uint8Array.from('"Crème"', (char) => char.charCodeAt(0));
      assertEquals(await post("/json", "application/json; charset=latin1", body), '200 "Crème"');
      assertStringIncludes(
        await post("/json", "application/json", body),
        "400 The request body is not valid",
      );
    });

    await t.step("a deep or wide form is refused in a small heap", async () => {
      const answer = await post("/form", "application/x-www-form-urlencoded", "a.".repeat(2 ** 20));
      assertStringIncludes(answer, "400 A field of the form is nested");
      const flat = await post("/form", "application/x-www-form-urlencoded", "a&".repeat(4e6));
      assertStringIncludes(flat, "400 The form has more than");
    });

    await t.step("a long body is refused by its length, or by counting", async () => {
      const announced = await server.send("POST /small", { "Content-Length": 10 ** 8 });
      const chunked = { "Transfer-Encoding": "chunked", "Content-Length": null };
      const counted = await server.send("POST /small", chunked, `7d0\r\n${"a".repeat(2000)}\r\n`);
      assertEquals([announced.status, counted.status], [413, 413]);
    });

    await t.step("a chunked body is counted, whatever length it also claims", async () => {
      // The body never ends, so only counting can answer. A runtime may refuse the two headers.
      const both = { "Content-Length": 5, "Transfer-Encoding": "chunked" };
      const { status } = await server.send("POST /small", both, `7d0\r\n${"a".repeat(2000)}\r\n`);
      assert(status === 413 || status === 400, `${status}`);
    });

    /** Sends `start`, and once the app is reading, `last`. Without that it hangs up. */
    const abandon = async (path, start, last) => {
      const state = async () => (await server.send(`GET /upload/${path.split("/")[2]}`)).body;
      const socket = await Deno.connect({ hostname: "127.0.0.1", port: server.port });
      await socket.write(new TextEncoder().encode(start));
      await until("the app reads", async () => await state() === "reading");
      if (last) await socket.write(new TextEncoder().encode(last));
      else socket.close();
      await until("the read ends", async () => await state() !== "reading");
      if (last) socket.close();
      assertEquals(await state(), "400 The request body was cut short", path);
    };
    const starts = {
      sized: (path) => `POST ${path} HTTP/1.1\r\nHost: h\r\nContent-Length: 100\r\n\r\nabc`,
      chunked: (path) =>
        `POST ${path} HTTP/1.1\r\nHost: h\r\nTransfer-Encoding: chunked\r\n\r\n3\r\nabc\r\n`,
      // Only Deno speaks HTTP/2 without TLS.
      ...runtime === "deno" && { http2: startHttp2 },
    };

    await t.step("an abandoned upload is a 400, and nothing is logged", async () => {
      for (const [name, start] of Object.entries(starts)) {
        await abandon(`/upload/${name}`, start(`/upload/${name}`));
      }
      if (runtime === "deno") await abandon("/upload/reset", startHttp2("/upload/reset"), CANCEL);
      assertEquals(server.output.match(/.*(Error|Exception|BadResource).*/g), null);
    });

    const hangs = { bun: "it never ends the read of a copy" };
    await t.step(unlessOldest(runtime, hangs, "so is that of a copied request", async () => {
      for (const [name, start] of Object.entries(starts)) {
        for (const path of [`/upload/${name}-copied`, `/mounted/${name}-m`]) {
          await abandon(path, start(path));
        }
      }
      if (runtime === "deno") {
        await abandon("/mounted/reset-m", startHttp2("/mounted/reset-m"), CANCEL);
      }
      assertEquals(server.output.match(/.*(Error|Exception|BadResource).*/g), null);
    }));

    await t.step("a mounted app sees the Host header's host", async () => {
      assertEquals(
        (await server.send("GET http://admin.test/m/x", { Host: "b.test" })).summary,
        "200 b.test",
      );
      assertEquals((await server.send("GET /m/x/")).summary, "301 /m/x");
    });

    await t.step("a 204 has no body, and a used body is a 500", async () => {
      assertEquals((await server.send("GET /empty")).summary, "204");
      assertEquals((await server.send("GET /cors/used")).status, 500);
    });

    await t.step("work under waitUntil reads the request", async () => {
      await server.send("GET /later?q=1", { "X-Client": "me" });
      await until("it has run", async () => (await server.send("GET /late")).body === '["me","1"]');
    });

    await t.step("a compressed body is not compressed again", async () => {
      for (const way of ["init", "copy", "model"]) {
        assertEquals(
          await (await fetch(`${server.origin}/cors/packed/${way}`)).text(),
          "packed",
          way,
        );
      }
    });
  });
}

Deno.test("workerd: a binding may get a shorter body under the old Content-Length", async () => {
  await using server = await serve("workerd", "tests/e2e/apps/bodies.ts");
  assertEquals((await server.send("POST /shortened", {}, '"a longer body"')).summary, "200 1");
});
