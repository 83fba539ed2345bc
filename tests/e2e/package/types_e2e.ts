// Part of `npm run test:package`: the built declarations, as each TypeScript and each Hono sees them.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { cpSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import {
  copyBuild,
  copyPackages,
  createProject,
  linkPackages,
  OLDEST_TSC,
  PACKAGE,
} from "../support/projects.ts";
import { run, tool } from "../support/servers.ts";

const COMPILERS = { "TypeScript 5": OLDEST_TSC, "TypeScript 7": tool("tsc") };
const FLAGS =
  "--strict --target es2022 --module nodenext --allowImportingTsExtensions --pretty false".split(
    " ",
  );
const DECLARE = ["--skipLibCheck", "--declaration", "--emitDeclarationOnly", "--outDir", "out"];

/** These type tests use what Hono 5 has dropped, or packages that need Hono 4. */
const ONLY_HONO_4 = ["ecosystem.ts", "hono_entry/adapters.ts", "hono_entry/as_router_openapi.ts"];

/** The packages whose types the tests' declarations name, or that must find the project's Hono. */
const COPIED = [
  "@asteasolutions/zod-to-openapi",
  "@hono/standard-validator",
  "@hono/zod-openapi",
  "@hono/zod-validator",
  "@standard-schema/spec",
  "chanfana",
  "hono-openapi",
  "openapi3-ts",
  "zod",
];
const LINKED = [
  "@hono/otel",
  "@hono/prometheus",
  "@hono/swagger-ui",
  "@hono/trpc-server",
  "@trpc/server",
  "hono5",
];

function projectWith(hono, files) {
  const project = createProject({ ...PACKAGE, ...files });
  copyBuild(project);
  copyPackages(project, { hono, ...Object.fromEntries(COPIED.map((name) => [name, name])) });
  linkPackages(project, LINKED);
  return project;
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"));

/** Each error of a run, with the lines that explain it. */
const errorsOf = (tsc, args, cwd) =>
  run(tsc, [...FLAGS, ...args], cwd).then(
    () => [],
    ({ message }) => message.match(/^.*error TS.*(\n .*)*/gm) ?? [message],
  );

const withoutOtherPackages = (errors) =>
  errors.filter((error) => !/^(\S*\/)?node_modules\/(?!wayfork)/.test(error));

await run("node", ["scripts/build.mjs"]);

Deno.test("the two entries agree where a project links to a built clone", async () => {
  const program = `import { formatRoutes, Router } from "wayfork/hono";
    formatRoutes(new Router().get("/", (c) => c.text("a")));`;
  using project = createProject({ ...PACKAGE, "app.ts": program });
  linkPackages(project, ["hono"]);
  Deno.symlinkSync(resolve("."), join(project.path, "node_modules/wayfork"));
  assertEquals(await errorsOf(tool("tsc"), ["--noEmit", "app.ts"], project.path), []);
});

for (const [compiler, tsc] of Object.entries(COMPILERS)) {
  for (const [version, hono] of [[4, "hono"], [5, "hono5"]]) {
    Deno.test(`${compiler} builds the declarations of the type tests with Hono ${version}`, async () => {
      using project = projectWith(hono, {});
      const cwd = project.path;
      cpSync("tests/types", join(cwd, "types"), { recursive: true });
      const tests = filesIn("tests/types").filter((name) =>
        !name.startsWith("released/") && (version === 4 || !ONLY_HONO_4.includes(name))
      );
      assertEquals(
        await errorsOf(tsc, [...DECLARE, ...tests.map((name) => `types/${name}`)], cwd),
        [],
      );

      // A name that leads nowhere would silently be `any` under `skipLibCheck`.
      const built = filesIn(join(cwd, "out")).map((name) => `out/${name}`);
      assertEquals(built.length, tests.length);
      const errors = await errorsOf(tsc, ["--noEmit", ...built], cwd);
      assertEquals(withoutOtherPackages(errors), []);
    });
  }

  Deno.test(`${compiler} takes declarations that were built against a released version`, async () => {
    using project = projectWith("hono", {});
    cpSync("tests/types", join(project.path, "types"), { recursive: true });
    const files = filesIn("tests/types/released").map((name) => `types/released/${name}`);
    assertEquals(
      withoutOtherPackages(await errorsOf(tsc, ["--noEmit", ...files], project.path)),
      [],
    );
  });

  Deno.test(`${compiler} names the fix for AsHono of the main entry's router`, async () => {
    using project = projectWith("hono", {
      "app.ts": `import type { Router } from "wayfork";
        import type { AsHono } from "wayfork/hono";
        export type App = AsHono<Router>;`,
    });
    const errors = await errorsOf(tsc, ["--noEmit", "--skipLibCheck", "app.ts"], project.path);
    assertMatch(errors.join("\n"), /^.*Import Router from wayfork\/hono.*$/);
  });

  Deno.test(`${compiler} types a client from the declarations of a chain of 150 routes`, async () => {
    const routes = Array.from(
      { length: 150 },
      (_, i) => `.get("/r${i}/:id", (c) => c.json({ n${i}: 1 }))`,
    );
    using project = projectWith("hono", {
      "server.ts": `import { Router } from "wayfork/hono";
        export const app = new Router()${routes.join("\n")};`,
      "client.ts": `import { hc } from "hono/client";
        import type { AsHono } from "wayfork/hono";
        import type { app } from "./out/server.js";
        const response = await hc<AsHono<typeof app>>("/").r0[":id"].$get({ param: { id: "7" } });
        (await response.json()).n0;
        // @ts-expect-error: another route's
        (await response.json()).n1;`,
    });
    assertEquals(await errorsOf(tsc, [...DECLARE, "server.ts"], project.path), []);
    assertEquals(await errorsOf(tsc, ["--noEmit", "client.ts"], project.path), []);
  });

  Deno.test(`${compiler} names the fix for a handler that returns no response, and only then`, async () => {
    const mistakes = [
      'app.get("/", (c) => { c.text("a"); });',
      'app.post("/", cors(), () => ({ a: 1 }));',
      'app.on("GET", "/", () => "a");',
      'app.get("/", async (c) => ({ path: c.req.path }));',
      'app.notFound((c) => { c.text("a"); });',
    ];
    const program = (entry) =>
      `import { cors, type MiddlewareHandler, Router } from "${entry}";
      declare const guard: MiddlewareHandler<{ Bindings: { OTHER: string } }>;
      const app = new Router<{ Bindings: { TOKEN: string } }>();
      ${mistakes.join("\n")}
      app.get("/", guard, (c) => c.text("a"));`;
    for (const entry of ["wayfork", "wayfork/hono"]) {
      using project = projectWith("hono", { "app.ts": program(entry) });
      const errors = await errorsOf(tsc, ["--noEmit", "--skipLibCheck", "app.ts"], project.path);
      assertEquals(errors.length, mistakes.length + 1, errors.join("\n"));
      assert(!errors.pop().includes("Return a Response"));
      for (const error of errors) assertMatch(error, /Return a Response, as in: return c\.json.*$/);
    }
  });
}

// TypeScript 7 has dropped this setting.
Deno.test('moduleResolution "node" finds both entries of the packed package, and their internals', async () => {
  using project = createProject({
    ...PACKAGE,
    "server.ts": `import { Router } from "wayfork/hono";
      export const app = new Router().get("/", (c) => c.json({ n: 1 }));`,
    "client.ts": `import { hc } from "hono/client";
      import { formatRoutes } from "wayfork";
      import type { AsHono } from "wayfork/hono";
      import type { Unnamed } from "wayfork/internal/hono/memory";
      import { app } from "./out/server";
      formatRoutes(app);
      const body = await (await hc<AsHono<Unnamed<typeof app>>>("/").index.$get()).json();
      // @ts-expect-error: a number
      body.n satisfies string;`,
  });
  const cwd = project.path;
  copyPackages(project, { hono: "hono" });
  const tarball = (await run("npm", ["pack", "--silent", `--pack-destination=${cwd}`])).trim();
  await run("tar", ["-xzf", tarball], cwd);
  Deno.renameSync(join(cwd, "package"), join(cwd, "node_modules/wayfork"));

  const flags = ["--module", "es2022", "--moduleResolution", "node", "--skipLibCheck"];
  assertEquals(await errorsOf(OLDEST_TSC, [...flags, ...DECLARE, "server.ts"], cwd), []);
  assertEquals(await errorsOf(OLDEST_TSC, [...flags, "--noEmit", "client.ts"], cwd), []);
});

/** What an editor knows of `file`. TypeScript 7 has no such API. */
function editorFor(file) {
  const ts = createRequire(resolve("scripts/typescript5/package.json"))("typescript");
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name)),
    getScriptVersion: () => "",
  });
  const source = Deno.readTextFileSync(file);
  return {
    hover: (text) =>
      ts.displayPartsToString(
        service.getQuickInfoAtPosition(file, source.indexOf(text)).displayParts,
      )
        .replace(/\s+/g, " "),
    /** Each marked call, up to its closing parenthesis. */
    struckOut: () =>
      service.getSuggestionDiagnostics(file).filter((own) => own.reportsDeprecated)
        .map(({ start }) => source.slice(start, source.indexOf(")", start) + 1)),
  };
}

for (const entry of ["wayfork", "wayfork/hono"]) {
  Deno.test(`an editor shows the c of ${entry} briefly, and marks a target without a validator`, () => {
    using project = projectWith("hono", {
      "app.ts": `import { zValidator } from "@hono/zod-validator";
        import { type MiddlewareHandler, Router } from "${entry}";
        import { z } from "zod";
        declare const guard: MiddlewareHandler<{ Variables: { user: string } }>;
        const note = zValidator("json", z.object({ text: z.string() }));
        new Router().group("/a").post("/:id", guard, note, (c) => {
          return c.json([c.req.valid("json"), c.req.valid("form")]);
        }).get("/", (c) => c.json(c.req.valid("query")));`,
    });
    const editor = editorFor(join(project.path, "app.ts"));
    assertEquals(editor.struckOut(), ['valid("form")', 'valid("query")']);
    const hover = editor.hover("c) => {");
    assertMatch(hover, /\{ user: string; \}.*\{ json: \{ text: string; \}; \}/);
    assert(hover.length < 130 && !hover.includes("//"), hover);
  });
}

/**
 * Statements that compare routers, and the instantiations that each may take with TypeScript 7. The
 * bounds are about twice the counts. Trying the overloads in pairs takes from 230,000 to 1,200,000.
 */
const COSTS = [
  ['new Router().route("/a", app)', 10_000],
  ['new main.Router().route("/a", app)', 10_000],
  ["asHono(app)", 10_000],
  ['formatRoutes(app), formatTree(app), explain(app, "GET", "/"), honoDifferences(app)', 10_000],
  ['main.formatRoutes(new main.Router().route("/a", new main.Router()))', 10_000],
  ['new Router().route("/a", new Router<{ Variables: object }>().use(guard).get("/", ok))', 60_000],
  ['app.group("/a", guard).get("/", ok)', 60_000],
  ["const other: Router = new Router()", 170_000],
  ["const other: main.Router = app", 500_000],
];

Deno.test("passing a router on adds little to the work of the compiler", async () => {
  using project = projectWith("hono", {});
  for (const [statement, bound] of COSTS) {
    Deno.writeTextFileSync(
      join(project.path, "app.ts"),
      `import * as main from "wayfork";
      import { asHono, explain, formatRoutes, formatTree, honoDifferences, Router } from "wayfork/hono";
      import type { MiddlewareHandler } from "wayfork/hono";
      declare const guard: MiddlewareHandler<{ Variables: { user: string } }>;
      declare const ok: () => Response;
      const app = new Router().get("/", (c) => c.text(""));
      ${statement};`,
    );
    const args = [...FLAGS, "--noEmit", "--skipLibCheck", "--extendedDiagnostics", "app.ts"];
    const report = await run(tool("tsc"), args, project.path);
    const count = Number(report.match(/^Instantiations: +(\d+)/m)[1]);
    assert(count <= bound, `${statement} takes ${count} instantiations`);
  }
});
