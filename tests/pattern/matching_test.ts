// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { test } from "node:test";
import { appOf, send } from "../support/app.ts";

const UUID = "123e4567-e89b-42d3-a456-426614174000";
const checks = {
  even: (value) => +value % 2 === 0,
  oneOf: (value, arg) => arg.split(",").includes(value),
};

// A pattern, the params of the paths that it matches, and paths that it does not match.
const CASES = [
  ["/user/list", { "/user/list": {} }, ["/user/List", "/user/lists", "/user"]],
  ["/my doc", { "/my%20doc": {} }, ["/my+doc"]],
  ["/my%20doc", { "/my%20doc": {}, "/my doc": {} }, ["/my%2520doc"]],
  ["/café", { "/caf%C3%A9": {}, "/café": {} }, ["/cafe"]],
  ["/caf%C3%A9", { "/caf%c3%a9": {}, "/café": {} }, []],
  ["/a%2fb", { "/a%2Fb": {}, "/a%2fb": {} }, ["/a/b"]],
  ["/user/:user", { "/user/john": { user: "john" }, "/user/you": { user: "you" } }, [
    "/user/john/profile",
    "/user/",
  ]],
  ["/:name/action", { "/john/action": { name: "john" }, "/smith/action": { name: "smith" } }, [
    "/john/name",
    "/smith/info",
    "/smith/info/age",
  ]],
  ["/:name/:action", {
    "/john/name": { name: "john", action: "name" },
    "/smith/info": { name: "smith", action: "info" },
  }, ["/smith/info/age", "/smith/action/del"]],
  ["/:_a-b1", { "/x": { "_a-b1": "x" } }, ["/"]],
  ["/a/:b?/:c?", { "/a": {}, "/a/1": { b: "1" }, "/a/1/2": { b: "1", c: "2" } }, ["/a/1/2/3"]],
  ["/:a?", { "/": {}, "/1": { a: "1" } }, ["/1/2"]],
  ["/src/*path", {
    "/src": { path: "" },
    "/src/": { path: "" },
    "/src/somefile.go": { path: "somefile.go" },
    "/src/subdir/somefile.go": { path: "subdir/somefile.go" },
  }, ["/user/", "/user/john", "/srcs"]],
  ["/src/*path/:action", {
    "/src/somefile.go": { path: "", action: "somefile.go" },
    "/src/somefile.go/del": { path: "somefile.go", action: "del" },
    "/src/subdir/file.go/del": { path: "subdir/file.go", action: "del" },
  }, ["/src/"]],
  ["/src/*path/show", {
    "/src/show": { path: "" },
    "/src/somefile.go/show": { path: "somefile.go" },
    "/src/subdir/file.go/show": { path: "subdir/file.go" },
  }, ["/src/", "/src/somefile.go", "/src/somefile.go/del"]],
  ["*", { "/": { "*": "" }, "/a//b/": { "*": "a//b/" } }, []],
  ["/order/list/{page}.php", {
    "/order/list/1.php": { page: "1" },
    "/order/list/666.php": { page: "666" },
  }, ["/order/list/2.php5", "/order/list/1", "/order/list", "/order/list/.php"]],
  ["/db-{table}/{id}", {
    "/db-user/1": { table: "user", id: "1" },
    "/db-order/100": { table: "order", id: "100" },
  }, ["/db/user/1", "/database-order/100"]],
  ["/{obj}-{act}/*param", {
    "/user-delete/10": { obj: "user", act: "delete", param: "10" },
    "/log-list": { obj: "log", act: "list", param: "" },
  }, ["/log/list/1", "/comment/delete/10"]],
  ["/{class}-{course}/:name/*act", {
    "/class3-math/john/score": { class: "class3", course: "math", name: "john", act: "score" },
  }, ["/class3/john/score"]],
  ["/db-{table}/{name}.{ext}", {
    "/db-t/a.tar.gz": { table: "t", name: "a.tar", ext: "gz" },
    "/db-t/a.b.": { table: "t", name: "a", ext: "b." },
  }, ["/db-t/a", "/db-t/a."]],
  ["/{a}2{b}", { "/x2y%2Fz": { a: "x", b: "y/z" } }, ["/x%2Fy"]],
  ["/{a}F", { "/xF": { a: "x" } }, ["/x%2F"]],
  ["/{id|int}-{slug}", { "/12-my-post": { id: "12", slug: "my-post" } }, ["/my-post"]],
  ["/{slug}-{id|uuid}", { [`/my-post-${UUID}`]: { slug: "my-post", id: UUID } }, ["/my-post-1"]],
  ["/:id|int", { "/7": { id: "7" }, "/-7": { id: "-7" }, "/%37": { id: "7" } }, [
    "/7a",
    "/1.5",
    "/1e3",
    "/9007199254740992",
    "/7%0A",
  ]],
  ["/{id|uuid}", { [`/${UUID}`]: { id: UUID } }, [`/${UUID}0`, "/7"]],
  ["/:n|min:1|max:9", { "/1": { n: "1" }, "/9": { n: "9" } }, ["/0", "/10", "/x", "/1.5"]],
  ["/:n|even", { "/4": { n: "4" } }, ["/3"]],
  ["/*p|oneOf:a,b", { "/a": { p: "a" } }, ["/a/b", "/"]],
  ["/:n|int?", { "/": {}, "/1": { n: "1" } }, ["/x"]],
  ["/:id{[0-9]+}", { "/12": { id: "12" } }, ["/12a", "/a12"]],
  ["/:id{a|b}", { "/a": { id: "a" } }, ["/ab"]],
  ["/:id{\\d{2}[}/ @]}/x", { "/12}/x": { id: "12}" }, "/12%2F/x": { id: "12/" } }, ["/12//x"]],
  ["/:p{.+}", { "/a%0Ab": { p: "a\nb" } }, ["/a/b"]],
  ["/v{major{\\d+}}", { "/v2": { major: "2" } }, ["/vx"]],
  ["/*p{.+\\.png}", { "/a/b.png": { p: "a/b.png" } }, ["/a/b.jpg", "/apng"]],
  ["/api/* version:v1", { "/api/x": { "*": "x", version: "v1" } }, []],
  [
    "/:page? page:1 base:/a",
    { "/": { page: "1", base: "/a" }, "/3": { page: "3", base: "/a" } },
    [],
  ],
  ["/\\:a/\\*/\\{b}/\\@", { "/:a/*/%7Bb%7D/@": {} }, ["/x/*/{b}/@"]],
  ["/jobs/{id}:cancel", { "/jobs/7:cancel": { id: "7" } }, ["/jobs/7"]],
  ["/v1/jobs:batchGet", { "/v1/jobs:batchGet": {} }, ["/v1/jobs7"]],
  ["/logo@2x.png", { "/logo@2x.png": {} }, ["/logo"]],
  ["/@{user}", { "/@ann": { user: "ann" } }, ["/ann", "/@"]],
  ["/:id/:id", { "/1/2": { id: "1" } }, []],
  ["/__proto__/:constructor", { "/__proto__/x": { constructor: "x" } }, [
    "/constructor/x",
    "/toString",
  ]],
  ["/:__proto__", { "/x": { ["__proto__"]: "x" } }, []],
];

for (const [pattern, hits, misses] of CASES) {
  test(`"${pattern}" matches its paths and no others`, async () => {
    const app = appOf([pattern], { checks, trailingSlash: "strict" });
    for (const [path, params] of Object.entries(hits)) {
      const { status, body } = await send(app, `GET ${path}`);
      assertEquals([status, status === 200 && JSON.parse(body).params], [200, params], path);
    }
    for (const path of misses) assertEquals((await send(app, `GET ${path}`)).status, 404, path);
  });
}

test("checks run a bounded number of times, however long the segment", async () => {
  let calls = 0;
  const app = appOf(["/{a}-{b}-{c}.x", "/{a|no}-{b|no}-{c}.y", "/{a}-{b}-{c|no}.z"], {
    checks: { no: () => ++calls < 0 },
  });
  const dashes = "-".repeat(15_000);
  assertEquals((await send(app, `GET /${dashes}`)).status, 404);
  const { params } = JSON.parse((await send(app, `GET /${dashes}.x`)).body);
  assertEquals([params.a.length, params.b, params.c], [14_996, "-", "-"]);
  for (const extension of ["y", "z"]) {
    calls = 0;
    assertEquals((await send(app, `GET /${dashes}.${extension}`)).status, 404);
    assertEquals(calls > 0 && calls <= 2 ** 14, true, `${calls} calls`);
  }
});

test("a wildcard's check runs no more often, however many segments there are", async () => {
  let calls = 0;
  const app = appOf(["/*p|no/:a/:b"], {
    checks: { no: () => ++calls < 0 },
    trailingSlash: "strict",
  });
  assertEquals([(await send(app, `GET ${"/a".repeat(8000)}`)).status, calls > 2], [404, false]);
});

test("a checked field between two others is found in a long slug", async () => {
  const slug = Array(50).fill("words").join("-");
  const { body } = await send(appOf(["/{topic}-{id|int}-{slug}"]), `GET /news-12-${slug}`);
  assertEquals(JSON.parse(body).params, { topic: "news", id: "12", slug });
});
