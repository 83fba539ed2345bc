// @ts-nocheck: tests have no annotations
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { test } from "node:test";
import { Router } from "wayfork";
import { ask, say } from "../support/app.ts";

// A bad pattern, and the fix that its error gives.
const BAD = [
  ["users", 'write "/users"'],
  ["", 'write "/"'],
  ["/{id", 'add "}"'],
  ["/:id{[0-9]+", 'add "}"'],
  ["/id}", 'add "{"'],
  ["/:", "a name is empty"],
  ["/{}", "a name is empty"],
  ["/:1st", '"1st" is no name'],
  ["/{id:[0-9]+}", "is no name"],
  ["/:id|nope", 'unknown check "nope"'],
  ["/:id|constructor", 'unknown check "constructor"'],
  ["/:id|min", 'as "|min:1"'],
  ["/:id|max:x", 'as "|max:1"'],
  ["/:id|int:3", 'write "|int"'],
  ["/:id{(}", "not a valid regular expression"],
  ["/:id{a)|(b}", "not a valid regular expression"],
  ["/*a/*b", "one wildcard"],
  ["/{a}{b}", "put text between them"],
  ["/docs/:lang?/intro", "optional parameter comes last"],
  ["/assets*", 'write "/assets/*"'],
  ["/a*.png", 'write "/a{name}.png"'],
  ["/:path*", 'write "/*name"'],
  ["/:id(\\d+)", '"/:name{regex}"'],
  ["/*.png", "a wildcard fills its segment"],
  ["/*p?", "a wildcard fills its segment"],
  ["/:name.json", 'write "/{name}.json"'],
  ["/:from-:to", 'write "/{from}-{to}"'],
  ["/@:user", 'write "/@{user}"'],
  ["/user_:name", 'write "/user_{name}"'],
  ["/a-:b", 'write "/a-{b}"'],
  ["/a.:b", 'write "/a.{b}"'],
  ["/search?q=1", '"%3F"'],
  ["/100%", 'write "%25"'],
  ["/a\\b", 'write "%5C"'],
  ["/a/../b", "dot segment"],
  ["/a/%2e", "dot segment"],
];

for (const [pattern, fix] of BAD) {
  test(`"${pattern}" is refused with its fix`, () => {
    const add = () => new Router().get(pattern, say(""));
    assertStringIncludes(assertThrows(add, SyntaxError, fix).message, `add route "${pattern}": `);
  });
}

const TWINS = [
  ["/a", "/%61"],
  ["/u/:id", "/u/:name"],
  ["/u/*a", "/u/*"],
  ["/u x:1", "/u x:2"],
  ["/u/:id?", "/u"],
  ["/u/:id?", "/u/:name"],
  ["/:a|min:1|max:2", "/:b|max:2|min:1"],
];

for (const [first, second] of TWINS) {
  test(`"${second}" after "${first}" is refused, and both are named`, () => {
    const app = new Router().get(first, say(""));
    const { message } = assertThrows(() => app.get(second, say("")), Error, "same shape");
    assertStringIncludes(message, `"${second}"`);
    assertStringIncludes(message, `as GET ${first.split(" ")[0]}`);
  });
}

test("checks, braces, methods and hosts each make a different shape", () => {
  const app = new Router();
  for (const pattern of ["/:a", "/{a}", "/:a|int", "/:a{x}", "/\\:"]) app.get(pattern, say(""));
  app.post("/:a", say("")).all("/:a", say("")).domain("a.test").get("/:a", say(""));
  assertEquals(app.routes.length, 8);
});

test("a wildcard route whose last handler takes next is refused", () => {
  const auth = (_c, next) => next();
  assertThrows(() => new Router().all("/admin/*", auth), TypeError, "use()");
  assertEquals(new Router().get("/admin/*", auth, say("")).get("/a", auth).routes.length, 2);
});

test("a failed registration leaves the router unchanged", async () => {
  const app = new Router().post("/a", say("first"));
  assertThrows(() => app.on(["GET", "POST"], "/a/:b?", say("second")), Error, "same shape");
  assertThrows(() => app.use("/a", say("guard"), null), TypeError, "must be a function");
  assertThrows(() => app.group("/a", 7), TypeError, "must be a function");
  assertThrows(() => app.get("/a"), TypeError, "must be a function");
  assertThrows(() => app.get(7, say("")), TypeError, "a pattern is a string");
  assertThrows(() => app.on("GET POST", "/b", say("")), TypeError, "is no method");
  assertThrows(() => app.on([], "/b", say("")), TypeError, "give a method");
  assertEquals(app.routes.length, 1);
  assertEquals([await ask(app, "GET /a/1"), await ask(app, "POST /a")], [
    "404 404 Not Found",
    "200 first",
  ]);
  assertEquals(await ask(app.get("/a/:b", say("third")), "GET /a/1"), "200 third");
});
