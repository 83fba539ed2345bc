// The rules of docs/architecture.md, checked against the source text.
import { assert, assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";

const LAYERS = [
  "validation",
  "runtime",
  "pattern",
  "tree",
  "url",
  "context",
  "registry",
  "plan",
  "run",
  "router",
  "addons",
  "hono",
];

const FILES = readdirSync("src", { recursive: true }).filter((path) => path.endsWith(".ts")).map(
  (path) => {
    const code = Deno.readTextFileSync(join("src", path)).replace(
      /\/\*\*.*?\*\/|^\s*\/\/[^\n]*/gms,
      "",
    );
    const imports = [...code.matchAll(/^(?:import|export)( type)? (?:[^;=(]*? from )?"([^"]*)";/gm)]
      .map((
        [, type, target],
      ) => ({
        path: target.startsWith(".") ? join(dirname(path), target) : `package:${target}`,
        typeOnly: type !== undefined,
      }));
    return { path, code, imports };
  },
);

const layerOf = (path) => LAYERS.indexOf(path.split("/")[0]);
const filesWith = (expression) =>
  FILES.filter(({ code }) => expression.test(code)).map(({ path }) => path);

Deno.test("each layer imports only from those before it, so the core imports no add-on", () => {
  assert(FILES.flatMap(({ imports }) => imports).length > FILES.length);
  for (const { path, imports } of FILES) {
    assert(layerOf(path) >= 0, `${path} is in no layer`);
    for (const target of imports) {
      if (path.startsWith("hono/") && target.path === "package:hono" && target.typeOnly) continue;
      assert(
        layerOf(target.path) >= 0 && layerOf(target.path) <= layerOf(path),
        `${path} imports ${target.path}`,
      );
    }
  }
});

Deno.test("the main entry does not reach the layer that needs Hono's types", () => {
  const targets = Deno.readTextFileSync("mod.ts").match(/(?<= from ")\.[^"]*/g);
  assertEquals(targets.filter((path) => !/^\.\/src\/(?!hono\/)/.test(path)), []);
});

Deno.test("an add-on calls into the registry, plans and the router through addon_api.ts alone", () => {
  for (const { path, imports } of FILES.filter(({ path }) => path.startsWith("addons/"))) {
    for (const target of imports.filter(({ typeOnly }) => !typeOnly)) {
      const inner = /^(registry|plan|run|router)\//.test(target.path);
      assert(!inner || target.path === "router/addon_api.ts", `${path} imports ${target.path}`);
    }
  }
});

Deno.test("one file casts the context, only runtime/ tells runtimes apart, and no code is generated", () => {
  assertEquals(filesWith(/ as (Planned|RequestContext)/), ["plan/plan.ts"]);
  const specific = /\b(Deno|Bun|globalThis|navigator|remoteAddr|requestIP|WebSocketPair)\b/;
  assertEquals(filesWith(specific).filter((path) => !path.startsWith("runtime/")), []);
  assertEquals(filesWith(/\beval\(|new Function/), []);
});
