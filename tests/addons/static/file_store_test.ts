// @ts-nocheck: tests have no annotations
// What serveStatic remembers of a disk, shown on a stand-in whose times a test can choose.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { fileStore } from "../../../src/addons/static/file_store.ts";
import { CAPACITY, StampedCache } from "../../../src/addons/static/stamp.ts";

const MEGABYTE = 2 ** 20;
const [BUILT, COPIED] = [1_000_000, 5_000_000];
/** The ctime that Deno gives a change made now. */
const thisSecond = () => Math.floor(Date.now() / 1000) * 1000;

let disks = 0;

/** A disk with one file of zeros, whose first byte is `first`. A read gives at most `step` bytes. */
function disk(stats = {}, step = Infinity) {
  const root = `/disk${disks++}`;
  const state = {
    stats: { size: 10, mtimeMs: BUILT, ctimeMs: COPIED, ino: disks, ...stats },
    first: 0,
    opened: 0,
    closed: 0,
    hashed: 0,
    onRead() {},
    async find() {
      const version = await fileStore(fs, root)(["a"]).open(true);
      version?.close();
      return version;
    },
    tag: async () => (await state.find()).etag,
  };
  const fs = {
    realPath: (path) => path,
    stat: () => state.stats,
    open() {
      if (state.isGone) throw Object.assign(new Error("gone"), { code: "ENOENT" });
      state.opened++;
      async function read(into, at) {
        await state.onRead();
        const count = Math.min(into.length, step, state.stats.size - at);
        into.fill(0, 0, count);
        if (at === 0) {
          into[0] = state.first;
          state.hashed++;
        }
        return count;
      }
      return { stat: () => state.stats, read, close: () => state.closed++ };
    },
  };
  return state;
}

test("copies have the same validators, whatever their inode, ctime and size of reads", async () => {
  const kinds = [
    { size: 0 },
    { size: 2.5 * MEGABYTE },
    { size: 17 * MEGABYTE },
    { size: 1e12, mtimeMs: BUILT + 1 },
  ];
  for (const kind of kinds) {
    const [a, b] = [await disk(kind).find(), await disk({ ...kind, ctimeMs: 9e6 }, 7e5).find()];
    assert(/^"[^"]+"$/.test(a.etag), a.etag);
    assertEquals([a.etag, a.modified], [b.etag, BUILT]);
    assertEquals(b.modified, BUILT);
  }
});

test("a change that keeps the size and the mtime gives a new tag", async () => {
  const kinds = [{}, { mtimeMs: BUILT + 1 }, { size: 17 * MEGABYTE }, { size: 1e12 }];
  for (const kind of kinds) {
    const file = disk(kind);
    const before = await file.tag();
    file.first = 1;
    file.stats = { ...file.stats, ctimeMs: COPIED + 1000 };
    const after = await file.tag();
    assert(before && after && before !== after, JSON.stringify(kind));
  }
});

test("a second change within the ctime's second gives a new tag, or none", async () => {
  const file = disk({ ctimeMs: thisSecond() });
  const before = await file.tag();
  file.first = 1;
  assert(before !== await file.tag());
  assertEquals(await disk({ size: 1e12, ctimeMs: thisSecond() }).tag(), undefined);
});

test("only an mtime of a whole second is doubted", async () => {
  assertEquals((await disk().find()).changed, COPIED);
  assertEquals((await disk({ mtimeMs: BUILT + 1 }).find()).changed, BUILT);
});

test("a file is hashed once for all requests, and a very large one not at all", async () => {
  const [small, large] = [disk(), disk({ size: 257 * MEGABYTE })];
  for (const file of [small, large]) {
    const tags = [...await Promise.all([file.tag(), file.tag()]), await file.tag()];
    assertEquals(new Set(tags).size, 1);
  }
  assertEquals([small.hashed, large.hashed, small.opened - small.closed], [1, 0, 0]);
});

test("a file that is written to while it is hashed has its new size and no tag", async () => {
  for (const newSize of [20, 5]) {
    const file = disk();
    file.onRead = () => file.stats = { ...file.stats, size: newSize };
    const { etag, size } = await file.find();
    assertEquals([etag, size], [undefined, newSize]);
  }
});

test("a file that is replaced while it is hashed keeps the tag of its own bytes", async () => {
  const file = disk();
  file.onRead = () => file.stats = { ...file.stats, ctimeMs: COPIED + 1000 };
  assertEquals(await file.tag(), await disk().tag());
});

test("a file that is deleted between its look-up and its opening is missing", async () => {
  assertEquals(await Object.assign(disk(), { isGone: true }).find(), undefined);
});

test("a root that may not be read is an error, and one that does not exist is reported", () => {
  let reports = 0;
  const lookUp = (properties) => {
    const realPath = () => {
      throw Object.assign(new Error("no"), properties);
    };
    return fileStore({ realPath }, "/site", undefined, () => reports++)(["a"]);
  };
  assertThrows(() => lookUp({ name: "NotCapable" }), Error, 'from "/site"');
  assertEquals([lookUp({ code: "ENOENT" }), reports], [undefined, 1]);
});

test("a read that fails closes the file, and is not remembered", async () => {
  const file = disk();
  file.onRead = () => Promise.reject(new Error("EIO"));
  assertEquals(await file.tag().catch(({ message }) => message), "EIO");
  file.onRead = () => {};
  assertEquals([await file.tag(), file.closed], [await disk().tag(), 2]);
});

test("the oldest result goes when the cache is full", () => {
  const cache = new StampedCache();
  for (let i = 0; i <= CAPACITY; i++) cache.set(`/${i}`, "s", i);
  assertEquals([0, 1, CAPACITY].map((i) => cache.get(`/${i}`, "s")), [undefined, 1, CAPACITY]);
});

/** A disk that ignores letter case, where "link" leads to the folder "real", which has "a.txt". */
function linkedDisk(ctimeMs) {
  const root = `/disk${disks++}`;
  const top = { names: ["link", "real"], ctimeMs };
  const inner = { names: ["a.txt"], ctimeMs };
  const folderAt = (path) => path === `${root}/` ? top : inner;
  const store = fileStore({
    realPath: (path) => path.toLowerCase().replace("/link", "/real"),
    list(path) {
      state.lists++;
      return folderAt(path).names;
    },
    stat: (path) => ({ size: 1, isFolder: path.endsWith("/"), ctimeMs: folderAt(path).ctimeMs }),
  }, root);
  const state = { top, inner, lists: 0, has: (path) => store(path.split("/")) !== undefined };
  return state;
}

test("the folders on the way to a link's file are listed once, for its own spelling alone", () => {
  const site = linkedDisk(COPIED);
  assertEquals([site.has("link/a.txt"), site.has("link/a.txt"), site.lists], [true, true, 2]);
  assertEquals(["LINK/a.txt", "link/A.txt", "LINK/a.txt"].map(site.has), [false, false, false]);
});

test("a name's old spelling stops working as soon as it is renamed", () => {
  for (const folder of ["top", "inner"]) {
    for (const [before, after] of [[COPIED, COPIED + 1000], [thisSecond(), thisSecond()]]) {
      const site = linkedDisk(before);
      assert(site.has("link/a.txt"));
      site[folder].names = site[folder].names.map((name) => name.toUpperCase());
      site[folder].ctimeMs = after;
      assert(!site.has("link/a.txt"), folder);
    }
  }
});

/** Gives the paths that were resolved to find "a.txt" below `root`, and then the one that is read. */
function resolving(root, realPath) {
  const paths = [];
  const noting = (call) => (path) => {
    paths.push(path);
    return call(path);
  };
  const fs = {
    workingFolder: () => "/app",
    realPath: noting(realPath),
    stat: noting(() => ({ size: 1 })),
  };
  fileStore(fs, root)(["a.txt"]);
  return paths;
}

test("a file with no link in its path is resolved once, however the root is written", () => {
  for (const root of ["site", "./site", "./site/", "/app/site", "/app/./site/"]) {
    assertEquals(resolving(root, (path) => path), ["/app/site/a.txt", "/app/site/a.txt"], root);
  }
});

test("a file is found in the new release if the root's link moves during the look-up", () => {
  let calls = 0;
  const realPath = (path) => path.replace("/current", calls++ === 0 ? "/old" : "/new");
  assertEquals(resolving("/current", realPath).at(-1), "/new/a.txt");
});
