import { assertEquals, assertStringIncludes } from "@std/assert";
import { RUNTIMES, serve, until } from "./servers.ts";

/** Deno's heap is capped at 128 MB. So is workerd's. Bun has no cap, and is only told that size. */
const env = { DENO_V8_FLAGS: "--max-old-space-size=128", BUN_JSC_forceRAMSize: `${128 * 2 ** 20}` };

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
