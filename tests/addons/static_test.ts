// What serveStatic decides without a real store. tests/e2e/static_e2e.ts has the real ones.
import { assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { Router, serveStatic } from "wayfork";
import { folderInBinding } from "../../src/addons/static/asset_store.ts";
import { parseRange, precondition, rangeApplies } from "../../src/addons/static/conditions.ts";
import { fileStore } from "../../src/addons/static/file_store.ts";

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
    realpath: (path) => Promise.resolve(path.toLowerCase()),
    readdir: (path) => Promise.resolve(path === "/site/" ? ["admin"] : ["a.txt"]),
    stat: () => Promise.resolve({ size: 1, mtimeMs: 0, isFile: () => true }),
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
  assertEquals(folderInBinding("./public/", ["public/docs"]), []);
  assertEquals(folderInBinding("public/docs", ["./public"]), ["docs"]);
  assertThrows(() => folderInBinding("a", ["a", "b"]), Error, 'cannot be "a" and "b"');
});
