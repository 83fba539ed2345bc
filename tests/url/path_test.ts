// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router } from "wayfork";
import { ask, note, say, send } from "../support/app.ts";

const PATHS = {
  "/a/../b": "/b",
  "/a/%2e%2E/b": "/b",
  "/a/.%2e/b": "/b",
  "/a/./b/.": "/a/b/",
  "/a/b/..": "/a/",
  "/../../a": "/a",
  "/a//../b": "/a/b",
  "/a/.../.b": "/a/.../.b",
  "/a\\b\\..\\c": "/a/c",
  "/a?x=/../b": "/a",
  "/a#f?g": "/a",
  "/%61dmin": "/admin",
  "/caf%C3%A9": "/café",
  "/a+b%20c": "/a+b c",
  "/a%2fb%25c": "/a%2Fb%25c",
  "/%2561": "/%2561",
  "/%252e%252e/a": "/%252e%252e/a",
  "/a%3Fb%23c%5Cd": "/a?b#c\\d",
  "//a//b": "//a//b",
  "/%zz/../a": "/a",
  "/a?%zz": "/a",
  "https://h.test": "/",
  "http://h.test?x=/a": "/",
  "http://h.test\\a": "/a",
  "http://h/a": "/a",
  "ws://h/a/b": "/a/b",
};

for (const [target, path] of Object.entries(PATHS)) {
  test(`the canonical path of ${target} is ${path}`, async () => {
    const app = new Router().get("*", (c) => c.text(c.req.path));
    assertEquals(await ask(app, `GET ${target}`), `200 ${path}`);
  });
}

// What is sent, then its value in a capture and in a wildcard.
for (
  const [sent, capture, wildcard] of [["%2525", "%25", "%25"], ["a+b", "a+b", "a+b"], [
    "a%2fb",
    "a/b",
    "a%2Fb",
  ], ["%252F", "%2F", "%2F"]]
) {
  test(`${sent} is decoded exactly once in a param`, async () => {
    const app = new Router().get("/:one/*all", (c) => c.json(c.req.param()));
    const { body } = await send(app, `GET /${sent}/${sent}`);
    assertEquals(JSON.parse(body), { one: capture, all: wildcard });
  });
}

test("a malformed escape gets 400 and a long URL 414, before any user code", async () => {
  const log = [];
  const app = new Router().use(note(log, "middleware")).get("*", say("ok"));
  app.hook("*", "beforeOutput", () => void log.push("hook"));
  for (
    const target of [
      "/%",
      "/%2",
      "/%zz",
      "/%FF",
      "/%C3",
      "/%C0%AF",
      "/%ED%A0%80",
      "http://h.test*",
      "h.test:1",
    ]
  ) {
    const cause = target.includes("%")
      ? "the path has a malformed escape, send UTF-8 and write % as %25"
      : "the URL has no path";
    assertEquals(await ask(app, `GET ${target}`), `400 400 Bad Request: ${cause}`, target);
  }
  assertEquals(await ask(app, "HEAD /%"), "400");
  const longest = "http://h.test/".padEnd(16_384, "a");
  assertEquals(await ask(app, `GET ${longest}a`), "414 414 URI Too Long");
  assertEquals(log, []);
  assertEquals(await ask(app, `GET ${longest}`), "200 ok");
  assertEquals((await send(new Router({ maxUrlLength: 20 }), "GET /a?123456")).status, 414);
});

// What is sent under strayPercent: "literal", its c.req.path, and its param.
const STRAYS = [
  ["50%", "50%25", "50%"],
  ["caf%E9", "caf%25E9", "caf%E9"],
  ["caf%e9%20%C3%A9", "caf%25e9 é", "caf%e9 é"],
  ["%%36%31dmin", "%2561dmin", "%61dmin"],
  ["%zz%2541%2F", "%25zz%2541%2F", "%zz%41/"],
  ["%C0%AF%ED%A0%80", "%25C0%25AF%25ED%25A0%2580", "%C0%AF%ED%A0%80"],
  ["%E2%82", "%25E2%2582", "%E2%82"],
  ["%%32e%%32e", "%252e%252e", "%2e%2e"],
];
for (const [sent, path, param] of STRAYS) {
  test(`a literal /${sent} gives the param ${param}, also after a redirect and in a mount`, async () => {
    const tags = (c) => c.json([c.req.path, c.req.param("tag")]);
    const app = new Router({ strayPercent: "literal" }).get("/:tag", tags);
    app.mount("/m/m", new Router().get("/:tag", tags).fetch);
    const { headers } = await send(app, `GET /${sent}/`);
    for (const target of [`/${sent}`, `/${sent}`, `/m/m/${sent}`, headers.get("location")]) {
      assertEquals(
        JSON.parse((await send(app, `GET ${target}`)).body),
        [`/${path}`, param],
        target,
      );
    }
    assertEquals((await send(new Router().get("/:tag", tags), `GET /${sent}`)).status, 400);
  });
}
