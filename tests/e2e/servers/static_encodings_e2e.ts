// Precompressed files arrive byte for byte: no server compresses them again, or unpacks them.
import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { join } from "node:path";
import { brotliCompressSync, gunzipSync, gzipSync, zstdCompressSync } from "node:zlib";
import { serveSite, writeSite } from "../apps/files_site.ts";
import { RUNTIMES, tempDir } from "../support/servers.ts";

const PLAIN = {
  "index.html": "<h1>Home</h1>".repeat(20),
  "app.js": "let a = 1;".repeat(100),
  // Too large to be read at once, even when compressed.
  "large.js": randomBytes(100_000).toString("hex"),
};
const CODINGS = [
  ["br", ".br", brotliCompressSync],
  ["zstd", ".zst", zstdCompressSync],
  ["gzip", ".gz", gzipSync],
];
const FILES = { ...PLAIN, "lone.js.gz": gzipSync("lone") };
for (const [name, text] of Object.entries(PLAIN)) {
  // A copy unpacks to other text than the plain file, so a server cannot have made it by itself.
  for (const [coding, extension, pack] of CODINGS) FILES[name + extension] = pack(text + coding);
}

/** Unlike `fetch`, this adds no `Accept-Encoding` and unpacks nothing. */
async function ask({ origin }, path, headers, method = "GET") {
  const sent = request(origin + path, { method, headers, agent: false }).end();
  const [response] = await once(sent, "response");
  const body = Buffer.concat(await Array.fromAsync(response));
  return { status: response.statusCode, body, ...response.headers };
}

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: precompressed files are sent as they are`, async (t) => {
    using folder = tempDir();
    const site = writeSite(join(folder.path, "site"), FILES);
    await using server = await serveSite(runtime, "files_built.ts", site);

    for (const [coding, extension] of [...CODINGS, [undefined, ""]]) {
      await t.step(
        `${coding ?? "the plain file"} comes whole, in part, as HEAD and 304`,
        async () => {
          const accept = coding ? { "accept-encoding": coding } : {};
          for (const name of ["app.js", "large.js"]) {
            const path = `/${name}`;
            const bytes = Buffer.from(FILES[name + extension]);
            const type = "text/javascript; charset=utf-8";
            const check = (got, status, body) =>
              assertEquals(
                [
                  got.status,
                  got["content-encoding"],
                  got["content-type"],
                  got.vary,
                  got.body.equals(body),
                ],
                [status, coding, type, "Accept-Encoding", true],
                path,
              );
            const whole = await ask(server, path, accept);
            check(whole, 200, bytes);
            const head = await ask(server, path, accept, "HEAD");
            check(head, 200, Buffer.alloc(0));
            const part = await ask(server, path, {
              ...accept,
              range: "bytes=5-",
              "if-range": whole.etag,
            });
            check(part, 206, bytes.subarray(5));
            assertEquals(part["content-range"], `bytes 5-${bytes.length - 1}/${bytes.length}`);
            const same = await ask(server, path, { ...accept, "if-none-match": head.etag });
            assertEquals([same.status, same.vary], [304, "Accept-Encoding"]);
          }
        },
      );
    }

    // Wrangler's proxy unpacks a page and packs it again, so the bytes cannot be compared.
    await t.step("an index and the fallback page are compressed too", async () => {
      for (const path of ["/", "/some/page"]) {
        const { body } = await ask(server, path, { "accept-encoding": "gzip" });
        assertEquals(`${gunzipSync(body)}`, `${PLAIN["index.html"]}gzip`, path);
      }
    });

    await t.step("q-values choose, and each coding has its own tag", async () => {
      const tags = new Set();
      const choices = {
        "br, gzip, zstd": "app.js.br",
        "gzip, br;q=0.5": "app.js.gz",
        "zstd, br;q=0": "app.js.zst",
        "identity": "app.js",
      };
      for (const [accepted, name] of Object.entries(choices)) {
        const { body, etag } = await ask(server, "/app.js", { "accept-encoding": accepted });
        assertEquals(body, Buffer.from(FILES[name]), accepted);
        tags.add(etag);
      }
      assertEquals(tags.size, 4);
    });

    await t.step("a compressed file does not stand in for a missing one", async () => {
      assertEquals((await ask(server, "/lone.js", { "accept-encoding": "gzip" })).status, 404);
    });
  });
}
