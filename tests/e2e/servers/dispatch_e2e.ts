import { assert, assertEquals } from "@std/assert";
import { fill, githubRoutes } from "../../support/github.ts";
import { RUNTIMES, serve, unlessOldest, until } from "../support/servers.ts";

/** Runtimes hand these over in different spellings, and all have to answer alike. */
const ALIKE = {
  "GET /a/../b": "200 /b",
  "GET /a/%2e%2e/b": "200 /b",
  "GET /a\\b": "200 /a/b",
  "GET /a{b}": "200 /a{b}",
  "GET /a#f": "200 /a",
  "GET /a?q#f": "200 /a",
  "GET http://other.test/p": "200 /p",
  "GET /x/..\\%61dmin/users": "403 guarded",
  "GET /x/../dir/sub/a{%2f}?q=a#f": "301 /dir/sub/a%7B%2f%7D/?q=a",
  "GET /%zz": "400 400 Bad Request: the path has a malformed escape, send UTF-8 and write % as %25",
};

const RAW_UTF8 = {
  "GET /café": "200 /café",
  "GET /x/../dir/sub/é{%2f}?q=é#f": "301 /dir/sub/%C3%A9%7B%2f%7D/?q=%C3%A9",
};

/** These reach the router differently, or never. The statuses are for Deno, Bun and workerd. */
const ODD = [
  ["OPTIONS *", {}, [204, 400, 400]],
  ["CONNECT h.test:1", {}, [404, 400, 500]],
  ["GET /a", { Host: "H.Test.:8080" }, [200, 200, 200]],
  ["GET /a", { Host: "h.test/b?" }, [200, 200, 200]],
  ["GET /a", { Host: "" }, [200, 200, 400]],
  ["GET /a HTTP/1.0", { Host: null }, [200, 200, 400]],
];

/** The status of HEAD, and the length of the body that GET has, if that is known. */
const HEADS = {
  "/text": [200, "5"],
  "/json": [201, "7"],
  "/own": [200, "5"],
  "/stated": [200, "3"],
  "/quiet": [200, null],
  "/busy": [200, null],
  "/missing": [404, "13"],
  "/%zz": [400, "79"],
  "/mounted/text": [200, "5"],
  "/mounted/quiet": [200, null],
};

for (const runtime of ["deno", "bun"]) {
  Deno.test(`${runtime}: HEAD gets no body and no false length, over HTTP/1 and HTTP/2`, async (t) => {
    await using server = await serve(runtime, "tests/e2e/apps/heads.ts", { http2: true });
    const clients = {
      "HTTP/1": server.send,
      "HTTP/2": server.sendHttp2,
      "HTTP/2 with a Host, as some proxies send": (line) =>
        server.sendHttp2(line, { host: "h.test" }),
    };
    for (const [protocol, send] of Object.entries(clients)) {
      const lacks = protocol === "HTTP/1" ? {} : { bun: "it has no HTTP/2" };
      await t.step(unlessOldest(runtime, lacks, protocol, async () => {
        for (const [path, expected] of Object.entries(HEADS)) {
          const { status, headers, body } = await send(`HEAD ${path}`);
          assertEquals([status, headers.get("content-length"), body], [...expected, ""], path);
        }
        await until("streams are cancelled", async () => (await send("GET /open")).body === "0");
      }));

      const differs = { bun: "it sends other lengths, and no type for a string" };
      await t.step(
        unlessOldest(runtime, differs, `${protocol}: the runtime's own headers`, async () => {
          assertEquals((await send("HEAD /bytes")).headers.get("content-length"), "100000");
          const none = await send("HEAD /none");
          assertEquals([none.status, none.headers.get("content-length"), none.body], [
            204,
            null,
            "",
          ]);
          const [get, head] = [await send("GET /text"), await send("HEAD /text")];
          assertEquals(get.body, "café");
          assertEquals(head.headers.get("content-type"), get.headers.get("content-type"));
        }),
      );
    }
    assert(!/error/i.test(server.output), server.output);
  });
}

RUNTIMES.forEach((runtime, column) => {
  Deno.test(`${runtime}: a URL in any spelling gets the canonical answer from "export default app"`, async () => {
    await using server = await serve(runtime, "tests/e2e/apps/paths.ts");
    for (const [line, summary] of Object.entries(ALIKE)) {
      assertEquals((await server.send(line)).summary, summary, line);
    }
    const statuses = [];
    for (const [line, headers] of ODD) statuses.push((await server.send(line, headers)).status);
    assertEquals(statuses, ODD.map((row) => row[2][column]));

    // workerd answers CONNECT itself, with that 500, and logs that the Worker has no connect().
    assert(!/error/i.test(server.output.replace(/.*connect.*/g, "")), server.output);
  });

  Deno.test(`${runtime}: a stray percent sign can stand for itself`, async () => {
    await using server = await serve(runtime, "tests/e2e/apps/stray_percent.ts");
    const answers = {
      "/50%": "200 50%",
      "/caf%E9%21": "200 caf%E9!",
      "/%%36%31dmin": "200 %61dmin",
      "/%/../%61dmin/%": "403 guarded",
      "/50%/": "301 /50%25",
    };
    for (const [path, summary] of Object.entries(answers)) {
      assertEquals((await server.send(`GET ${path}`)).summary, summary, path);
    }
  });

  const refuses = { deno: "it refuses such a URL itself" };
  Deno.test(unlessOldest(runtime, refuses, `${runtime}: a URL may have raw UTF-8`, async () => {
    await using server = await serve(runtime, "tests/e2e/apps/paths.ts");
    for (const [line, summary] of Object.entries(RAW_UTF8)) {
      assertEquals((await server.send(line)).summary, summary, line);
    }
  }));

  const hasNoType = { bun: "it sends no type for a string" };
  Deno.test(
    unlessOldest(
      runtime,
      hasNoType,
      `${runtime}: HEAD has the type and length of GET`,
      async () => {
        await using server = await serve(runtime, "tests/e2e/apps/paths.ts");
        for (const path of ["/hello", "/own"]) {
          const [get, head] = [await server.send(`GET ${path}`), await server.send(`HEAD ${path}`)];
          assertEquals([head.status, head.body, head.headers.get("content-type").toLowerCase()], [
            200,
            "",
            "text/plain;charset=utf-8",
          ]);
          assertEquals(
            head.headers.get("content-length"),
            runtime === "workerd" ? null : get.headers.get("content-length"),
          );
        }
        assert(!/error/i.test(server.output), server.output);
      },
    ),
  );

  Deno.test(`${runtime}: a real Host header picks the domain of "export default { fetch }"`, async () => {
    await using server = await serve(runtime, "tests/e2e/apps/hosts.ts");
    const hosts = {
      "API.Example.com.:8443": "200 api.example.com",
      "[::1]:80": "200 [::1]",
      "acme.example.com": "200 {tenant}.example.com",
      "d9999.test": "200 d9999.test",
      "d10000.test": "200 any",
      "h.test/b?": "400 400 Bad Request: the host is malformed",
    };
    for (const [Host, summary] of Object.entries(hosts)) {
      assertEquals((await server.send("GET /", { Host })).summary, summary, Host);
    }
    const absolute = await server.send("GET http://d1.test/", { Host: "d2.test" });
    assertEquals(absolute.summary, "200 d2.test");
    // workerd refuses a request with no Host before the Worker sees it.
    const none = await server.send("GET / HTTP/1.0", { Host: null });
    assertEquals(
      runtime === "workerd" ? none.status : none.summary,
      runtime === "workerd" ? 400 : "200 any",
    );
    assertEquals(
      (await server.send("GET /items/", { "X-Forwarded-Prefix": "/svc" })).summary,
      "301 /svc/items",
    );
  });

  Deno.test(`${runtime}: every one of GitHub's routes is served with its params`, async () => {
    await using server = await serve(runtime, "tests/e2e/apps/github.ts");
    const routes = githubRoutes();
    assertEquals(routes.length, 1015);
    for (const [i, { method, pattern }] of routes.entries()) {
      const { path, params } = fill(pattern, i);
      assertEquals(await (await fetch(server.origin + path, { method })).json(), [
        method,
        pattern,
        params,
      ]);
    }
  });

  Deno.test(`${runtime}: responses of every kind pass through middleware and hooks`, async (t) => {
    await using server = await serve(runtime, "tests/e2e/apps/lifecycle.ts");
    const marks = ({ headers }) =>
      ["x-before", "x-after", "x-direct"].map((name) => headers.get(name)).join("");

    await t.step("a response from fetch() takes headers", async () => {
      const response = await fetch(`${server.origin}/fetched`);
      assertEquals([marks(response), await response.json()], ["111", []]);
    });

    await t.step("an event arrives before the next one is made", async () => {
      const response = await fetch(`${server.origin}/sse`);
      const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
      assertEquals([marks(response), (await reader.read()).value], ["111", "data: first\n\n"]);
      await server.send("GET /release/sse");
      assertEquals([(await reader.read()).value, (await reader.read()).done], [
        "data: second\n\n",
        true,
      ]);
    });

    for (const path of ["/socket", "/mounted/socket"]) {
      await t.step(`a WebSocket is upgraded at ${path}`, async () => {
        const socket = new WebSocket(`ws://127.0.0.1:${server.port}${path}`);
        const closed = new Promise((done) => socket.onclose = done);
        socket.onopen = () => socket.send("hello");
        const { data } = await Promise.race([
          new Promise((done) => socket.onmessage = done),
          closed,
        ]);
        socket.close();
        await closed;
        assertEquals(data, "echo hello");
        assert(!/error/i.test(server.output), server.output);
      });
    }

    await t.step(
      "afterOutput holds no client up, finishes, and survives its own errors",
      async () => {
        assertEquals((await server.send("GET /hooked", { "X-Client": "me" })).summary, "200 sent");
        assertEquals((await server.send("GET /events")).body, "[]");
        await server.send("GET /release/hook");
        await until(
          "the hook finishes",
          async () => (await server.send("GET /events")).body === '["finished after 200 to me"]',
        );
      },
    );
  });
});
