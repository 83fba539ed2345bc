// @ts-nocheck: tests have no annotations
import { zValidator } from "@hono/zod-validator";
import { assertEquals, assertStringIncludes } from "@std/assert";
import { test } from "node:test";
import { Router } from "wayfork";
import { unlessOldestBun } from "../support/app.ts";
import { z } from "zod";
import {
  fields,
  FORM,
  JSON_TYPE,
  latin1,
  MULTIPART,
  part,
  parts,
  post,
  utf16be,
  utf16le,
  utf8,
} from "../support/bodies.ts";

const DOCUMENT = '{"name":"Crème"}';
const SAME = {
  "JSON whose Content-Type came twice": [
    `${JSON_TYPE}; charset=utf-8, ${JSON_TYPE}; charset=utf-8`,
    DOCUMENT,
  ],
  "JSON in declared Latin-1": [`${JSON_TYPE}; Charset="ISO-8859-1"`, latin1(DOCUMENT)],
  "JSON with a UTF-8 mark that beats its charset": [
    `${JSON_TYPE};charset=latin1`,
    utf8(`\ufeff${DOCUMENT}`),
  ],
  "JSON with a UTF-16LE mark": [JSON_TYPE, utf16le(`\ufeff${DOCUMENT}`)],
  "JSON with a UTF-16BE mark": [`${JSON_TYPE}; charset=utf-16`, utf16be(`\ufeff${DOCUMENT}`)],
  "a form with Latin-1 escapes": [`${FORM}; charset=windows-1252`, "name=Cr%E8me"],
  "a form with raw UTF-8 and empty fields": [FORM, "&name=Crème&"],
  "a form with a UTF-8 mark": [FORM, utf8("\ufeffname=Cr%C3%A8me")],
  "a form in UTF-16": [FORM, utf16le("\ufeffname=Crème")],
  "a part with its own charset": [
    MULTIPART,
    latin1(parts(part('name="name"\r\nContent-Type: text/plain; charset=latin1', "Crème"))),
  ],
  "parts with the form's charset": [
    `${MULTIPART}; charset=latin1`,
    latin1(parts(part("name=name", "Crème"))),
  ],
  "parts after a preamble": [
    `multipart/form-data; boundary="B"`,
    `hello\r\n${parts(part('name="name"', "Crème"))}`,
  ],
};
for (const [name, [type, body]] of Object.entries(SAME)) {
  test(`${name} reads as the clean form does`, async () => {
    assertEquals(await post(body, { "content-type": type }, fields), { name: "Crème" });
  });
}

const REFUSED = {
  "a form of too many fields": [
    FORM,
    "a&".repeat(100_001),
    "400 The form has more than 100000 fields",
  ],
  "undeclared Latin-1 JSON": [
    JSON_TYPE,
    latin1(DOCUMENT),
    "400 The request body is not valid utf-8",
  ],
  "undeclared Latin-1 escapes": [FORM, "name=Cr%E8me", "400 The request body is not valid utf-8"],
  "an undeclared Latin-1 part": [
    MULTIPART,
    latin1(parts(part("name=a", "è"))),
    "400 The request body is not valid",
  ],
  "ASCII with a high byte": [
    `${JSON_TYPE}; charset=us-ascii`,
    latin1(DOCUMENT),
    "400 The request body is not valid ascii",
  ],
  "an unknown charset": [
    `${JSON_TYPE}; charset=ebcdic`,
    latin1(DOCUMENT),
    `415 The request body's charset "ebcdic"`,
  ],
  "UTF-32": [
    JSON_TYPE,
    new Uint8Array([255, 254, 0, 0, 49, 0, 0, 0]),
    '415 The request body\'s charset "utf-32"',
  ],
  "a form without a boundary": ["multipart/form-data", "x", "Content-Type has no boundary"],
  "an empty JSON body": [JSON_TYPE, "", "400 The request body is empty"],
  "a part that is cut off": [MULTIPART, part("name=a", "1"), "400 Malformed form"],
};
for (const [name, [type, body, answer]] of Object.entries(REFUSED)) {
  test(`${name} is refused with its cause`, async () => {
    assertStringIncludes(await post(body, { "content-type": type }, fields), answer);
  });
}

test("escapes are decoded as bytes, so that a Shift_JIS character may end in a letter", async () => {
  const headers = { "content-type": `${FORM}; charset=shift_jis` };
  assertEquals(await post("a=%83e+%zz%2B&b", headers, fields), { a: "テ %zz+", b: "" });
});

test(
  "a multipart form keeps its files' bytes, names and types",
  unlessOldestBun("its FormData does not escape a quote"),
  async () => {
    const content = new Uint8Array([13, 10, 45, 45, 255, 0, 13]);
    const form = new FormData();
    form.append('é"', new File([content], 'a "b".bin', { type: "a/b" }));
    form.append("empty", "");
    const read = async (req) => {
      const { 'é"': file, empty } = await req.parseBody();
      return [file.name, file.type, [...new Uint8Array(await file.arrayBuffer())], empty];
    };
    assertEquals(await post(form, {}, read), ['a "b".bin', "a/b", [...content], ""]);

    const sent = parts(
      part("name=_charset_", "latin1"),
      part("name=a", "è"),
      part(`name=f; filename=x; filename*=utf-8''%C3%A9+`, ""),
    );
    const declared = async (req) => [(await req.parseBody()).a, (await req.parseBody()).f.name];
    assertEquals(await post(latin1(sent), { "content-type": MULTIPART }, declared), ["è", "é+"]);
  },
);

test("Hono's form validator reads the declared charset too", async () => {
  const app = new Router().post(
    "/",
    zValidator("form", z.object({ a: z.string() })),
    (c) => c.json(c.req.valid("form")),
  );
  const init = {
    method: "POST",
    body: "a=%E8",
    headers: { "content-type": `${FORM}; charset=latin1` },
  };
  assertEquals(await (await app.request("/", init)).json(), { a: "è" });
});

test("a compressed body is a 415 as text, raw as bytes, and text once it is replaced", async () => {
  const gzip = () => new Blob(["[1]"]).stream().pipeThrough(new CompressionStream("gzip"));
  const headers = { "content-type": FORM, "content-encoding": "gzip" };
  for (const reader of ["text", "json", "formData"]) {
    assertStringIncludes(
      await post(gzip(), headers, (req) => req[reader]()),
      "415 The request body has a Content-Encoding",
    );
  }
  assertEquals(await post(gzip(), headers, async (req) => (await req.bytes())[0]), 0x1f);
  const inflated = (req) => {
    const body = req.raw.body.pipeThrough(new DecompressionStream("gzip"));
    req.raw = new Request(req.url, { method: "POST", headers, body, duplex: "half" });
    return req.json();
  };
  assertEquals(await post(gzip(), headers, inflated), [1]);
});

test("maxBodySize refuses by Content-Length before reading, and else by counting", async () => {
  const [options, refusal] = [{ maxBodySize: 4 }, "413 The request body is larger than 4 bytes"];
  const endless = () => new ReadableStream({ pull: (controller) => controller.enqueue(utf8("1")) });
  for (const reader of ["text", "json", "arrayBuffer", "bytes", "blob", "formData"]) {
    assertEquals(await post(endless(), {}, (req) => req[reader](), options), refusal);
  }
  const unread = (req) => req.text().catch(({ status }) => [status, req.raw.bodyUsed]);
  assertEquals(await post("12345", { "content-length": "5" }, unread, options), [413, false]);
  assertEquals(
    await post("12345", { "content-length": "1" }, (req) => req.text(), options),
    refusal,
  );
  assertEquals(await post("1234", {}, (req) => req.text(), options), "1234");
  assertEquals(await post("12345", {}, (req) => req.raw.text(), options), "12345");
  assertStringIncludes(
    await post("", { "content-length": `${2 ** 27 + 1}` }, (req) => req.text()),
    "413",
  );
});

test("parseBody({ dot: true }) takes 32 levels and 10,000 objects, and no more", async () => {
  const count = async (req) => Object.keys(await req.parseBody({ dot: true })).length;
  const send = (body) => post(body, { "content-type": FORM }, count);
  const wide = (length) => Array.from({ length }, (_, i) => `a${i}.b=1`).join("&");
  assertEquals([await send(`${"a.".repeat(31)}a=1`), await send(wide(10_000))], [1, 10_000]);
  assertStringIncludes(
    await send(`${"a.".repeat(32)}a=1`),
    "400 A field of the form is nested more than 32",
  );
  assertStringIncludes(await send(wide(10_001)), "400 The form has more than 10000");
});

test("content that only starts like the boundary stays, and so does each spelling of a name", async () => {
  const content = "x\r\n--B--more\r\n--BB\r\ny";
  const names = {
    "filename*=UTF-8''O'Neil.txt": "O'Neil.txt",
    "filename*=UTF-8''a&b=c": "a&b=c",
    "filename=my file.txt": "my file.txt",
    'filename="a\\";b.txt"': 'a";b.txt',
  };
  const read = async (req) => {
    const { f } = await req.parseBody();
    return [f.name, f.type, await f.text()];
  };
  for (const [parameter, name] of Object.entries(names)) {
    const body = parts(part(`name=f; ${parameter}`, content));
    assertEquals(await post(body, { "content-type": MULTIPART }, read), [
      name,
      "application/octet-stream",
      content,
    ]);
  }
});

test("a file may have an empty name", unlessOldestBun("such a File has no name"), async () => {
  const body = parts(part("name=f; filename*=UTF-8''", "x"));
  const read = async (req) => (await req.parseBody()).f.name;
  assertEquals(await post(body, { "content-type": MULTIPART }, read), "");
});

test("a replaced body is read rightly, whether it was encoded anew or only passed on", async () => {
  const headers = { "content-type": `${JSON_TYPE}; charset=latin1` };
  for (const reader of ["text", "bytes"]) {
    const replaced = async (req) => {
      req.raw = new Request(req.url, { method: "POST", headers, body: await req[reader]() });
      return req.json();
    };
    assertEquals(await post(latin1(DOCUMENT), headers, replaced), { name: "Crème" });
  }
});

test("a body that breaks off is a 400, but the app's own mistakes and errors stay its own", async () => {
  const failing = (error) => new ReadableStream({ pull: (controller) => controller.error(error) });
  const failure = (req) => req.text().catch((error) => error.status ?? error.name);
  for (const headers of [{}, { "content-length": "1" }]) {
    assertEquals(await post(failing(new Error("reset")), headers, failure), 400);
    const used = async (req) => (await req.raw.text(), failure(req));
    const locked = (req) => (req.raw.body.getReader(), failure(req));
    assertEquals(await post("1", headers, used), "TypeError");
    assertEquals(await post("1", headers, locked), "TypeError");
  }
  const replaced = (req) => {
    const body = failing(new RangeError("too much"));
    req.raw = new Request(req.url, { method: "POST", body, duplex: "half" });
    return failure(req);
  };
  assertEquals(await post("1", {}, replaced), "RangeError");
  assertEquals(await post("1", { "content-length": "9" }, (req) => req.text()), "1");
});

test("formData() names the types that are forms", async () => {
  assertStringIncludes(
    await post("{}", { "content-type": JSON_TYPE }, (req) => req.formData()),
    "400 Malformed form in request body: send multipart/form-data or",
  );
});

test("malformed JSON has its position if the runtime gives one, and is never quoted", async () => {
  const send = (body) => post(body, { "content-type": JSON_TYPE }, fields);
  const where = globalThis.Bun ? "" : " at position 12";
  assertEquals(await send('{"secret":1,}'), `400 Malformed JSON in request body${where}`);
  assertEquals(await send("JSON at position 5"), "400 Malformed JSON in request body");
});

test("a chunked body is refused at the limit, whatever Content-Length it claims", async () => {
  let pulled = 0;
  const body = new ReadableStream({
    pull: (stream) => ++pulled > 1000 ? stream.close() : stream.enqueue(new Uint8Array(100)),
  });
  const headers = { "content-length": "5", "transfer-encoding": "chunked" };
  const app = new Router({ maxBodySize: 500 }).post("/", async (c) => c.text(await c.req.text()));
  const { status } = await app.request("/", { method: "POST", body, headers, duplex: "half" });
  assertEquals([status, pulled < 20], [413, true]);
});
