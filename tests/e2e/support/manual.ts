// Takes programs out of the manual, and pastes them into a user's project.
import { copyBuild, createProject, linkPackages, PACKAGE } from "./projects.ts";
import { run } from "./servers.ts";

await run("node", ["scripts/build.mjs"]);

export const TUTORIAL = "docs/getting-started.md";
const PACKAGES = [
  "chanfana",
  "hono",
  "hono-openapi",
  "hono-rate-limiter",
  "zod",
  "@hono/standard-validator",
  "@hono/swagger-ui",
  "@hono/zod-openapi",
  "@hono/zod-validator",
  "@types/node",
];
export const TSC =
  "--noEmit --strict --skipLibCheck --module nodenext --allowImportingTsExtensions --types node"
    .split(" ");

export function examplesIn(file) {
  const text = Deno.readTextFileSync(file);
  const markdown = file.endsWith(".ts") ? text.replace(/^ *\* ?/gm, "") : text;
  return [...markdown.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code);
}

/** A project with these files, the built package, and the packages that the manual imports. */
export function projectWith(files) {
  const project = createProject({ ...PACKAGE, ...files });
  linkPackages(project, PACKAGES);
  copyBuild(project);
  return project;
}
