// @ts-nocheck: tests have no annotations
// Programs as data, which run on Hono and on Wayfork alike.
import { except } from "hono/combine";
import { skip } from "wayfork";
import { errorsLogged } from "./app.ts";

/** The tests on Hono run once more in workerd, with Hono 5 instead of Hono 4. */
export const IS_HONO_5 = typeof SUITE === "string" && SUITE === "hono5";

/** Gives `fn` a name that a bundler cannot change. */
export const named = (value, fn) => Object.defineProperty(fn, "name", { value });

const SEGMENTS = ["a", "a", "a", "b", "b", ":p", ":p", ":n{[0-9]+}", "*", ":r{.+}", ":f{.+\\.png}"];
export const PARTS = ["a", "b", "1", "z", "z.png"];

/** A program as a list of calls, in the syntax that both routers accept. */
export function randomProgram(random, depth = 0) {
  const pathOf = (most, choices = SEGMENTS) => {
    const segments = random.list(
      0,
      most,
      (i) => random.pick(choices).replace(/^:\w/, `$&${depth}${i}`),
    );
    return `/${segments.join("/")}`;
  };
  // Hono's own two routers disagree on what may follow a regex that spans slashes, so it comes last.
  const ending = (path, endings) =>
    (path === "/" ? path : path + random.pick(endings)).replace(/(\{\.\+.*?\}).*/, "$1");
  const plain = random.chance(0.6) ? SEGMENTS.slice(0, 8) : SEGMENTS;
  const calls = random.list(1, depth ? 3 : 5, () => {
    const roll = random.below(100);
    if (roll < 12) return { kind: "use" };
    if (roll < 30) {
      return { kind: "use", path: ending(pathOf(2, plain), ["", "/*", "/*", "/*", "/"]) };
    }
    if (roll < 45 && depth < 2) {
      return {
        kind: random.pick(["route", "route", "basePath"]),
        path: ending(pathOf(1, SEGMENTS.slice(0, 7)), ["", "", "", "/"]),
        calls: randomProgram(random, depth + 1),
      };
    }
    const path = ending(pathOf(2, plain), ["", "", "", "", "/", "/*", "/:o?"]);
    return {
      kind: "on",
      method: random.pick(["GET", "GET", "POST", "ALL"]),
      path,
      own: random.below(2),
      passes: random.chance(0.2),
    };
  });
  // Half the programs have their middleware first, as most real ones do.
  return random.chance(0.5) ? calls.sort((a, b) => (b.kind === "use") - (a.kind === "use")) : calls;
}

/**
 * Names the functions of each call. A function whose name ends in "answers" never calls `next()`.
 */
export function withFunctions(calls, outer = "f") {
  return calls.map((call, i) => {
    const id = `${outer}${i}`;
    if (call.calls) return { ...call, calls: withFunctions(call.calls, `${id}_`) };
    const passes = call.passes ?? call.kind === "use";
    return { ...call, names: [...call.own ? [`${id}own`] : [], passes ? id : `${id}answers`] };
  });
}

/** Makes the app of a program from `withFunctions`. Each function records its name in `ran`. */
export async function build(App, calls, ran) {
  let app;
  await errorsLogged(async () => {
    app = register(App, new App(), calls, ran);
    // The first request may warn too.
    await app.request("/");
    ran.length = 0;
  }, "warn");
  return app;
}

function register(App, app, calls, ran) {
  for (const call of calls) {
    const { kind, path, method, names, condition, skips, deeper = 0 } = call;
    if (kind === "route") app.route(path, register(App, new App(), call.calls, ran));
    if (kind === "basePath") register(App, app.basePath(path), call.calls, ran);
    if (call.calls) continue;

    let functions = names.map((name) => functionNamed(name, ran));
    if (condition) functions = [named("except", except(condition, ...functions))];
    if (skips) functions = functions.map((own) => skip(skips, own));
    let scope = app;
    for (let i = 0; i < deeper; i++) scope = scope.basePath("/");
    if (kind === "on") scope.on(method, path, ...functions);
    else scope.use(...path ? [method ? `${method}:${path}` : path] : [], ...functions);
  }
  return app;
}

function functionNamed(name, ran) {
  const own = name.endsWith("answers")
    ? (c) => (ran.push(name), c.text(name))
    : (_c, next) => (ran.push(name), next());
  return named(name, own);
}

/** Every path of up to `depth` of `parts`. */
export function pathsOf(parts, depth) {
  const paths = [""];
  for (const path of paths) {
    if (path.split("/").length <= depth) paths.push(...parts.map((part) => `${path}/${part}`));
  }
  return paths.map((path) => path || "/");
}
