// @ts-nocheck: tests have no annotations
// Each file here holds its own name. tests/e2e/servers/static_encodings_e2e.ts has real codings.
import { assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { Router, serveStatic } from "wayfork";
import { assetsBinding } from "../../support/assets.ts";

const NAMES = "a.js a.js.br a.js.zst a.js.gz b.js b.js.gz c.js lone.js.gz index.html index.html.br";
const env = {
  PACKED: assetsBinding(Object.fromEntries(NAMES.split(" ").map((name) => [`/${name}`, name]))),
};
const DATE = "Sun, 06 Nov 1994 08:49:37 GMT";

function site(options, ...middleware) {
  const files = serveStatic({ root: ".", binding: "PACKED", precompressed: true, ...options });
  const app = new Router().get("/*", ...middleware, files);
  return async (path, accepted, others = {}, method = "GET") => {
    const headers = new Headers(others);
    if (accepted !== undefined) headers.set("accept-encoding", accepted);
    const response = await app.request(path, { method, headers }, env);
    const body = new TextDecoder().decode(await response.arrayBuffer());
    return { status: response.status, body, ...Object.fromEntries(response.headers) };
  };
}

const CHOICES = [
  ["/a.js", undefined, "a.js"],
  ["/a.js", "", "a.js"],
  ["/a.js", "gzip, deflate, br, zstd", "a.js.br"],
  ["/a.js", "gzip, zstd", "a.js.zst"],
  ["/a.js", "GZip", "a.js.gz"],
  ["/a.js", "x-gzip", "a.js.gz"],
  ["/a.js", "deflate, brotli", "a.js"],
  ["/a.js", "br;q=0.5, gzip ; Q=0.8", "a.js.gz"],
  ["/a.js", "br;q=0, gzip;q=0.001", "a.js.gz"],
  ["/a.js", "br;q=0.000", "a.js"],
  ["/a.js", "br;q=high", "a.js"],
  ["/a.js", "*", "a.js.br"],
  ["/a.js", "*, br;q=0", "a.js.zst"],
  ["/a.js", "*;q=0, gzip", "a.js.gz"],
  ["/a.js", "*;q=0.5, identity", "a.js"],
  ["/a.js", "identity, gzip;q=0.5", "a.js"],
  ["/a.js", "identity, gzip", "a.js.gz"],
  ["/a.js", "identity;q=0, gzip;q=0.1", "a.js.gz"],
  ["/b.js", "br, gzip;q=0.5", "b.js.gz"],
  ["/b.js", "br, identity;q=0.7, gzip;q=0.5", "b.js"],
  ["/c.js", "br, identity;q=0", "c.js"],
];
const CODINGS = { br: "br", zst: "zstd", gz: "gzip" };

for (const [path, accepted, name] of CHOICES) {
  test(`${path} with Accept-Encoding ${JSON.stringify(accepted)} is ${name}`, async () => {
    const got = await site()(path, accepted);
    assertEquals([got.body, got["content-encoding"], got["content-type"], got.vary], [
      name,
      CODINGS[name.split(".").at(-1)],
      "text/javascript; charset=utf-8",
      "Accept-Encoding",
    ]);
  });
}

test("without the option, a compressed copy is not sent", async () => {
  const { body, vary } = await site({ precompressed: undefined })("/a.js", "br");
  assertEquals([body, vary], ["a.js", undefined]);
  assertThrows(() => site({ precompressed: "br" }), TypeError, '"precompressed" must be');
});

test("a compressed file stands in for no missing one, and is plain under its own name", async () => {
  assertEquals((await site()("/lone.js", "gzip")).status, 404);
  const own = await site()("/lone.js.gz", "gzip");
  assertEquals([own["content-type"], own["content-encoding"]], ["application/gzip", undefined]);
});

test("an index and the fallback page are compressed too", async () => {
  for (const path of ["/", "/some/page"]) {
    const got = await site({ fallback: "index.html" })(path, "br");
    assertEquals([got.body, got["cache-control"]], ["index.html.br", "no-cache"], path);
  }
});

test("each coding has its own tag, also if the app gives one", async () => {
  const cases = [
    [undefined, '"1"', '"1-br"'],
    ['"v"', '"v"', '"v-br"'],
    ['W/"v"', 'W/"v"', 'W/"v-br"'],
    ["v", "v", "v-br"],
  ];
  for (const [etag, plain, packed] of cases) {
    const get = site({ headers: () => ({ etag }) });
    assertEquals([(await get("/a.js")).etag, (await get("/a.js", "br")).etag], [plain, packed]);
    const status = async (accepted, tag) =>
      (await get("/a.js", accepted, { "if-none-match": tag })).status;
    assertEquals([await status("br", packed), await status("br", plain)], [304, 200]);
    assertEquals([await status("gzip", packed), await status("", packed)], [200, 200]);
  }
});

test("every status varies, and only a file or its part has the coding", async () => {
  const get = site({ headers: { "Last-Modified": DATE } });
  const cases = [
    [{}, "HEAD", [200, "", "br"]],
    [{ "if-none-match": "*" }, "GET", [304, "", undefined]],
    [{ "if-match": '"1"' }, "GET", [412, "", undefined]],
    [{ range: "bytes=5-" }, "GET", [206, "br", "br"]],
    [{ range: "bytes=7-" }, "GET", [416, "", undefined]],
    [{ range: "bytes=5-", "if-range": '"1-br"' }, "GET", [206, "br", "br"]],
    // The client's first part may be of another coding.
    [{ range: "bytes=5-", "if-range": '"1"' }, "GET", [200, "a.js.br", "br"]],
    [{ range: "bytes=5-", "if-range": DATE }, "GET", [200, "a.js.br", "br"]],
  ];
  for (const [sent, method, expected] of cases) {
    const got = await get("/a.js", "br", sent, method);
    assertEquals(
      [got.status, got.body, got["content-encoding"], got.vary],
      [...expected, "Accept-Encoding"],
      JSON.stringify(sent),
    );
  }
});

const before = (name, value) => (c, next) => {
  c.header(name, value);
  return next();
};

test("the app's headers are those of the plain name, and its Vary is kept", async () => {
  const headers = (name) => ({ "x-name": name, Vary: "Cookie" });
  const got = await site({ headers }, before("Vary", "Origin"))("/a.js", "br");
  assertEquals([got["x-name"], got.vary], ["a.js", "Origin, Cookie, Accept-Encoding"]);
});

test("a file that the app calls encoded is sent as it is", async () => {
  const byOption = site({ headers: { "Content-Encoding": "gzip" } });
  for (const get of [byOption, site({}, before("Content-Encoding", "gzip"))]) {
    const got = await get("/a.js", "br, gzip");
    assertEquals([got.body, got["content-encoding"]], ["a.js", "gzip"]);
  }
});

test("on Cloudflare, the client's own Accept-Encoding counts", async () => {
  const files = serveStatic({ root: ".", binding: "PACKED", precompressed: true });
  const request = new Request("http://h.test/a.js", { headers: { "accept-encoding": "br, gzip" } });
  Object.defineProperty(request, "cf", { value: { clientAcceptEncoding: "gzip" } });
  const response = await new Router().get("/*", files).fetch(request, env);
  assertEquals(response.headers.get("content-encoding"), "gzip");
});
