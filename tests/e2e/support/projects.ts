// Users' projects, outside the checkout.
import { cpSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { tempDir } from "./servers.ts";

/** A temporary folder with these files, by path. */
export function createProject(files) {
  const project = tempDir();
  for (const [name, text] of Object.entries(files)) {
    Deno.mkdirSync(dirname(join(project.path, name)), { recursive: true });
    Deno.writeTextFileSync(join(project.path, name), text);
  }
  return project;
}

export const OLDEST_TSC = resolve("scripts/typescript5/node_modules/.bin/tsc");

export const PACKAGE = { "package.json": '{ "private": true, "type": "module" }' };

/** Gives a project some of the packages in `folder`, as if it had installed them. */
export function linkPackages(project, names, folder = ".") {
  for (const name of names) {
    const target = join(project.path, "node_modules", name);
    Deno.mkdirSync(dirname(target), { recursive: true });
    Deno.symlinkSync(resolve(folder, "node_modules", name), target);
  }
}

/**
 * Copies packages into a project, by the names that they get there. A copy, unlike a link, finds its
 * own dependencies in the project.
 */
export function copyPackages(project, sources) {
  for (const [name, source] of Object.entries(sources)) {
    cpSync(join("node_modules", source), join(project.path, "node_modules", name), {
      recursive: true,
    });
  }
}

/** Gives a project the package as it was last built. */
export function copyBuild(project) {
  for (const name of ["package.json", "dist"]) {
    const filter = (path) => !/dist.(mod|hono)\.ts$/.test(path);
    cpSync(name, join(project.path, "node_modules/wayfork", name), { recursive: true, filter });
  }
}

/** Each relative link in a Markdown file whose file or heading does not exist. */
export function brokenLinks(file) {
  const read = (path) => Deno.readTextFileSync(path).replace(/```.*?```/gs, "");
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
    );
  return [...read(file).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, path, anchor]) => {
      try {
        const anchors = anchorsOf(path ? join(dirname(file), path) : file);
        return anchor && !anchors.includes(anchor);
      } catch {
        return true;
      }
    },
  ).map(([link]) => `${file}: ${link}`);
}
