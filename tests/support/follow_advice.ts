// @ts-nocheck: tests have no annotations
// Applies a line of advice from honoDifferences to a program, using only the line's text.
import { assert, assertEquals } from "@std/assert";

/** Workers cannot evaluate source, so each condition that the advice may contain is listed. */
const CONDITIONS = {
  '(c) => c.req.path.endsWith("/")': (c) => c.req.path.endsWith("/"),
  '(c) => !c.req.path.endsWith("/")': (c) => !c.req.path.endsWith("/"),
};

/** Changes `program`, which comes from `withFunctions`. */
export function follow(program, line) {
  const [text, affected = "[]"] = line.split(" Affected routes: ");
  const routes = JSON.parse(affected);
  const places = placesOf(program);
  const changes = [...text.matchAll(/Change (.+?) to (.+?\))\.(?= [A-Z]|$)/g)];
  const star = /In (.+), write "(:\w+)" for it/.exec(text);
  const regex = /In (.+), write "(\*\w+)" for "(:\w+)"/.exec(text);
  const prefix =
    /prefix "(.+?)"(?: under ".+?")? loses.* "\/" becomes "(.+?)", "\/x" becomes "(.+?)\/x"/.exec(
      text,
    );

  if (changes.length > 0) {
    const found = changes.map(([, name]) => find(places, name));
    found.forEach(({ call }, i) => change(call, changes[i][2], routes));
  } else if (star || regex) {
    const { call, outer, siblings } = find(places, (star ?? regex)[1]);
    const optional = /Drop the "\?" of "(\w+)", and put a copy of the old call first/.exec(text);
    if (optional) {
      const path = call.path.slice(0, call.path.indexOf(`/:${optional[1]}`)) || "/";
      siblings.splice(siblings.indexOf(call), 0, { ...call, path });
      call.path = call.path.replace(/\?$/, "");
    }
    for (const own of [...outer, call].filter(({ path }) => path)) {
      own.path = star
        ? own.path.replace(/\*(?=\/)/, star[2])
        : own.path.replace(regex[3], regex[2]);
    }
  } else if (prefix) {
    const under = / under "(.+?)" loses/.exec(text)?.[1] ?? "";
    const scopes = places.flatMap(({ outer }) =>
      outer.filter(({ path }, i) => path === prefix[1] && prefixOf(outer.slice(0, i)) === under)
    );
    for (const scope of new Set(scopes)) {
      scope.path = "/";
      for (const own of scope.calls) {
        own.path = own.path === "/" ? prefix[2] : prefix[3] + (own.path ?? "/*");
      }
    }
  } else {
    assert(text.endsWith("Remove them."), `cannot follow: ${line}`);
    for (const { call, siblings, pattern } of places) {
      if (call.kind === "on" && routes.includes(`${call.method} ${pattern}`)) {
        siblings.splice(siblings.indexOf(call), 1);
      }
    }
  }
}

/** Each route and `use` in order, with its whole pattern. */
function placesOf(siblings, outer = []) {
  return siblings.flatMap((call) => {
    const { kind, path = "/*", calls } = call;
    if (calls) return placesOf(calls, [...outer, call]);
    const own = kind === "use" ? path.replace(/\/$/, "/*") : path.replace(/^\/$/, "");
    return { call, siblings, outer, pattern: prefixOf(outer) + own || "/" };
  });
}

function prefixOf(scopes) {
  return scopes.map(({ path }) => path.replace(/\/\*?$/, "")).join("");
}

const NAME = /^(\w+)\((?:(".*"), )?…\)(?:#(\d+))?(?: under "(.+)")?(?: \(function (\w+)\))?$/;

/** The first argument of a call, as the program has it. */
function ruleOf({ kind, method, path }) {
  return kind === "use" && method ? `${method}:${path}` : path;
}

/** The place that a name such as `get("/a", …)` or `use(…)#2 under "/a" (function f)` stands for. */
function find(places, name) {
  const [, verb, rule, position, under = "", fn] = NAME.exec(name);
  const functions = places
    .filter(({ call, outer }) =>
      ruleOf(call) === (rule && JSON.parse(rule)) && prefixOf(outer) === under
    )
    .filter(({ call }) => verb === (call.kind === "use" ? "use" : call.method.toLowerCase()))
    .flatMap((place) =>
      (place.call.condition ? ["except"] : place.call.names).map((own) => [own, place])
    );
  const found = position
    ? [functions[position - 1]]
    : functions.filter(([own]) => !fn || own === fn);
  assertEquals(new Set(found.map(([, place]) => place)).size, 1, `${name} is not one call`);
  const [own, place] = found[0];
  return verb === "use" && own !== "except" ? alone(place, own) : place;
}

/** Splits `use(a, b)` into `use(a).use(b)`, and returns the place of `name`. */
function alone(place, name) {
  const { siblings } = place;
  place.parts ??= place.call.names.map((own) => ({ ...place.call, names: [own] }));
  if (siblings.includes(place.call)) {
    siblings.splice(siblings.indexOf(place.call), 1, ...place.parts);
  }
  return { ...place, call: place.parts.find(({ names }) => names[0] === name) };
}

function change(call, source, routes) {
  const [, scopes, method, path, functions] =
    /^((?:basePath\("\/"\)\.)*)use\((?:"(?:(\w+):)?([/*](?:\\.|[^"])*)", )?(.*)\)$/.exec(source);
  const skips = /^skip\((routes|\[".*?"\]), /.exec(functions)?.[1];
  const condition = /except\((\(c\) => .*?), /.exec(functions)?.[1];
  assert(!condition || condition in CONDITIONS, condition);
  assertEquals(functions.match(/…/g).length, call.condition ? 1 : call.names.length, source);
  Object.assign(call, {
    kind: "use",
    deeper: (call.deeper ?? 0) + scopes.split(".").length - 1,
    method,
    path: path && JSON.parse(`"${path}"`),
    condition: CONDITIONS[condition] ?? call.condition,
    skips: skips && (skips === "routes" ? routes : JSON.parse(skips)),
  });
}
