// @ts-nocheck: tests have no annotations
import { assert, assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { RouteTree } from "wayfork";
import { fill, githubRoutes } from "../support/github.ts";

test("a tree gives the value, the params and the pattern", () => {
  const tree = new RouteTree();
  tree.add("GET", "/users/:id", "user");
  assertEquals(tree.find("GET", "/users/7"), {
    value: "user",
    params: { id: "7" },
    pattern: "/users/:id",
  });
  assertEquals(tree.redirectHint("GET", "/users/7/"), "/users/7");
  assertEquals(tree.redirectHint("GET", "/users/7"), undefined);
  assertEquals(tree.redirectHint("POST", "/users/7/"), undefined);
});

test("names are kept at the leaf", () => {
  const tree = new RouteTree();
  tree.add("GET", "/:id/a", 0);
  tree.add("GET", "/:name/b", undefined);
  assertEquals([tree.find("GET", "/1/a").params, tree.find("GET", "/1/b").params], [{ id: "1" }, {
    name: "1",
  }]);
});

test("a tree matches the path as given", () => {
  const tree = new RouteTree();
  tree.add("GET", "/a", 1);
  tree.add("POST", "/*all", 1);
  for (const path of ["/%61", "/b/../a", "/a?x", "a", ""]) {
    assertEquals(tree.find("GET", path), undefined);
  }
  for (const path of ["a", ""]) assertEquals(tree.find("POST", path), undefined);
});

test("names from Object.prototype are ordinary as method, path and param", () => {
  const tree = new RouteTree();
  assertEquals(tree.find("constructor", "/constructor"), undefined);
  tree.add("__proto__", "/:__proto__/:toString", 1);
  assertEquals(Object.entries(tree.find("__proto__", "/a/b").params), [["__proto__", "a"], [
    "toString",
    "b",
  ]]);
  assertEquals(tree.find("GET", "__proto__"), undefined);
});

test("a result is the caller's to change", () => {
  const tree = new RouteTree();
  tree.add("GET", "/a v:1", 1);
  tree.find("GET", "/a").params.v = "2";
  assertEquals(tree.find("GET", "/a").params, { v: "1" });
});

test("a check may use the tree that is calling it", () => {
  const tree = new RouteTree({
    checks: { known: (name) => !!tree.find("GET", `/users/${name}/x`) },
  });
  tree.add("GET", "/users/:name|int/x", "user");
  tree.add("GET", "/:first/:second|known", "known");
  tree.add("GET", "/:first/:second", "other");
  assertEquals(tree.find("GET", "/a/7").params, { first: "a", second: "7" });
  assertEquals(tree.find("GET", "/a/bcd").params, { first: "a", second: "bcd" });
});

test("an unknown option of a tree throws", () => {
  assertThrows(() => new RouteTree({ fixPath: true }), TypeError, 'unknown option "fixPath"');
});

test("every one of GitHub's routes is found with its params", () => {
  const routes = githubRoutes();
  assert(routes.length > 1000);
  const tree = new RouteTree();
  routes.forEach(({ method, pattern }, i) => tree.add(method, pattern, i));
  routes.forEach(({ method, pattern }, i) => {
    const { path, params } = fill(pattern, i);
    assertEquals(tree.find(method, path), { value: i, params, pattern });
  });
});
