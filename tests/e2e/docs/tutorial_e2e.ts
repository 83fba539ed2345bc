// `npm test -- docs`: follows getting-started.md step by step, with no package but Wayfork.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { blocksIn, filesShownIn, projectWith, sectionsOf, TSC } from "../support/manual.ts";
import { copyBuild, createProject, PACKAGE } from "../support/projects.ts";
import { run, RUNTIMES, serve, tool } from "../support/servers.ts";
import { printed } from "../support/socket_client.ts";

const SECTIONS = [...sectionsOf("docs/getting-started.md")];
const filesAfter = (step) =>
  filesShownIn(SECTIONS.slice(0, step + 1).map(([, text]) => text).join(""));
const FILES = filesAfter(SECTIONS.length);

function projectWithWayforkAlone(files) {
  const project = createProject({ ...PACKAGE, ...files });
  copyBuild(project);
  return project;
}

/** Each `curl` command of a section, as a request, with the body that the page shows for it. */
function requestsIn(section) {
  const commands = blocksIn(section, "sh").join("").split(/^curl /m).slice(1);
  return commands.map((command) => {
    const [, Host, path, body, name, value, shown] =
      /^([\w.:]+)(\S*)(?: -d '(.*)'| -H '(.*): (.*)')?\n# (.*)\n$/.exec(command);
    const type = body && { "Content-Type": "application/x-www-form-urlencoded" };
    const headers = { Host, ...type, ...name && { [name]: value } };
    return { line: `${body ? "POST" : "GET"} ${path}`, headers, body, shown };
  });
}

Deno.test("the tutorial type-checks", async () => {
  using project = projectWith(FILES);
  await run(tool("tsc"), [...TSC, ...Object.keys(FILES)], project.path);
});

Deno.test("the tutorial passes its own test", async () => {
  using project = projectWithWayforkAlone(FILES);
  await run(tool("bun"), ["test"], project.path);
  assertStringIncludes(
    await run(Deno.execPath(), ["test", "--no-check"], project.path),
    "1 passed",
  );
});

Deno.test("the tutorial shows a request for each step that adds to the app", () => {
  assertEquals(SECTIONS.filter(([, text]) => requestsIn(text).length > 0).length, 5);
});

for (const runtime of RUNTIMES) {
  for (const [step, [title, text]] of SECTIONS.entries()) {
    const requests = requestsIn(text);
    if (requests.length === 0) continue;
    Deno.test(`${runtime}: ${title}: each request gets the answer that the page shows`, async () => {
      using project = projectWithWayforkAlone(filesAfter(step));
      const [entry] = Object.keys(filesShownIn(text));
      await using server = await serve(runtime, join(project.path, entry), { cwd: project.path });
      for (const { line, headers, body, shown } of requests) {
        assertEquals((await server.send(line, headers, body)).body, shown, line);
      }
    });
  }

  Deno.test(`${runtime}: the tutorial's app refuses bad input, and logs each request`, async () => {
    using project = projectWithWayforkAlone(FILES);
    await using server = await serve(runtime, join(project.path, "app.ts"), { cwd: project.path });
    for (const body of ["{", "null", '{"text":1}']) {
      assertEquals((await server.send("POST /notes", {}, body)).status, 400, body);
    }
    assertEquals((await server.send("GET /notes/abc")).status, 404);
    assertEquals((await server.send("GET /hello/Ada")).status, 200);
    await printed(server, "GET /hello/Ada");
  });
}
