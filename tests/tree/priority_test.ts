// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { test } from "node:test";
import { RouteTree } from "wayfork";

function winner(patterns, path, options = {}) {
  const tree = new RouteTree({ checks: { any: () => true }, ...options });
  for (const pattern of patterns) tree.add("GET", pattern, pattern);
  return tree.find("GET", path)?.value;
}

// A path, and patterns that all match it, best first.
const RANKINGS = [
  ["/a.b", ["/a.b", "/a.{x}", "/{x}.{y}", "/:x|any", "/:x", "/*x|any", "/*x"]],
  ["/s/x/show", ["/s/*p/show", "/s/*p/:a", "/s/*p"]],
  ["/s/x/y/z", ["/s/*p/:a/:b", "/s/*p/z"]],
  ["/john", ["/:name", "/*any"]],
  ["/user/name", ["/user/name", "/user/:action"]],
  ["/john/info", ["/:name/info", "/:name/{action}", "/:name/:action", "/:name/*action"]],
  ["/src/path/del", ["/src/path/del", "/src/path/:action"]],
  ["/a.txt", ["/{doc}.{ext}", "/{doc}"]],
  ["/a/b", ["/a/*x", "/:x/b"]],
  ["/1/b", ["/:x|any/b", "/:x|int/:y"]],
  ["/1/b", ["/:x/b", "/{x}/:y"]],
  ["/a-b.c/d", ["/{x}.{y}/d", "/{x}-{y}/:z"]],
  ["/1.x", ["/{a|int}.x", "/{a}.x"]],
  ["/", ["/", "/*any"]],
  ["/docs/", ["/docs/", "/docs/*page"]],
];

for (const [path, ranking] of RANKINGS) {
  test(`for ${path}, ${ranking.join(" > ")} in any order of registration`, () => {
    for (const precedence of ["exact", "depth"]) {
      ranking.forEach((best, i) => {
        const rest = ranking.slice(i);
        // Under "depth" a wildcard that matches nothing may win, but none of these does so.
        assertEquals(winner(rest, path, { precedence }), best);
        assertEquals(winner(rest.reverse(), path, { precedence }), best);
      });
    }
  });
}

test("of two checks that both pass, the first registered wins", () => {
  assertEquals(winner(["/:a|int", "/:a|any"], "/1"), "/:a|int");
  assertEquals(winner(["/:a|any", "/:a|int"], "/1"), "/:a|any");
});

test("a failed check or a dead end backtracks to the next route", () => {
  assertEquals(winner(["/:a|int/x", "/:a/x"], "/one/x"), "/:a/x");
  assertEquals(winner(["/a/b/c", "/a/:b/d", "/:a/b/e", "/*all"], "/a/b/e"), "/:a/b/e");
  assertEquals(winner(["/a/b/c", "/a/:b/d", "/:a/b/e", "/*all"], "/a/b/f"), "/*all");
});

test("the precedence decides between a route that ends and an empty wildcard", () => {
  const patterns = ["/src/path", "/src/path/*any"];
  assertEquals(winner(patterns, "/src/path"), "/src/path");
  assertEquals(winner(patterns, "/src/path/a"), "/src/path/*any");
  assertEquals(winner(patterns, "/src/path", { precedence: "depth" }), "/src/path/*any");
});

test("GoFrame's five example routes each get their path", () => {
  const field = "/user/list/{field}.html";
  const patterns = ["/:name", "/:name/update", "/:name/:action", "/:name/*any", field];
  assertEquals(winner(patterns, "/user/list/2.html"), field);
  assertEquals(winner(patterns, "/user/update"), "/:name/update");
  assertEquals(winner(patterns, "/user/info"), "/:name/:action");
  assertEquals(winner(patterns, "/user"), "/:name");
  assertEquals(winner(patterns, "/user", { precedence: "depth" }), "/:name/*any");
});

test("the method breaks a tie before braces do, and never beats a more specific pattern", () => {
  const tree = new RouteTree();
  for (const line of ["ALL /{a}", "GET /:a", "HEAD /:a", "ALL /x", "HEAD /*a", "GET /a/b"]) {
    tree.add(...line.split(" "), line);
  }
  const found = ["GET /1", "HEAD /1", "PUT /1", "HEAD /x", "HEAD /a/b"]
    .map((line) => tree.find(...line.split(" ")).value);
  assertEquals(found, ["GET /:a", "HEAD /:a", "ALL /{a}", "ALL /x", "GET /a/b"]);
});

test('under "depth", more leading literals win, then the deeper pattern, then the ranking', () => {
  const ranking = ["/x/:b", "/:a/*m/edit", "/:a/*m/:c", "/:a/edit", "/:a/:b", "/*all"];
  ranking.forEach((best, i) => {
    assertEquals(winner(ranking.slice(i).reverse(), "/x/edit", { precedence: "depth" }), best);
  });
  assertEquals(winner(["/:a/*m/edit", "/:a/:b"], "/x/edit"), "/:a/:b");
});
