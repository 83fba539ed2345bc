// @ts-nocheck: tests have no annotations
// Random programs with files, against a naive model of the rule in docs/static-files.md.
import { assert, assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router, serveStatic, skip } from "wayfork";
import { unwarned } from "../support/app.ts";
import { hostMatches } from "../support/host_model.ts";
import { Random, SLOW } from "../support/random.ts";

const HOST_PATTERNS = ["a.test", "{t}.test", "*.test", "*"];
const HOSTS = ["a.test", "b.test", "other"];
const PREFIXES = ["", "/a", "/b", "/:p", "/a/b", "/*w/b"];
const GUARDED = ["/*", "/a/*", "/:p/b/*", "/a/b", "/b/:p"];
const ROUTES = ["/:x", "/:x/:y", "/a/:y", "/:x/:y/:z"];
const ENDINGS = ["notFound", "notFound", "next", "throw", "init", "remove"];

/** A binding that has every file. Its text is the name of the scope whose folder it is in. */
const env = {
  EVERYTHING: {
    fetch: (url) =>
      Promise.resolve(
        new Response(new URL(url).pathname.split("/")[1], { headers: { etag: '"1"' } }),
      ),
  },
};

/** The fallback stands in for the folder itself, so that every path gets a file. */
const FILES = { directory: ".", binding: "EVERYTHING", index: false, fallback: "page.txt" };

const segmentsOf = (text) => text.split("/").slice(1);

/** Whether `pattern` matches all of `parts`. */
function fits([first, ...rest], parts) {
  if (first === undefined) return parts.length === 0;
  if (first[0] === "*") return parts.some((_, i) => fits(rest, parts.slice(i))) || fits(rest, []);
  return parts.length > 0 && (first[0] === ":" || first === parts[0]) && fits(rest, parts.slice(1));
}

/** Sorts literals before params before wildcards, from the left. */
const specificity = (segments) =>
  segments.map((own) => own[0] === "*" ? "2" : own[0] === ":" ? "1" : "0").join("");
const byText = (a, b) => a < b ? -1 : a > b ? 1 : 0;
const isWild = (segment) => segment[0] === "*";

function generate(random, log) {
  const domainFallback = random.chance(0.5);
  const app = new Router({ domainFallback, trailingSlash: "strict", cache: random.pick([0, 8]) });
  app.onError((_error, c) => c.notFound());
  const root = { id: 0, api: app, prefix: [], line: [] };
  root.line.push(root);
  const program = { app, domainFallback, scopes: [root], guards: [], routes: [] };
  const { scopes, guards, routes } = program;

  for (let id = 1; id < 26; id++) {
    const scope = random.pick(scopes);
    const hasWildcard = scope.prefix.some(isWild);
    const roll = random.below(100);
    if (roll < 30) {
      const host = !scope.host && random.chance(0.4) ? random.pick(HOST_PATTERNS) : undefined;
      const text = host ? "" : random.pick(PREFIXES.slice(0, hasWildcard ? -1 : undefined));
      const child = {
        id,
        api: host ? scope.api.domain(host) : scope.api.group(text),
        host: host ?? scope.host,
        isDomain: host !== undefined,
        prefix: [...scope.prefix, ...segmentsOf(text)],
      };
      scopes.push(Object.assign(child, { line: [child, ...scope.line] }));
    } else if (roll < 42) {
      const files = serveStatic({ ...FILES, root: `${scope.id}` });
      scope.api.notFound(random.chance(0.3) ? async (c) => await files(c) : files);
      scope.hasFiles = true;
    } else if (roll < 80) {
      const kind = hasWildcard
        ? "scope"
        : random.pick(["scope", "scope", "scope", "pattern", "hook"]);
      const text = random.pick(GUARDED);
      const guard = { id, scope, kind, segments: [...scope.prefix, ...segmentsOf(text)] };
      guard.skips = random.chance(0.3) ? routes.map(({ name }) => name) : [];
      guard.hides = random.chance(0.04);
      const check = skip(guard.skips, (c, next) => {
        log.push({ id, route: c.route?.pattern, params: c.req.param() });
        return guard.hides ? c.notFound() : next?.();
      });
      if (kind === "scope") scope.api.use(check);
      else if (kind === "pattern") scope.api.use(text, check);
      else scope.api.hook(text, "beforeServe", check);
      guards.push(guard);
    } else if (!hasWildcard) {
      const text = random.pick(ROUTES);
      const segments = [...scope.prefix, ...segmentsOf(text)];
      const route = {
        scope,
        segments,
        name: `GET /${segments.join("/")}`,
        ending: random.pick(ENDINGS),
      };
      const shape = ({ scope, segments }) => `${scope.host} ${segments}`.replace(/:\w/g, ":");
      if (routes.some((other) => shape(other) === shape(route))) continue;
      const handler = async (c, next) => {
        log.push("route");
        if (route.ending === "throw") throw new Error("refused");
        if (route.ending === "remove") program.doomed?.api.remove();
        return await (route.ending === "next" ? next() : c.notFound());
      };
      if (route.ending === "init") scope.api.controller(text, { init: handler, get: handler });
      else scope.api.get(text, handler);
      routes.push(route);
    }
  }
  program.doomed = random.pick(scopes.slice(1));
  return program;
}

/** The host patterns that apply to `host`, best first. `undefined` stands for any host. */
function patternsFor({ scopes, domainFallback }, host) {
  const matches = hostMatches(scopes.flatMap((scope) => scope.host ?? []), host);
  return [
    ...matches.slice(0, domainFallback ? undefined : 1).map(({ pattern }) => pattern),
    undefined,
  ];
}

/** The best of `items` on the best host that has any. */
function best(items, hosts, hostOf, compare) {
  return hosts.flatMap((host) => items.filter((item) => hostOf(item) === host).sort(compare))[0];
}

function ownerOf({ scopes, domainFallback }, hosts, parts) {
  const coverOf = ({ prefix }) => prefix.some(isWild) ? prefix : [...prefix, "*"];
  const owner = best(
    scopes.filter((scope) => fits(coverOf(scope), parts)),
    hosts,
    (scope) => scope.host,
    (a, b) => b.prefix.length - a.prefix.length || compareCovers(coverOf(a), coverOf(b)),
  );
  if (domainFallback || !owner.isDomain) return owner;
  const isSite = (scope) =>
    scope.hasFiles && scope.line.includes(owner) && scope.prefix.length === owner.prefix.length;
  return scopes.find(isSite) ?? owner;
}

/** Of two wildcards in the same place, the one that more segments follow is the more specific. */
function compareCovers(a, b) {
  const at = a.findIndex(isWild);
  const head = (segments) => specificity(segments.slice(0, at + 1));
  return byText(head(a), head(b)) || b.length - a.length || byText(specificity(a), specificity(b));
}

const ofScopes = ({ guards }, scopes) =>
  guards.filter((own) =>
    own.kind === "scope" && scopes.some(({ line }) => line.includes(own.scope))
  );

const matching = ({ guards }, hosts, parts) =>
  guards.filter(({ kind, scope, segments }) =>
    kind !== "scope" && hosts.includes(scope.host) && fits(segments, parts)
  );

/** The guards of a file, clause by clause. */
function clausesOf(program, hosts, parts, files) {
  const depth = [...files.prefix, "*"].findIndex(isWild);
  const subfolders = program.scopes.filter(({ host, prefix }) =>
    hosts.includes(host) && prefix.length > depth && fits([...prefix, "*"], parts)
  );
  return {
    matching: matching(program, hosts, parts),
    files: ofScopes(program, [files]),
    owner: ofScopes(program, [ownerOf(program, hosts, parts)]),
    subfolders: ofScopes(program, subfolders),
  };
}

const idsOf = (guards) => [...new Set(guards.map(({ id }) => id))].sort((a, b) => a - b);
const without = ({ scopes, guards, ...rest }, gone) => ({
  ...rest,
  scopes: scopes.filter(({ line }) => !line.includes(gone)),
  guards: guards.filter(({ scope }) => !scope.line.includes(gone)),
});

/** Sends one request, and compares what ran with the model. Returns whether it changed the program. */
async function compare(program, log, host, parts, count, label) {
  const hosts = patternsFor(program, host);
  const route = best(
    program.routes.filter(({ segments }) => fits(segments, parts)),
    hosts,
    ({ scope }) => scope.host,
    (a, b) => byText(specificity(a.segments), specificity(b.segments)),
  );
  const start = route?.scope ?? ownerOf(program, hosts, parts);
  const early = [...ofScopes(program, [start]), ...matching(program, hosts, parts)]
    .filter(({ skips }) => !skips.includes(route?.name));

  log.length = 0;
  const response = await program.app.request(`http://${host}/${parts.join("/")}`, {}, env);
  const text = await response.text();
  const files = program.scopes.find(({ id }) => `${id}` === text);
  assertEquals(response.status, files ? 200 : 404, label);
  const ran = log.filter((entry) => entry !== "route");
  const guardOf = ({ id }) => program.guards.find((guard) => guard.id === id);
  const isHidden = ran.some((entry) => guardOf(entry).hides);
  const gone = route?.ending === "remove" && log.includes("route") ? program.doomed : undefined;

  if (isHidden || route?.ending === "throw" || route?.ending === "init") {
    assertEquals(files, undefined, label);
    if (start.line.some(({ hasFiles }) => hasFiles)) count(isHidden ? "hidden" : route.ending);
  } else if (!files) {
    assert(!start.line.some((own) => own.hasFiles && !own.line.includes(gone)), label);
    if (start.line.some(({ hasFiles }) => hasFiles)) count("removed");
  } else if (gone) {
    // What was removed meanwhile may still guard, but never serves.
    assert(!files.line.includes(gone), label);
    const [before, after] = [program, without(program, gone)]
      .map((own) => idsOf(Object.values(clausesOf(own, hosts, parts, files)).flat()));
    const lost = before.filter((id) => after.includes(id) && !idsOf(ran).includes(id));
    assertEquals(lost, [], label);
  } else {
    const clauses = clausesOf(program, hosts, parts, files);
    const wanted = idsOf([...early, ...Object.values(clauses).flat()]);
    assertEquals(ran.map(({ id }) => id).sort((a, b) => a - b), wanted, label);

    const late = ran.filter((entry) => !early.includes(guardOf(entry)));
    const places = late.map(guardOf).map(({ kind, scope, id }) =>
      kind === "hook" ? Infinity : scope.line.length * 100 + id
    );
    assertEquals(places, places.toSorted((a, b) => a === b ? 0 : a - b), label);
    for (const entry of late) {
      const { prefix } = guardOf(entry).scope;
      assertEquals(entry.route, undefined, label);
      if (prefix[0] === ":p") assertEquals(entry.params.p, parts[0], label);
      const reasons = Object.keys(clauses).filter((name) => clauses[name].includes(guardOf(entry)));
      if (reasons.length === 1) count(reasons[0]);
      if (prefix.some(isWild)) count("wildcard");
    }
  }
  return gone !== undefined;
}

test(
  "a file is sent only after exactly the guards that the rule names",
  SLOW,
  unwarned(async () => {
    const seen = {};
    const count = (what) => seen[what] = (seen[what] ?? 0) + 1;
    for (let seed = 0; seed < 2000; seed++) {
      const random = new Random(seed);
      const log = [];
      const program = generate(random, log);
      for (let i = 0; i < 12; i++) {
        const host = random.pick(HOSTS);
        const parts = random.list(1, 4, () => random.pick(["a", "b", "c"]));
        const label = `seed ${seed}: ${host}/${parts.join("/")}`;
        if (await compare(program, log, host, parts, count, label)) break;
      }
    }
    // Each clause was the only reason for some guards, and each way to refuse was met.
    const needed = ["matching", "files", "owner", "subfolders", "wildcard"];
    for (const what of [...needed, "hidden", "throw", "init", "removed"]) {
      assert(seen[what] >= 3, `${what}: ${seen[what]}`);
    }
  }),
);
