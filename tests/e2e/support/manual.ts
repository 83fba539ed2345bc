// Takes programs out of the manual, and pastes them into a user's project.
import { MANUAL_PACKAGES } from "../../../scripts/tools.mjs";
import { copyBuild, createProject, linkPackages, PACKAGE } from "./projects.ts";
import { run } from "./servers.ts";

await run("node", ["scripts/build.mjs"]);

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
  "@types/bun",
  "@types/node",
];
const PACKAGES_OF_THE_MANUAL = [
  "better-auth",
  "vitest",
  "@better-auth/memory-adapter",
  "@cloudflare/vitest-pool-workers",
];
export const TSC =
  "--noEmit --strict --skipLibCheck --module nodenext --allowImportingTsExtensions --types node"
    .split(" ");

/** The code blocks of one language in a Markdown text. */
export function blocksIn(markdown, language) {
  return [...markdown.matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter((match) => match[1] === language).map((match) => match[2]);
}

export function examplesIn(file) {
  const text = Deno.readTextFileSync(file);
  return blocksIn(file.endsWith(".ts") ? text.replace(/^ *\* ?/gm, "") : text, "ts");
}

/** The text under each `##` heading of a page, by that heading. */
export function sectionsOf(page) {
  const sections = Deno.readTextFileSync(page).split(/^## /m).slice(1);
  return new Map(sections.map((section) => [section.split("\n")[0], section]));
}

/** The first line of an example that is one file of a project: `// app.ts`, or `// app.ts, continued`. */
export const FILE_LINE = /^\/\/ ([\w.]+\.ts)(, continued)?\n/;

/** The files that a reader has saved after reading `markdown`, by name. */
export function filesShownIn(markdown) {
  const files = {};
  for (const code of blocksIn(markdown, "ts")) {
    const [, name, isContinued] = FILE_LINE.exec(code) ?? [];
    if (name) files[name] = isContinued ? (files[name] ?? "") + code : code;
  }
  return files;
}

/** Replaces each key of `edits` in `text` with its value, as a reader would. */
export function edited(text, edits) {
  for (const [before, after] of Object.entries(edits)) {
    if (!text.includes(before)) throw new Error(`The manual no longer has: ${before}`);
    text = text.replace(before, after);
  }
  return text;
}

/** A project with these files, the built package, and the packages that the manual imports. */
export function projectWith(files) {
  const project = createProject({ ...PACKAGE, ...files });
  linkPackages(project, PACKAGES);
  linkPackages(project, PACKAGES_OF_THE_MANUAL, MANUAL_PACKAGES);
  copyBuild(project);
  return project;
}
