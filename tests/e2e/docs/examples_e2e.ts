// `npm test -- docs`: pastes the manual's examples into a user's project, and checks and runs them.
import { assert, assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { examplesIn, FILE_LINE, projectWith, TSC } from "../support/manual.ts";
import { brokenLinks } from "../support/projects.ts";
import { run, tool } from "../support/servers.ts";

const filesIn = (folder, extension) =>
  readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(extension)).map((name) =>
    join(folder, name)
  );
const OPENAPI_TYPESCRIPT = resolve("scripts/typescript5/node_modules/.bin/openapi-typescript");
const PAGES = ["README.md", ...filesIn("docs", ".md")];

/** The examples that these pages show as files are checked together, by the test of each page. */
const PAGES_WITH_PROJECTS = ["getting-started", "validation", "testing", "logins", "deploying"]
  .map((name) => `docs/${name}.md`);

function standaloneExamplesIn(file) {
  return examplesIn(file).filter((code) =>
    !(PAGES_WITH_PROJECTS.includes(file) && FILE_LINE.test(code))
  );
}

/** Turns each result that a comment shows into an assertion. */
function withAssertions(code) {
  const checked = code
    .replace(/^((?![\s)\]}/]).*(?:\n[ )\]}].*)*?); \/\/ => (.*)$/gm, "shows($1, $2);")
    .replace(
      /^console\.log\((.*)\);\n\/\/ Prints:\n((?:\/\/.*\n)+)/gm,
      (_, value, lines) =>
        `shows(${value}, ${JSON.stringify(lines.replace(/^\/\/ ?/gm, "").trimEnd())});\n`,
    );
  assert(!/\/\/ (=>|Prints)/.test(checked), `A result is not checked in:\n${code}`);
  return `import { deepStrictEqual as shows } from "node:assert";\n${checked}`;
}

const exportsOf = (file) =>
  [...Deno.readTextFileSync(file).matchAll(/^export (?:type )?\{(.*?)\}/gms)]
    .flatMap(([, names]) => names.replaceAll("type ", "").match(/\w+/g));

Deno.test("every example type-checks, runs, and gives the results that it shows", async () => {
  const examples = [...PAGES, "mod.ts", "hono.ts", ...filesIn("src", ".ts")]
    .flatMap((file) =>
      standaloneExamplesIn(file).map((code, i) => [`${file.replace(/\W/g, "_")}_${i + 1}.ts`, code])
    );
  assert(examples.length > 30, `only ${examples.length} examples`);
  const names = examples.map(([name]) => name);
  using project = projectWith({
    ...Object.fromEntries(examples),
    ...Object.fromEntries(
      examples.map(([name, code]) => [`checked_${name}`, withAssertions(code)]),
    ),
    "all.ts": names.map((name) => `await import("./checked_${name}");`).join("\n"),
    "public/index.html": "<h1>Home</h1>",
    "public/site.css": "",
  });
  await run(tool("tsc"), [...TSC, ...names], project.path);
  await run(Deno.execPath(), ["run", "--allow-read", "--allow-write=.", "all.ts"], project.path);
  await run(tool("bun"), ["run", "all.ts"], project.path);
});

Deno.test("the OpenAPI example writes a document that gives a 201 its type", async () => {
  using project = projectWith({
    "write.ts": examplesIn("docs/hono.md").find((code) => code.includes("generateSpecs")),
    "use.ts": `import type { paths } from "./api.d.ts";
      type Responses = paths["/pets"]["post"]["responses"];
      declare const pet: Responses[201]["content"]["application/json"];
      pet.id satisfies number;
      // @ts-expect-error: the id is not \`any\`
      pet.id satisfies string;
      // @ts-expect-error: no 200 is listed
      type Other = Responses[200];`,
  });
  await run(tool("bun"), ["run", "write.ts"], project.path);
  await run(OPENAPI_TYPESCRIPT, ["openapi.json", "--output", "api.d.ts"], project.path);
  await run(tool("tsc"), [...TSC, "use.ts"], project.path);
});

Deno.test("every link leads to a page and a heading", () => {
  const examples = ["examples/shortener/README.md", "examples/tenants/README.md"];
  assertEquals([...PAGES, ...examples].flatMap(brokenLinks), []);
});

Deno.test("the README lists every page", () => {
  const readme = Deno.readTextFileSync("README.md");
  assertEquals(PAGES.slice(1).filter((page) => !readme.includes(`](${page})`)), []);
});

Deno.test("hono.ts adds no name but the one that exports.md says", () => {
  assertEquals(exportsOf("hono.ts").filter((name) => !exportsOf("mod.ts").includes(name)), [
    "AsHono",
  ]);
});

Deno.test("exports.md names exactly what mod.ts exports", () => {
  const listed = [...Deno.readTextFileSync("docs/exports.md").matchAll(/^\| (`.*?) \|/gm)].flatMap((
    [, names],
  ) => names.match(/\w+/g));
  assertEquals(listed.sort(), exportsOf("mod.ts").sort());
});
