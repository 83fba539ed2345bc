import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { freePort, run, serve, start, tempDir, tool, until } from "../support/servers.ts";

const TOKEN = { Authorization: "Bearer acme-token" };
const WALK = [
  ["api", "GET /v1/tenants?limit=1", {}, '200 ["acme"]'],
  ["api", "GET /v1/tenants/acme", {}, '200 {"name":"Acme","notes":1}'],
  ["api", "GET /v1/tenants/nobody", {}, '404 {"error":"No such resource"}'],
  ["acme", "GET /", {}, "200 Welcome to Acme"],
  ["nobody", "GET /", {}, "404 No such tenant"],
  ["acme", "GET /%61dmin/notes/0", {}, "401 Send the tenant's token"],
  ["globex", "GET /admin/notes/0", TOKEN, "401 Send the tenant's token"],
  ["acme", "POST /admin/notes", TOKEN, "201 /admin/notes/1", '{"note":"Hello"}'],
  ["acme", "POST /admin/notes", TOKEN, '400 "note" must be text', "null"],
  ["acme", "GET /admin/notes/1", TOKEN, '200 {"note":"Hello"}'],
  ["acme", "GET /admin/search", TOKEN, "426 426 Upgrade Required"],
  ["acme", "PUT /admin/alias/old", TOKEN, '200 {"host":"old.acme.localhost"}'],
  ["old.acme", "GET /", {}, "200 Welcome to Acme"],
  ["acme", "PUT /admin/alias/new", TOKEN, '200 {"host":"new.acme.localhost"}'],
  ["new.acme", "GET /", {}, "200 Welcome to Acme"],
];

async function walk(server) {
  assertStringIncludes((await server.send("GET /", { Host: "localhost" })).body, "<h1>Notes</h1>");
  for (const [name, line, headers, summary, body] of WALK) {
    const response = await server.send(line, {
      Host: `${name}.localhost:${server.port}`,
      ...headers,
    }, body);
    assertEquals(response.summary, summary, `${name}: ${line}`);
  }
  await until("the hook has logged", () => server.output.includes("127.0.0.1 200 GET / (file)"));
}

for (
  const [runtime, entry] of [["deno", "examples/app.ts"], ["bun", "examples/app.ts"], [
    "wrangler",
    "wrangler.toml",
  ]]
) {
  Deno.test(`the example runs under ${runtime}`, async () => {
    await using server = await serve(runtime, entry);
    await walk(server);
  });
}

Deno.test("npm start serves the example, and prints its routes and URLs", async () => {
  const port = freePort();
  await using server = await start(["npm", "start"], port, { env: { PORT: `${port}` } });
  await walk(server);
  assertMatch(server.output, /api\.localhost +GET +3 +\/v1\/tenants\/:id +tenants\.getById +route/);
  assertStringIncludes(server.output, `http://acme.localhost:${port}/`);
});

Deno.test("the example passes wrangler deploy --dry-run", async () => {
  using out = tempDir();
  assertStringIncludes(
    await run(tool("wrangler"), ["deploy", "--dry-run", `--outdir=${out.path}`]),
    "env.ASSETS",
  );
});
