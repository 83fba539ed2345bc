// What only a disk has: links, dates, open files, and files that change.
import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import { serveSite, settle, writeSite } from "../apps/files_site.ts";
import { tempDir, unlessOldest, until } from "../support/servers.ts";

const FILES = {
  "app.js": "0123456789",
  "empty.txt": "",
  "large.bin": "abcdefghij".repeat(30_000),
  "docs/index.html": "docs",
  ".env": "SECRET",
  "../outside.txt": "SECRET",
  "../site-private/a.txt": "SECRET",
};
const NOT_FOUND = "404 404 Not Found";
const NO_HTTP2 = { bun: "it has no HTTP/2" };

for (const runtime of ["deno", "bun"]) {
  Deno.test(`${runtime}: a disk's links, dates and large files are handled`, async (t) => {
    using folder = tempDir();
    const site = writeSite(join(folder.path, "site"), FILES);
    const links = {
      "in.js": "app.js",
      "out.txt": "../outside.txt",
      "dir": "../site-private",
      "env.txt": ".env",
      "loop": "loop",
      "..data": "..2026",
      "config.txt": "..data/config.txt",
    };
    Deno.mkdirSync(join(site, "..2026"));
    Deno.writeTextFileSync(join(site, "..2026/config.txt"), "config");
    for (const [name, target] of Object.entries(links)) Deno.symlinkSync(target, join(site, name));
    const GIGABYTE = 2 ** 30;
    Deno.writeTextFileSync(join(site, "huge.bin"), "");
    Deno.truncateSync(join(site, "huge.bin"), GIGABYTE);
    // A write may fall on a whole second, which would count as a fixed date.
    const written = new Date("2020-01-01T00:00:00.500Z");
    Deno.utimeSync(join(site, "app.js"), written, written);
    await using server = await serveSite(runtime, "files.ts", site, { http2: true });
    await settle();

    await t.step("a link is followed inside the root alone", async () => {
      assertEquals((await server.send("GET /plain/in.js")).summary, "200 0123456789");
      assertEquals((await server.send("GET /plain/config.txt")).summary, "200 config");
      for (const path of ["..data/config.txt", "out.txt", "dir/a.txt", "env.txt", "loop"]) {
        assertEquals((await server.send(`GET /plain/${path}`)).summary, NOT_FOUND, path);
      }
    });

    await t.step("a changed file with the same size and mtime gets a new ETag", async () => {
      const publish = async (text, headers) => {
        Deno.writeTextFileSync(join(site, "built.js"), text);
        Deno.utimeSync(join(site, "built.js"), 1, 1);
        return await server.send("GET /built.js", headers);
      };
      const { headers } = await publish("old");
      // Long enough for the coarsest clock that a date can show.
      await new Promise((done) => setTimeout(done, 1100));
      assertEquals(
        (await publish("new", { "If-None-Match": headers.get("etag") })).summary,
        "200 new",
      );
      const since = { "If-Modified-Since": new Date(1000).toUTCString() };
      assertEquals((await server.send("GET /built.js", since)).summary, "200 new");
    });

    await t.step(
      "a copy has the same tag and no fixed date, and a download resumes from it",
      async () => {
        const names = ["/one.bin", "/two.bin"];
        for (const name of names) {
          Deno.writeTextFileSync(site + name, "0123456789".repeat(250_000));
          Deno.utimeSync(site + name, 1e9, 1e9);
        }
        const [one, two] = await Promise.all(names.map(async (name) => {
          const { headers } = await server.send(`HEAD ${name}`);
          return [headers.get("etag"), headers.get("last-modified")];
        }));
        assertEquals([one, one[1]], [two, null]);
        const resume = () => server.send("GET /two.bin", { Range: "bytes=-3", "If-Range": one[0] });
        assertEquals((await resume()).summary, "206 789");

        // At once, so that Deno is likely to give the same ctime.
        Deno.writeTextFileSync(site + names[1], `${"0123456789".repeat(249_999)}012345678!`);
        Deno.utimeSync(site + names[1], 1e9, 1e9);
        assertEquals((await resume()).status, 200);
      },
    );

    const protocols = {
      "HTTP/1.0": (line, headers) => server.send(`${line} HTTP/1.0`, headers),
      "HTTP/1.1": server.send,
      "HTTP/2": server.sendHttp2,
    };
    for (const [protocol, send] of Object.entries(protocols)) {
      const lacks = protocol === "HTTP/2" ? NO_HTTP2 : {};
      const name = `a large file and its parts arrive whole over ${protocol}`;
      await t.step(unlessOldest(runtime, lacks, name, async () => {
        const large = FILES["large.bin"];
        assertEquals((await send("GET /large.bin")).body, large);
        assertEquals((await send("GET /large.bin", { range: "bytes=7-" })).body, large.slice(7));
        const { headers, body } = await send("HEAD /large.bin");
        assertEquals([headers.get("content-length"), body], ["300000", ""]);
      }));
    }

    await t.step("work that outlives its request can read a file", async () => {
      await until("it is read", async () => (await server.send("GET /later/a")).body === "300000");
      assert(!/resource/i.test(server.output), server.output);
    });

    await t.step("the length and date are sent, and the date is a validator", async () => {
      for (
        const [path, length] of [["/app.js", "10"], ["/large.bin", "300000"], ["/mounted/", "4"], [
          "/empty.txt",
          "0",
        ]]
      ) {
        assertEquals(
          (await server.send(`GET ${path}`)).headers.get("content-length"),
          length,
          path,
        );
      }
      const { headers } = await server.send("HEAD /app.js");
      assertEquals(headers.get("content-length"), "10");
      assertEquals(headers.get("last-modified"), "Wed, 01 Jan 2020 00:00:00 GMT");
      assertEquals(
        (await server.send("GET /app.js", { "If-Modified-Since": headers.get("last-modified") }))
          .status,
        304,
      );
    });

    // Both read /proc.
    const ignore = Deno.build.os !== "linux";
    const memory = (field) =>
      +new RegExp(`${field}:\\s*(\\d+)`).exec(
        Deno.readTextFileSync(`/proc/${server.pid}/status`),
      )[1] * 1024;
    const handles = () =>
      [...Deno.readDirSync(`/proc/${server.pid}/fd`)].filter(({ name }) => {
        try {
          return Deno.readLinkSync(`/proc/${server.pid}/fd/${name}`).startsWith(site);
        } catch {
          return false; // Closed since it was listed.
        }
      }).length;

    await t.step({
      name: "a gigabyte is streamed in constant memory",
      ignore,
      async fn() {
        const before = memory("VmRSS");
        let length = 0;
        for await (const chunk of (await fetch(`${server.origin}/huge.bin`)).body) {
          length += chunk.length;
        }
        assertEquals(length, GIGABYTE);
        assert(
          memory("VmHWM") - before < GIGABYTE / 5,
          `grew by ${memory("VmHWM") - before} bytes`,
        );
      },
    });

    await t.step({
      name: "no handle outlives a HEAD, a 304, a dropped response or an abort",
      ignore,
      async fn() {
        await server.send("HEAD /huge.bin");
        assertEquals((await server.send("GET /huge.bin", { "If-None-Match": "*" })).status, 304);
        assertEquals((await server.send("GET /dropped/huge.bin")).summary, "200 replaced");
        // Deno may end that request just after its answer has arrived, but before it takes the next.
        assertEquals((await server.send("GET /api/ping")).body, "pong");
        assertEquals(handles(), 0);

        const reader = (await fetch(`${server.origin}/huge.bin`)).body.getReader();
        await reader.read();
        assert(handles() > 0);
        await reader.cancel();
        await until("the file is closed", () => handles() === 0);

        const leaveAtOnce = async (path) => {
          using socket = await Deno.connect({ hostname: "127.0.0.1", port: server.port });
          await socket.write(new TextEncoder().encode(`GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`));
        };
        for (let i = 0; i < 20; i++) {
          for (const path of ["/huge.bin", "/dropped/huge.bin", "/two.bin"]) {
            await leaveAtOnce(path);
          }
        }
        await until("all files are closed", () => handles() === 0);
      },
    });

    await t.step({
      ignore,
      ...unlessOldest(
        runtime,
        NO_HTTP2,
        "nor does one outlive a dropped response over HTTP/2",
        async () => {
          await server.sendHttp2("GET /dropped/huge.bin");
          await until("the file is closed", () => handles() === 0);
        },
      ),
    });
  });
}

for (const runtime of ["deno", "bun"]) {
  Deno.test(`${runtime}: a root that is a link follows it to the next release`, async () => {
    using folder = tempDir();
    writeSite(folder.path, { "old/a.txt": "old", "old/b.txt": "SECRET", "new/a.txt": "new" });
    Deno.symlinkSync("../old/b.txt", join(folder.path, "new/b.txt"));
    const current = join(folder.path, "current");
    Deno.symlinkSync("old", current);
    await using server = await serveSite(runtime, "files.ts", current);
    assertEquals((await server.send("GET /a.txt")).summary, "200 old");
    Deno.removeSync(current);
    Deno.symlinkSync("new", current);
    assertEquals((await server.send("GET /b.txt")).summary, NOT_FOUND);
    assertEquals((await server.send("GET /a.txt")).summary, "200 new");
  });
}
