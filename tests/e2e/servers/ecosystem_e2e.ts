import { assertEquals, assertStringIncludes } from "@std/assert";
import { join, resolve } from "node:path";
import { run, RUNTIMES, serve, tool, until } from "../support/servers.ts";

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: @hono/otel names a span by its route, and @hono/trpc-server answers`, async () => {
    await using server = await serve(runtime, "tests/e2e/apps/otel_trpc.ts");
    assertEquals((await server.send("GET /users/7")).summary, "200 user");
    assertEquals(JSON.parse((await server.send("GET /spans")).body), [[
      "GET /users/:id",
      "/users/:id",
    ]]);
    const json = { "Content-Type": "application/json" };
    assertEquals((await server.send("GET /api/rpc/get?input=2")).body, '{"result":{"data":4}}');
    assertEquals((await server.send("POST /api/rpc/set", json, "3")).body, '{"result":{"data":6}}');
  });
}

// prom-client needs Node's own modules, so it does not run in a plain Worker.
for (const runtime of ["deno", "bun"]) {
  Deno.test(`${runtime}: @hono/prometheus labels a request with its route`, async () => {
    await using server = await serve(runtime, "tests/e2e/apps/prometheus.ts");
    await server.send("GET /users/7");
    assertStringIncludes((await server.send("GET /metrics")).body, 'route="/users/:id"');
  });
}

// Bun has no Cache API, and workerd alone has no storage behind its own.
Deno.test("deno: hono/cache answers from the cache, and each origin gets its own CORS header", async () => {
  await using server = await serve("deno", "tests/e2e/apps/cache.ts");
  const answers = [];
  for (const name of ["a", "b", "c"]) {
    const { body, headers } = await server.send("GET /", { Origin: `https://${name}.test` });
    answers.push([body, headers.get("access-control-allow-origin")]);
  }
  assertEquals((await server.send("DELETE /")).body, "true");
  assertEquals(answers, [
    ["run 1", "https://a.test"],
    ["run 1", "https://b.test"],
    ["run 1", null],
  ]);
});

for (const app of ["plain", "viewed"]) {
  Deno.test(`workerd: Sentry reports an error under its route, given the ${app} router`, async () => {
    const flags = ["nodejs_compat"];
    await using server = await serve("workerd", "tests/e2e/apps/sentry.ts", { flags });
    const send = (line) => server.send(line, { "X-App": app });
    assertEquals((await send("GET /users/7")).summary, "200 user");
    assertEquals((await send("POST /users/7")).status, 500);
    const events = async () => JSON.parse((await send("GET /events")).body);
    await until("Sentry has sent the error", async () => (await events()).length > 0);
    assertEquals(await events(), [["POST /users/:id", "No database", "POST"]]);
  });
}

const CLIENT = `import createClient from "openapi-fetch";
import type { paths } from "./api.d.ts";

export async function call(baseUrl: string): Promise<[number | undefined, number | undefined]> {
  const client = createClient<paths>({ baseUrl });
  const pet = await client.GET("/shops/{shop}/pets/{id}", { params: { path: { shop: "a", id: 7 } } });
  const order = await client.POST("/shops/{shop}/orders", { params: { path: { shop: "a" } }, body: { count: 2 } });
  // @ts-expect-error: the document says that this is a number
  (() => client.GET("/shops/{shop}/pets/{id}", { params: { path: { shop: "a", id: "7" } } }));
  return [pet.data?.id, order.data?.count];
}
`;

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: the OpenAPI document gives a docs page, types and a client that works`, async () => {
    await using server = await serve(runtime, "tests/support/pet_store.ts");
    assertStringIncludes((await server.send("GET /docs")).body, "/openapi.json");

    // Inside the checkout, where the client finds its package.
    const folder = resolve(".cache", `openapi-${runtime}`);
    const [document, client] = [join(folder, "openapi.json"), join(folder, "client.ts")];
    Deno.mkdirSync(folder, { recursive: true });
    Deno.writeTextFileSync(document, await (await fetch(`${server.origin}/openapi.json`)).text());
    Deno.writeTextFileSync(client, CLIENT);
    await run("scripts/typescript5/node_modules/.bin/openapi-typescript", [
      document,
      "--output",
      join(folder, "api.d.ts"),
    ]);
    await run(tool("tsc"), [
      ..."--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext".split(" "),
      client,
    ]);
    assertEquals(await (await import(client)).call(server.origin), [7, 2]);
  });
}
