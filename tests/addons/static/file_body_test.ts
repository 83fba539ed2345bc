// @ts-nocheck: tests have no annotations
// Which body a file gets, shown on a stand-in for the disk.
import { assertEquals } from "@std/assert";
import { test } from "node:test";
import { fileBody } from "../../../src/addons/static/file_body.ts";

const SIZE = 100_000;
const OCCASION = { request: undefined, env: undefined };
const SETTLED = { size: SIZE, ctimeMs: 1000 };

/** A file that has grown to twice its size since it was looked up. */
const grown = {
  open: () => ({ read: (into) => Promise.resolve(into.length), close() {} }),
  stream: (_path, offset) => new Blob([new Uint8Array(2 * SIZE - offset)]).stream(),
};

async function lengthSent(stats, range) {
  const body = fileBody(grown, "/a", stats, range, OCCASION);
  return (await new Response(body).arrayBuffer()).byteLength;
}

test("a file that may still be growing is sent at the length that was announced", async () => {
  const fresh = { size: SIZE, ctimeMs: Date.now() + 3_600_000 };
  assertEquals(await lengthSent(fresh), SIZE);
  assertEquals(await lengthSent(fresh, { start: 10, end: SIZE - 1 }), SIZE - 10);
});

test("the runtime's own stream is for a settled file that is sent to its end", async () => {
  const own = new Blob().stream();
  const isOwn = (range) =>
    fileBody({ ...grown, stream: () => own }, "/a", SETTLED, range, OCCASION) === own;
  assertEquals([undefined, { start: 10, end: SIZE - 1 }].map(isOwn), [true, true]);
  assertEquals(await lengthSent(SETTLED, { start: 0, end: 9 }), 10);
});

test("a blob is not used for a whole file that the server would cut by itself", () => {
  const isBlob = (cuts, range) => {
    const fs = { ...grown, blob: () => new Blob(), cutsBlobFor: () => cuts };
    return fileBody(fs, "/a", SETTLED, range, OCCASION) instanceof Blob;
  };
  assertEquals([isBlob(false), isBlob(true), isBlob(true, { start: 0, end: 9 })], [
    true,
    false,
    true,
  ]);
});

let smallFiles = 0;

/** A file of three bytes on a disk that counts its reads. */
function smallFile(ctimeMs) {
  const path = `/small${smallFiles++}`;
  const file = { text: "old", reads: 0, stats: { size: 3, ctimeMs }, onRead() {} };
  const fs = {
    stat: () => file.stats,
    readAll() {
      file.reads++;
      file.onRead();
      return new TextEncoder().encode(file.text);
    },
  };
  file.response = (range) => new Response(fileBody(fs, path, file.stats, range, OCCASION));
  file.sent = (range) => file.response(range).text();
  return file;
}

test("a small file is read once, until its stats change", async () => {
  const file = smallFile(1000);
  assertEquals([await file.sent(), await file.sent({ start: 1, end: 2 }), file.reads], [
    "old",
    "ld",
    1,
  ]);
  Object.assign(file, { text: "new", stats: { size: 3, ctimeMs: 2000 } });
  assertEquals(await file.sent(), "new");
});

test("a small file is read each time while a change might keep its stats", async () => {
  const file = smallFile(Date.now() + 3_600_000);
  await file.sent();
  file.text = "new";
  assertEquals(await file.sent(), "new");
});

test("bytes that were read during a change are not kept", async () => {
  const file = smallFile(1000);
  const { stats } = file;
  file.onRead = () => Object.assign(file, { text: "new", stats: { size: 3, ctimeMs: 2000 } });
  await file.sent();
  // As when a release's folder is moved back.
  Object.assign(file, { text: "old", stats, onRead() {} });
  assertEquals(await file.sent(), "old");
});

test("writing to one response's bytes does not change the next", async () => {
  const file = smallFile(1000);
  const { value } = await file.response().body.getReader().read();
  value.fill(0);
  assertEquals(await file.sent(), "old");
});

test("only so many small files are kept", async () => {
  const first = smallFile(1000);
  await first.sent();
  for (let i = 0; i < 256; i++) await smallFile(1000).sent();
  await first.sent();
  assertEquals(first.reads, 2);
});
