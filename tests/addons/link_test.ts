// @ts-nocheck: tests have no annotations
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { test } from "node:test";
import { link, Router } from "wayfork";
import * as model from "../support/model.ts";
import { Random, SLOW } from "../support/random.ts";

const LINKS = [
  [["/"], "/"],
  [["/users/:id|int", { id: 7, unused: 1 }], "/users/7"],
  [["/café/a%3Fb/{id}:cancel/", { id: "a/b?c#d%" }], "/caf%C3%A9/a%3Fb/a%2Fb%3Fc%23d%25:cancel/"],
  [["/{name}.{ext}", { name: "a.tar", ext: "gz" }], "/a.tar.gz"],
  [["/list/:page?/:size? page:1", {}], "/list"],
  [["/list/:page?/:size?", { page: 0 }], "/list/0"],
  [["/src/*path/raw", { path: "a b/c" }], "/src/a%20b/c/raw"],
  [["/src/*", { "*": "" }], "/src"],
  [["/:n|even:2", { n: 3n }], "/3"],
  [
    ["/s", {}, { q: "a b&c", tag: ["x", 1], none: undefined, all: true }],
    "/s?q=a+b%26c&tag=x&tag=1&all=true",
  ],
  [["/s", {}, new URLSearchParams("a=1")], "/s?a=1"],
];
for (const [args, path] of LINKS) {
  test(`link() makes ${path} of ${args[0]}`, () => assertEquals(link(...args), path));
}

const REFUSED = [
  ["/:id", {}, '"id" is missing'],
  ["/a page:1", { page: 2 }, '"page" is not in the path'],
  ["/:toString", {}, '"toString" is missing'],
  ["/:a?/:b?", { b: 1 }, '"a" is missing'],
  ["/:id|int", { id: 1.5 }, '"id" fails its check'],
  ["/:id{[a-z]+}", { id: "A" }, '"id" fails its check'],
  ["/:id", { id: NaN }, '"id" must be'],
  ["/:id", { id: {} }, '"id" must be'],
  ["/:id", { id: "\ud800" }, '"id" must be'],
  ["/a/:x/:id", { x: 1, id: "" }, '"id" would not come back'],
  ["/{name}.{ext}", { name: "a", ext: "tar.gz" }, '"name" would not come back'],
  ["/a/:id", { id: ".." }, '"id" makes a "." or ".." segment'],
  ["/a/.{id}", { id: "." }, '"id" makes a "." or ".." segment'],
  ["/a/*path", { path: "b/../../c" }, '"path" makes a "." or ".." segment'],
  ["/*path", { path: "/other.test" }, '"path" starts the link with "//"'],
];
for (const [pattern, params, message] of REFUSED) {
  test(`link() refuses ${JSON.stringify(params)} for ${pattern}`, () => {
    assertThrows(
      () => link(pattern, params),
      TypeError,
      `Cannot link to "${pattern}": the param ${message}`,
    );
  });
}

test("routing a link gives back its params", SLOW, async () => {
  const PIECES = [
    "a",
    "1",
    "1",
    "2",
    "-",
    ".",
    "/",
    "%",
    "%2F",
    "%2e",
    "\\",
    "?",
    "#",
    " ",
    "+",
    "é",
    "😀",
    "\n",
    ":",
    "@",
  ];
  const seen = { linked: 0, refused: 0 };
  for (let seed = 0; seed < 1500; seed++) {
    const random = new Random(seed);
    const segments = model.randomPattern(random);
    // link() cannot know an app's own checks.
    const pattern = model.textOf(segments).replace(/\|(short|odd)/g, "");
    const app = new Router().get(pattern, (c) => c.json([c.req.param(), c.req.query("q")]));
    const value = () =>
      random.list(random.chance(0.05) ? 0 : 1, 3, () => random.pick(PIECES)).join("");
    for (let i = 0; i < 3; i++) {
      const given = segments.filter(({ optional }) => !optional || random.chance(0.7)).flatMap((
        { captures = [] },
      ) => captures);
      const params = Object.fromEntries(
        given.map(({ name, check }) => [name, check === "int" ? `${random.below(99)}` : value()]),
      );
      const q = value();
      let path;
      try {
        path = link(pattern, params, { q });
      } catch (error) {
        assertMatch(
          error.message,
          /the param "p\d"|the pattern starts/,
          `seed ${seed}: ${error.message}`,
        );
        seen.refused++;
        continue;
      }
      // As a browser would follow it.
      const url = new URL(path, "http://h.test/some/page");
      assertEquals(
        [url.host, await (await app.request(url)).json()],
        ["h.test", [params, q]],
        `seed ${seed}: ${path}`,
      );
      seen.linked++;
    }
  }
  assert(seen.linked > 3000 && seen.refused > 200, JSON.stringify(seen));
});

test("a pattern with a host is sent to urlFor", () => {
  assertThrows(() => link("{t}.example.com/a", { t: "oak" }), SyntaxError, "use urlFor()");
});
