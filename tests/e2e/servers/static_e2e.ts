import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { EXAMPLE_DATE } from "../../../scripts/workerd.mjs";
import { serveSite, settle, writeSite } from "../apps/files_site.ts";
import { serve, tempDir, until } from "../support/servers.ts";

const FILES = {
  "index.html": "home",
  "page.html": "page",
  "app.js": "0123456789",
  "empty.txt": "",
  "large.bin": "abcdefghij".repeat(30_000),
  "my café 100%.txt": "odd name",
  "a%2Fb.txt": "percent",
  "docs/index.html": "docs",
  "literal/index.html": "literal",
  "bare/file.txt": "bare",
  "admin/secret.txt": "SECRET",
  ".env": "SECRET",
  ".git/config": "SECRET",
  ".well-known/security.txt": "contact",
  "../outside.txt": "SECRET",
  "../site-private/a.txt": "SECRET",
};

const NOT_FOUND = "404 404 Not Found";
const ANSWERS = {
  "/": "200 home",
  "/api/ping": "200 pong",
  "/api/missing": NOT_FOUND,
  "/app.js?v=1": "200 0123456789",
  "/empty.txt": "200",
  "/page.html": "200 page",
  "/index.html": "200 home",
  "/some/page": "200 home",
  "/missing.js": NOT_FOUND,
  "/docs/": "200 docs",
  "/docs?a=1": "301 /docs/?a=1",
  "/manual/": "200 docs",
  "/manual/admin/secret.txt": NOT_FOUND,
  "/mounted/": "200 docs",
  "/mounted/admin/secret.txt": NOT_FOUND,
  "/branch/fix%2Fui": "200 home",
  "/literal": "200 literal",
  "/plain": "301 /plain/",
  "/plain/": "200 home",
  "/plain/page": NOT_FOUND,
  "/plain/bare": NOT_FOUND,
  "/plain/bare/": NOT_FOUND,
  "/plain/app.js/": NOT_FOUND,
  "/no-index/docs/": NOT_FOUND,
  "/my%20caf%C3%A9%20100%25.txt": "200 odd name",
  "/a%252Fb.txt": "200 percent",
  "/.well-known/security.txt": "200 contact",
  "/.env": NOT_FOUND,
  "/.git/config": NOT_FOUND,
  "/bare%2Ffile.txt": NOT_FOUND,
  "/bare%5Cfile.txt": NOT_FOUND,
  "/bare//file.txt": NOT_FOUND,
  "/app.js%00": NOT_FOUND,
  [`/plain/${"a".repeat(5000)}`]: NOT_FOUND,
  "/admin/secret.txt": "403 guarded",
};

const SEPARATORS = ["/", "//", "\\", "%2F", "%5C", "%252F", "/./", "/%2e/", "%00/"];
const SECRETS = [
  ["admin", "secret.txt"],
  ["%61dmin", "secret.txt"],
  ["%2561dmin", "secret.txt"],
  ["ADMIN", "secret.txt"],
  ["", "admin", "secret.txt"],
  ["x", "..", "admin", "secret.txt"],
  ["..", "outside.txt"],
  ["%2e%2e", "outside.txt"],
  ["%252e%252e", "outside.txt"],
  ["..", "site-private", "a.txt"],
  ["%2eenv"],
  ["%252eenv"],
];

function createSite(folder) {
  return writeSite(join(folder, "site"), { ...FILES, "app.js.gz": gzipSync("packed") });
}

async function checkFiles(t, runtime, server) {
  const get = (path, headers) => server.send(`GET ${path}`, headers);

  await t.step("each path gets its file, its redirect, the fallback or a 404", async () => {
    for (const [path, summary] of Object.entries(ANSWERS)) {
      assertEquals((await get(path)).summary, summary, path.slice(0, 50));
    }
    assertEquals((await get("/users/j.doe", { Accept: "text/html" })).summary, "200 home");
    assertEquals((await server.send("DELETE /plain/app.js")).status, 405);
  });

  await t.step("no spelling reaches a secret", async () => {
    for (const prefix of ["/", "/plain/"]) {
      for (
        const path of SECRETS.flatMap((parts) => SEPARATORS.map((s) => prefix + parts.join(s)))
      ) {
        const { status, body } = await get(path);
        assert(status < 500 && !body.includes("SECRET"), `${path} gave ${status} ${body}`);
      }
    }
  });

  await t.step("a hook knows a file request", async () => {
    const flags = [await get("/app.js"), await get("/api/ping")].map(({ headers }) =>
      headers.get("x-file")
    );
    assertEquals(flags, ["true", "false"]);
  });

  await t.step("HEAD, conditions and ranges are answered", async () => {
    const { headers, body } = await server.send("HEAD /app.js");
    assertEquals([body, headers.get("content-type"), headers.get("accept-ranges")], [
      "",
      "text/javascript; charset=utf-8",
      "bytes",
    ]);
    const etag = headers.get("etag");
    const cases = [
      [{ "If-None-Match": etag }, "304", null],
      [{ "If-Match": '"other"' }, "412", null],
      [{ Range: "bytes=2-4" }, "206 234", "bytes 2-4/10"],
      [{ Range: "bytes=-2", "If-Range": etag }, "206 89", "bytes 8-9/10"],
      [{ Range: "bytes=2-4", "If-Range": '"other"' }, "200 0123456789", null],
      [{ Range: "bytes=10-" }, "416", "bytes */10"],
    ];
    for (const [sent, ...expected] of cases) {
      const { summary, headers } = await get("/app.js", sent);
      assertEquals([summary, headers.get("content-range"), headers.get("etag")], [
        ...expected,
        etag,
      ], JSON.stringify(sent));
    }
    assertEquals(
      (await get("/large.bin", { Range: "bytes=65530-200001" })).body,
      FILES["large.bin"].slice(65530, 200002),
    );
    assertEquals((await get("/large.bin")).body, FILES["large.bin"]);
  });

  await t.step("a large file comes whole if its Range does not count", async () => {
    const etag = (await server.send("HEAD /large.bin")).headers.get("etag");
    const cases = [
      ["/large.bin", { Range: "bytes=5-", "If-Range": '"stale"' }],
      ["/large.bin", { Range: "bytes=999999-", "If-Range": '"stale"' }],
      ["/large.bin", { Range: "bytes=0-1,5-6" }],
      ["/large.bin", { Range: "bytes=5-", "If-Range": `W/${etag}` }],
      ["/whole/large.bin", { Range: "bytes=5-" }],
      ["/whole-mounted/large.bin", { Range: "bytes=5-" }],
    ];
    for (const [path, sent] of cases) {
      const { status, body } = await get(path, sent);
      const what = `${path} ${JSON.stringify(sent)}`;
      assertEquals([status, body === FILES["large.bin"]], [200, true], what);
    }
  });

  await t.step("a compressed file is not compressed again, also in a copied response", async () => {
    for (const way of ["plain", "early", "header", "res", "model", "helper", "mount"]) {
      const response = await fetch(`${server.origin}/packed/${way}/app.js.gz`, {
        headers: { "accept-encoding": "gzip" },
      });
      assertEquals(await response.text(), "packed", way);
    }
  });

  await t.step(
    "a missing root is a 404, a missing binding a 500, and the log names it",
    async () => {
      assertEquals((await get("/broken/app.js")).status, runtime === "workerd" ? 500 : 404);
      await until("it is logged", () => /Cannot serve files.*missing/i.test(server.output));
    },
  );
}

const BINDINGS = [
  { html_handling: "none" },
  { html_handling: "auto-trailing-slash" },
  { html_handling: "none", not_found_handling: "single-page-application" },
  { html_handling: "auto-trailing-slash", not_found_handling: "single-page-application" },
];

for (const assets of BINDINGS) {
  Deno.test(`workerd: files come from the assets binding, with ${Object.values(assets).join(" and ")}`, async (t) => {
    using folder = tempDir();
    const site = createSite(folder.path);
    Deno.writeTextFileSync(
      join(site, "_headers"),
      "/app.js\n  Cache-Control: max-age=9\n  X-Own: 1\n",
    );
    Deno.writeTextFileSync(
      join(site, "_redirects"),
      "/moved.js /app.js 301\n/rewritten.js /app.js 200\n",
    );
    await using server = await serveSite("workerd", "files.ts", site, { assets });
    await checkFiles(t, "workerd", server);

    await t.step("_headers is kept, and of _redirects only a rewrite has an effect", async () => {
      const sent = async (path) => {
        const { headers } = await server.send(`GET ${path}`);
        return [headers.get("cache-control"), headers.get("x-own")];
      };
      assertEquals([await sent("/app.js"), await sent("/empty.txt")], [["max-age=9", "1"], [
        "no-cache",
        null,
      ]]);
      assertEquals((await server.send("GET /moved.js")).summary, NOT_FOUND);
      assertEquals((await server.send("GET /rewritten.js")).summary, "200 0123456789");
    });
  });
}

Deno.test("workerd: without a binding, nodejs_compat does not make the Worker's source a file", async () => {
  await using server = await serve("workerd", "tests/e2e/apps/files_unbound.ts", {
    date: EXAMPLE_DATE, // Older dates have no `node:fs`.
    flags: ["nodejs_compat"],
  });
  assertEquals((await server.send("GET /readable")).body, "true");
  assertEquals((await server.send("GET /app.js")).status, 500);
  await until("it is logged", () => server.output.includes('assets binding named "ASSETS"'));
});

for (const runtime of ["deno", "bun"]) {
  Deno.test(`${runtime}: files come from the file system`, async (t) => {
    using folder = tempDir();
    await using server = await serveSite(runtime, "files.ts", createSite(folder.path));
    await settle();
    await checkFiles(t, runtime, server);
  });
}
