// @ts-nocheck: tests have no annotations
// What serveStatic decides without a real store. tests/e2e/servers/static_e2e.ts has the real ones.
import { assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { Router, serveStatic } from "wayfork";
import { BindingFolders } from "../../../src/addons/static/binding_folder.ts";
import { parseRange, precondition, rangeApplies } from "../../../src/addons/static/conditions.ts";
import { fileStore } from "../../../src/addons/static/file_store.ts";
import { assetsBinding } from "../../support/assets.ts";

const [BEFORE, THEN, AFTER] = ["36", "37", "38"].map((s) => `Sun, 06 Nov 1994 08:49:${s} GMT`);
const FILE = { etag: '"a,b"', modified: Date.parse(THEN) };

const PRECONDITIONS = [
  [{}, undefined],
  [{ "if-none-match": '"x", W/"a,b"' }, 304],
  [{ "if-none-match": "*" }, 304],
  [{ "if-none-match": '"x"', "if-modified-since": AFTER }, undefined],
  [{ "if-modified-since": THEN }, 304],
  [{ "if-modified-since": "Sunday, 06-Nov-94 08:49:37 GMT" }, 304],
  [{ "if-modified-since": "Sun Nov  6 08:49:37 1994" }, 304],
  [{ "if-modified-since": BEFORE }, undefined],
  [{ "if-modified-since": "2099" }, undefined],
  [{ "if-match": '"a,b"', "if-unmodified-since": BEFORE }, undefined],
  [{ "if-match": 'W/"a,b"' }, 412],
  [{ "if-match": '"x"', "if-none-match": "*" }, 412],
  [{ "if-unmodified-since": BEFORE }, 412],
  [{ "if-unmodified-since": THEN }, undefined],
];

for (const [headers, status] of PRECONDITIONS) {
  test(`the preconditions ${JSON.stringify(headers)} give ${status ?? "the file"}`, () => {
    assertEquals(precondition(new Headers(headers), FILE), status);
  });
}

test("If-Range takes a strong tag or the exact date", () => {
  const applies = (version) =>
    rangeApplies(new Headers({ range: "bytes=0-", "if-range": version }), FILE);
  assertEquals(['"a,b"', THEN, 'W/"a,b"', '"x"', AFTER].map(applies), [
    true,
    true,
    false,
    false,
    false,
  ]);
});

test("a date that may be older than the bytes gives no 304, no range and no 412", () => {
  const built = { ...FILE, changed: Date.parse(AFTER) };
  const outcome = (name, value) => {
    const headers = new Headers({ range: "bytes=1-", [name]: value });
    return precondition(headers, built) ?? (rangeApplies(headers, built) ? 206 : 200);
  };
  assertEquals([THEN, AFTER].map((date) => outcome("if-modified-since", date)), [206, 304]);
  assertEquals([THEN, AFTER].map((date) => outcome("if-range", date)), [200, 200]);
  assertEquals([BEFORE, THEN, AFTER].map((date) => outcome("if-unmodified-since", date)), [
    412,
    200,
    206,
  ]);
});

const RANGES = {
  "bytes=0-0": { start: 0, end: 0 },
  "Bytes=2-": { start: 2, end: 9 },
  "bytes=2-99999999999999999999": { start: 2, end: 9 },
  "bytes=-3": { start: 7, end: 9 },
  "bytes=-30": { start: 0, end: 9 },
  "bytes=10-": "unsatisfiable",
  "bytes=-0": "unsatisfiable",
  "bytes=5-2": undefined,
  "bytes=-": undefined,
  "bytes=0-1,3-4": undefined,
  "items=0-1": undefined,
};

for (const [header, range] of Object.entries(RANGES)) {
  test(`${header} of ten bytes is ${JSON.stringify(range) ?? "ignored"}`, () => {
    assertEquals(parseRange(header, 10), range);
  });
}

test("a file system that ignores letter case gives a file under its own spelling alone", async () => {
  const store = fileStore({
    realPath: (path) => path.toLowerCase(),
    list: (path) => path === "/site/" ? ["admin"] : ["a.txt"],
    stat: () => ({ size: 1, mtimeMs: 0 }),
  }, "/site");
  const found = await Promise.all(
    ["admin/a.txt", "ADMIN/a.txt", "admin/A.txt"].map((p) => store(p.split("/"))),
  );
  assertEquals(found.map(Boolean), [true, false, false]);
});

test("bad options of serveStatic throw", () => {
  const bad = [
    [{}, '"root" is missing'],
    [{ root: "" }, '"root" must be'],
    [{ root: ".", path: "a" }, 'unknown option "path"'],
    [{ root: "a/../b", directory: "a" }, 'not inside the directory "a"'],
    [{ root: ".", headers: { "a b": "" } }, '"headers" must be'],
    [{ root: ".", headers: new Headers({ a: "b" }) }, '"headers" must be'],
    [{ root: ".", index: "a/b" }, '"index" must be'],
    [{ root: ".", fallback: "../a.html" }, '"fallback" must be'],
  ];
  for (const [options, message] of bad) {
    assertThrows(() => serveStatic(options), TypeError, message);
  }
});

test("serveStatic is refused wherever no wildcard of its own names the file", () => {
  const [app, files] = [new Router(), serveStatic({ root: "." })];
  const wrong = [
    () => app.use(files),
    () => app.use("/*", files),
    () => app.hook("/*", "beforeServe", files),
    () => app.get("/*", files, () => {}),
    () => app.get("/:file", files),
    () => app.get("/*path/raw", files),
  ];
  for (const register of wrong) assertThrows(register, TypeError, 'write get("/*", serveStatic');
  assertEquals(app.get("/:lang/*", files).get("/favicon.ico", files).routes.length, 2);
});

test("an assets binding is the outermost root, and cannot be two folders", () => {
  const pathTo = (root, others) => {
    const folders = new BindingFolders();
    for (const folder of [root, ...others]) folders.add(folder);
    return folders.pathTo(root);
  };
  assertEquals(pathTo("./public/", ["public/docs"]), []);
  assertEquals(pathTo("public/docs", ["./public"]), ["docs"]);
  assertEquals(pathTo("p/a/x", ["p/b", "p/a", "p"]), ["a", "x"]);
  assertThrows(() => pathTo("a", ["a", "b"]), Error, 'cannot be "a" and "b"');
  assertThrows(() => pathTo("p/a/x", ["p/b", "p/a"]), Error, '"directory"');
  assertThrows(() => pathTo("p/../q", ["p"]), Error, '"directory"');
  assertThrows(() => pathTo("../q", ["."]), Error, '"directory"');
});

const PUBLIC = { "/index.html": "home", "/private/key.txt": "SECRET", "/img/a.png": "a" };

test("a handler keeps to its root in a binding, however it is reached", async () => {
  const env = { SITE: assetsBinding(PUBLIC), STATED: assetsBinding(PUBLIC) };
  const pictures = serveStatic({ root: "./public/img", binding: "SITE" });
  const site = serveStatic({ root: "./public", binding: "SITE" });
  const app = new Router()
    .get("/*", (c) => site(c))
    .mount("/mounted", new Router().get("/*", pictures).fetch)
    .get("/wrapped/*", (c) => pictures(c))
    .get(
      "/stated/*",
      serveStatic({ root: "public/img", directory: "./public", binding: "STATED" }),
    );
  for (const prefix of ["/mounted", "/wrapped", "/stated"]) {
    assertEquals((await app.request(`${prefix}/private/key.txt`, {}, env)).status, 404, prefix);
    assertEquals((await app.request(`${prefix}/a.png`, {}, env)).status, 200, prefix);
  }
});

function site(options) {
  const env = { FILES: assetsBinding({ ...PUBLIC, "/a.docx": "", "/a.data": "" }) };
  const app = new Router().get("/*", serveStatic({ root: ".", binding: "FILES", ...options }));
  return async (path, name, headers = {}) => {
    const response = await app.request(path, { headers }, env);
    return `${response.status} ${response.headers.get(name)}`;
  };
}

test("the option headers applies to a file that is found, and to its 304", async () => {
  const record = site({ headers: { "Cache-Control": "max-age=9" } });
  assertEquals(await record("/img/a.png", "cache-control"), "200 max-age=9");
  assertEquals(await record("/", "cache-control", { "if-none-match": "*" }), "304 max-age=9");
  assertEquals(await record("/", "cache-control", { "if-match": '"x"' }), "412 null");
  assertEquals(await record("/missing.png", "cache-control"), "404 null");

  const byName = site({
    headers: (name) => name.endsWith(".data") ? { "Content-Type": "a/b" } : { "x-name": name },
  });
  assertEquals(await byName("/a.data", "content-type"), "200 a/b");
  assertEquals(await byName("/img/a.png", "x-name"), "200 img/a.png");
  assertEquals(await byName("/", "x-name"), "200 index.html");
  assertEquals(
    await byName("/a.docx", "content-type"),
    "200 application/vnd.openxmlformats-officedocument.wordprocessingml.document",
  );
});

test("an ETag or Last-Modified in the option headers is sent, and decides conditions", async () => {
  const get = site({ headers: { ETag: '"v2"', "Last-Modified": THEN } });
  assertEquals(await get("/", "etag"), '200 "v2"');
  assertEquals(await get("/", "last-modified"), `200 ${THEN}`);
  const cases = [
    [{ "if-none-match": '"v2"' }, 304],
    [{ "if-none-match": '"1"' }, 200],
    [{ "if-match": '"1"' }, 412],
    [{ "if-modified-since": THEN }, 304],
    [{ "if-modified-since": BEFORE }, 200],
    [{ range: "bytes=1-", "if-range": '"v2"' }, 206],
    [{ range: "bytes=1-", "if-range": THEN }, 206],
    [{ range: "bytes=1-", "if-range": '"1"' }, 200],
  ];
  for (const [sent, status] of cases) {
    assertEquals(await get("/", "etag", sent), `${status} "v2"`, JSON.stringify(sent));
  }

  for (const [etag, resumed] of [["v2", 206], ['W/"v2"', 200]]) {
    const get = site({ headers: { etag } });
    assertEquals(await get("/", "etag", { "if-none-match": etag }), `304 ${etag}`);
    assertEquals(
      await get("/", "etag", { range: "bytes=1-", "if-range": etag }),
      `${resumed} ${etag}`,
    );
  }
});

test("the fallback answers any page request that names no servable file, and is not cached", async () => {
  const get = site({ fallback: "index.html", headers: { "cache-control": "max-age=9" } });
  for (const path of ["/a/b", "/branch/fix%2Fui", "/a//b", "//a", "/a%5Cb", "/v1.2/notes"]) {
    assertEquals(await get(path, "cache-control"), "200 no-cache", path);
  }
  for (const path of ["/a.js", "/.git/config", `/${".".repeat(16_000)}/a`]) {
    assertEquals(await get(path, "cache-control"), "404 null");
    assertEquals(await get(path, "cache-control", { accept: "text/html" }), "200 no-cache");
  }
});
