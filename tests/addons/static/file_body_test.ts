// @ts-nocheck: tests have no annotations
// Which body a large file gets, shown on a stand-in for the disk.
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
