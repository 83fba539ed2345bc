// @ts-nocheck: tests have no annotations
// Which body a file gets, shown on a stand-in for the disk.
import { assert, assertEquals } from "@std/assert";
import { test } from "node:test";
import { fileBody } from "../../../src/addons/static/file_body.ts";
import { FileHandle } from "../../../src/addons/static/file_handle.ts";

const SIZE = 100_000;
const SETTLED = { size: SIZE, ctimeMs: 1000, ino: 1 };
const FRESH = { ...SETTLED, ctimeMs: Infinity };

/** A file that has grown without end since it was opened. `open` counts its open handles. */
function largeFile(stats, { stream, ...fsMembers } = {}) {
  const file = { stats, open: 0 };
  const fs = {
    whenDropped: () => new Promise((done) => file.drop = done),
    open() {
      file.open++;
      const { stats } = file;
      const read = (into) => Promise.resolve(into.length);
      return { stat: () => stats, read, stream, close: () => file.open-- };
    },
    ...fsMembers,
  };
  file.body = async (range, headers) => {
    const handle = FileHandle.open(fs, "/a");
    const body = await fileBody(handle, range, { request: new Request("http://a/", { headers }) });
    handle.close();
    return body;
  };
  return file;
}

const lengthOf = async (body) => (await new Response(await body).arrayBuffer()).byteLength;

test("a file that may still be growing is sent at the length that was announced", async () => {
  const file = largeFile(FRESH, { stream: () => new Blob([new Uint8Array(2 * SIZE)]).stream() });
  assertEquals(await lengthOf(file.body()), SIZE);
  assertEquals(await lengthOf(file.body({ start: 10, end: SIZE - 1 })), SIZE - 10);
  assertEquals(file.open, 0);
});

test("the runtime's own stream is for a settled file that is sent to its end", async () => {
  const own = new Blob().stream();
  const file = largeFile(SETTLED, { stream: () => own });
  assert(await file.body() === own);
  assert(await file.body({ start: 10, end: SIZE - 1 }) === own);
  assertEquals(await lengthOf(file.body({ start: 0, end: 9 })), 10);
});

test("a blob is not used if the server would cut it, or if a rename would matter", async () => {
  const part = { start: 0, end: 9 };
  const cases = [
    [SETTLED, false, undefined, {}, Blob],
    [SETTLED, true, undefined, {}, Uint8Array],
    [SETTLED, true, part, {}, Blob],
    [SETTLED, false, part, { "if-range": '"a"' }, Uint8Array],
    [FRESH, false, undefined, {}, Uint8Array],
    [{ ...FRESH, size: 5e6 }, false, undefined, {}, ReadableStream],
  ];
  for (const [index, [stats, cuts, range, headers, kind]] of cases.entries()) {
    const file = largeFile(stats, { blob: () => new Blob(), cutsBlobFor: () => cuts });
    assert(await file.body(range, headers) instanceof kind, `case ${index}`);
  }
});

test("a stream keeps its file open until it is cancelled or counts as dropped", async () => {
  for (const end of [(_, body) => body.cancel(), (file) => file.drop()]) {
    const file = largeFile(SETTLED);
    const body = await file.body();
    assertEquals(file.open, 1);
    await end(file, body);
    assertEquals(file.open, 0);
  }
});

test("a stream that is being read does not count as dropped", async () => {
  const file = largeFile({ ...SETTLED, size: 1e6 });
  await (await file.body()).getReader().read();
  await file.drop();
  assertEquals(file.open, 1);
});

test("a late read opens the file again, and fails if that is another file", async () => {
  const file = largeFile(SETTLED, { whenDropped: () => undefined });
  const [early, late] = [await file.body(), await file.body()];
  assertEquals([file.open, await lengthOf(early)], [0, SIZE]);
  file.stats = { ...SETTLED, ino: 2 };
  const error = await late.getReader().read().catch((error) => error);
  assertEquals([/replaced/.test(error.message), file.open], [true, 0]);
});

let smallFiles = 0;

/** A file of three bytes on a disk that counts its reads. */
function smallFile(ctimeMs) {
  const path = `/small${smallFiles++}`;
  const file = { text: "old", reads: 0, stats: { size: 3, ctimeMs }, onRead() {} };
  function readSync(into) {
    file.reads++;
    file.onRead();
    return new TextEncoder().encodeInto(file.text, into).written;
  }
  const fs = { open: () => ({ stat: () => file.stats, readSync }) };
  file.response = (range) => new Response(fileBody(FileHandle.open(fs, path), range));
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
