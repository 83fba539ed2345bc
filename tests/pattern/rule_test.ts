// @ts-nocheck: tests have no annotations
import { assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { Router } from "wayfork";
import { say } from "../support/app.ts";

const RULES = [
  ["/a", ["ALL /a"]],
  ["GET:/order/info/{id}@localhost", ["GET /order/info/{id} localhost"]],
  ["get, POST:/a@A.test,*.b.test", [
    "GET /a a.test",
    "POST /a a.test",
    "GET /a *.b.test",
    "POST /a *.b.test",
  ]],
  ["PUT:*", ["PUT /*"]],
  ["/a@b/c", ["ALL /a@b/c"]],
  ["/logo\\@2x.png", ["ALL /logo\\@2x.png"]],
  ["/:mail{.+@.+}", ["ALL /:mail{.+@.+}"]],
  ["/a v:1@[::1]", ["ALL /a [::1]"]],
  ["/jobs:run", ["ALL /jobs:run"]],
];

for (const [rule, lines] of RULES) {
  test(`the rule "${rule}" binds ${lines.join(" and ")}`, () => {
    const { routes } = new Router().bind(rule, say(""));
    assertEquals(routes.map((r) => `${r.method} ${r.pattern} ${r.host ?? ""}`.trim()), lines);
  });
}

const BAD = [
  ["/@admin", 'write "\\@" for a path or use domain()'],
  ["/{name}@{version}", 'write "\\@" for a path or use domain()'],
  ["/a@b@c", "domain()"],
  ["/a@", "domain()"],
  ["/a@b.test:80", "scheme, port or path"],
  ["/a@https://b.test", "scheme, port or path"],
  ["GET /a", 'write "GET:/a"'],
];

for (const [rule, fix] of BAD) {
  test(`the rule "${rule}" is refused`, () => {
    assertThrows(() => new Router().bind(rule, say("")), SyntaxError, fix);
  });
}
