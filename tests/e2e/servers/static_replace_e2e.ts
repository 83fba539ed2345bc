// A file that is replaced by renaming arrives as one whole version, with that version's ETag.
import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import { serveSite, settle, writeSite } from "../apps/files_site.ts";
import { tempDir, until } from "../support/servers.ts";

const SIZES = { "small.bin": 2_000, "large.bin": 200_000, "huge.bin": 5_000_000 };

/** The two versions of a file differ in every byte, and in their length. */
const versionsOf = (name) => ({ a: "a".repeat(SIZES[name]), b: "b".repeat(SIZES[name] + 999) });

function replace(path, text) {
  Deno.writeTextFileSync(`${path}.new`, text);
  Deno.renameSync(`${path}.new`, path);
}

/** Swaps the two versions in another thread, as fast as it can, until it is disposed of. */
function keepReplacing(path, versions) {
  const source = `onmessage = ({ data: { path, texts } }) => {
    let turn = 0;
    setInterval(() => (${replace})(path, texts[turn++ % 2]));
  }`;
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`, {
    type: "module",
  });
  worker.postMessage({ path, texts: Object.values(versions) });
  return { [Symbol.dispose]: () => worker.terminate() };
}

for (const runtime of ["deno", "bun"]) {
  Deno.test(`${runtime}: a file that is replaced by renaming arrives whole`, async (t) => {
    using folder = tempDir();
    const files = Object.keys(SIZES).flatMap((name) =>
      [name, `quiet/${name}`, `bare/${name}`, `resumed/${name}`].map((path) => [
        path,
        versionsOf(name).a,
      ])
    );
    const site = writeSite(join(folder.path, "site"), Object.fromEntries(files));
    await using server = await serveSite(runtime, "files_replaced.ts", site);
    const settled = settle();

    for (const [name, rounds] of [["small.bin", 600], ["large.bin", 200], ["huge.bin", 10]]) {
      await t.step(`${name}, while it is replaced again and again`, async () => {
        const versions = versionsOf(name);
        using _replacing = keepReplacing(join(site, name), versions);
        const tags = { a: new Set(), b: new Set() };
        async function download(start) {
          const headers = start ? { range: `bytes=${start}-` } : {};
          const response = await fetch(`${server.origin}/${name}`, { headers });
          const text = await response.text();
          assertEquals(response.status, start ? 206 : 200);
          assert(text === versions[text[0]].slice(start), `${text.length} bytes of "${text[0]}"`);
          tags[text[0]].add(response.headers.get("etag"));
        }
        await until("it is being replaced", () => Deno.readFileSync(join(site, name))[0] === 98);
        for (let i = 0; i < rounds || !tags.a.size || !tags.b.size; i++) {
          await Promise.all([0, 0, 7].map(download));
        }
        assertEquals([tags.a.size, tags.b.size, tags.a.union(tags.b).size], [1, 1, 2]);
      });
    }

    /** Replaces a file after its response was made, and before that is sent. */
    async function replaceInFlight(path, text, query, headers) {
      const pending = fetch(`${server.origin}/held/${path}${query}`, { headers });
      await until("it is held", async () => (await server.send("GET /is-held")).body === "true");
      replace(join(site, path), text);
      await server.send("GET /resume");
      return await (await pending).text();
    }

    await settled;
    for (const name of Object.keys(SIZES)) {
      const { a, b } = versionsOf(name);

      await t.step(`${name}, when it is replaced once`, async () => {
        // Bun opens a large, unchanged file by itself, and so finds the new one.
        const expected = runtime === "bun" && name !== "small.bin" ? b : a;
        assert(await replaceInFlight(`quiet/${name}`, b, "") === expected);
        assert(await replaceInFlight(`bare/${name}`, b, "?bare") === expected);
      });

      await t.step(`${name}, when a download resumes`, async () => {
        const etag = (await server.send(`HEAD /resumed/${name}`)).headers.get("etag");
        const headers = { "range": "bytes=7-", "if-range": etag };
        assert(await replaceInFlight(`resumed/${name}`, b, "", headers) === a.slice(7));
      });
    }
  });
}
