// `npm test -- docs`: builds the app of validation.md, and serves it on each runtime.
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { examplesIn, filesShownIn, projectWith, TSC } from "../support/manual.ts";
import { run, RUNTIMES, serve, tool } from "../support/servers.ts";

const PAGE = Deno.readTextFileSync("docs/validation.md");
const FIRST_FILES = filesShownIn(PAGE.split("## Require a user")[0]);
const FILES = filesShownIn(PAGE);
const HEADERS = { Authorization: "Bearer ada-token", "Content-Type": "application/json" };

Deno.test("the first version of the validated API type-checks", async () => {
  using project = projectWith(FIRST_FILES);
  await run(tool("tsc"), [...TSC, ...Object.keys(FIRST_FILES)], project.path);
});

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: the first version validates a note, and describes it`, async () => {
    using project = projectWith(FIRST_FILES);
    const cwd = project.path;
    await using server = await serve(runtime, join(cwd, "app.ts"), { cwd });
    const post = async (body) => (await server.send("POST /notes", HEADERS, body)).summary;

    assertEquals(await post('{"text":"Hello"}'), '201 {"text":"Hello"}');
    assertMatch(await post('{"text":""}'), /^400 {.*must not be empty/);
    const { paths } = JSON.parse((await server.send("GET /openapi.json")).body);
    assertEquals(paths["/notes"].post.responses[201].description, "The new note");
    assertStringIncludes((await server.send("GET /docs")).body, "swagger-ui");
  });
}

Deno.test("the finished API type-checks, and a misuse of its client does not", async () => {
  using project = projectWith({
    ...FILES,
    "misuse.ts": `${FILES["client.ts"]}
      // @ts-expect-error: the text is no number
      client.notes.$post({ json: { text: 1 } });
      // @ts-expect-error: nor is the author
      note.author satisfies number;`,
  });
  assertStringIncludes(PAGE, `npx tsc ${TSC.join(" ")} *.ts`);
  await run(tool("tsc"), [...TSC, ...Object.keys(FILES), "misuse.ts"], project.path);
});

Deno.test("the compiler reports the notes' routes without their guard", async () => {
  using project = projectWith({
    ...FILES,
    "notes.ts": FILES["notes.ts"].replace(".use(requireUser)", ""),
  });
  const report = await run(tool("tsc"), [...TSC, "notes.ts"], project.path).catch(String);
  assertStringIncludes(report, "Property 'user' does not exist");
});

for (const runtime of RUNTIMES) {
  Deno.test(`${runtime}: the finished API serves its client, and errors in one format`, async () => {
    using project = projectWith(FILES);
    const cwd = project.path;
    await using server = await serve(runtime, join(cwd, "app.ts"), { cwd });
    const answer = async (line, body) => (await server.send(line, HEADERS, body)).summary;

    const client = FILES["client.ts"].replace("http://localhost:8000", server.origin);
    Deno.writeTextFileSync(join(cwd, "client.ts"), client);
    for (const [command, ...args] of [[tool("bun")], [Deno.execPath(), "run", "--allow-net"]]) {
      assertEquals(await run(command, [...args, "client.ts"], cwd), "Ada wrote Hello\n");
    }
    assertEquals((await server.send("GET /notes/0")).summary, '401 {"error":"Send a valid token"}');
    assertEquals(await answer("POST /notes", '{"text":"Bye"}'), "201 /notes/2");
    assertEquals(await answer("GET /notes/2"), '200 {"author":"Ada","text":"Bye"}');

    for (
      const [line, body, expected] of [
        ["POST /notes", '{"text":""}', /^400 {"error":"text: must not be empty"}$/],
        ["POST /notes", "[]", /^400 {"error":"body: Invalid input: expected object/],
        ["POST /notes", "{", /^400 {"error":"Malformed JSON in request body/],
        ["POST /notes", JSON.stringify({ text: "x".repeat(10_000) }), /^413 {"error":".*10000/],
        ["GET /notes/9", "", /^404 {"error":"No such note"}$/],
        ["GET /notes/abc", "", /^404 {"error":"Not found"}$/],
        ["PUT /notes/0", "", /^405 {"error":"Wrong method"}$/],
      ]
    ) {
      assertMatch(await answer(line, body), expected);
    }

    const { paths } = JSON.parse((await server.send("GET /openapi.json")).body);
    assertEquals(Object.keys(paths), ["/notes", "/notes/{id}"]);
    assertEquals(Object.keys(paths["/notes"].post.responses).filter((s) => s < 400), ["201"]);
    assertStringIncludes((await server.send("GET /docs")).body, "swagger-ui");
  });
}

const THROWING_ROUTES = `
import { basicAuth } from "hono/basic-auth";
import { HTTPException as HonoException } from "hono/http-exception";
app.get("/basic", basicAuth({ username: "a", password: "b" }), (c) => c.text("In"));
app.get("/moved", () => {
  throw new HTTPException(302, { res: Response.redirect("http://h.test/new") });
});
app.get("/busy", (c) => {
  c.header("set-cookie", "a=1");
  throw new HonoException(429, { res: c.text("Slow down", 429, { "retry-after": "5" }) });
});
export default app;`;

const APPS_WITH_ON_ERROR = {
  "validation.md": 'import { HTTPException } from "wayfork";\nimport app from "./app.ts";',
  "dispatch.md": examplesIn("docs/dispatch.md").find((code) => code.includes("onError"))
    .replace(/^\(await .*/gm, ""),
};

for (const [page, code] of Object.entries(APPS_WITH_ON_ERROR)) {
  for (const runtime of RUNTIMES) {
    Deno.test(`${runtime}: the onError of ${page} keeps an exception's response`, async () => {
      using project = projectWith({ ...FILES, "throwing.ts": code + THROWING_ROUTES });
      const cwd = project.path;
      await using server = await serve(runtime, join(cwd, "throwing.ts"), { cwd });

      const basic = await server.send("GET /basic");
      assertEquals(basic.summary, '401 {"error":"Unauthorized"}');
      assertMatch(basic.headers.get("www-authenticate"), /^Basic realm=/);
      assertMatch(basic.headers.get("content-type"), /^application\/json/);
      assertEquals((await server.send("GET /moved")).summary, "302 http://h.test/new");
      const { summary, headers } = await server.send("GET /busy");
      assertEquals(
        [summary, headers.get("retry-after"), headers.getSetCookie()],
        ['429 {"error":"Slow down"}', "5", ["a=1"]],
      );
    });
  }
}
