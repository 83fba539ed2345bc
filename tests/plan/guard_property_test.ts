// @ts-nocheck: tests have no annotations
import { assert, assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router } from "wayfork";
import { rawRequest, unwarned } from "../support/app.ts";
import * as model from "../support/model.ts";
import { Random, SLOW } from "../support/random.ts";

const METHODS = ["GET", "GET", "POST", "HEAD", "ALL"];
/** Each host of a request, and the host patterns other than `*` that match it, best first. */
const HOSTS = {
  "a.x.test": ["a.x.test", "{t}.x.test", "*.x.test", "*.test"],
  "b.x.test": ["{t}.x.test", "*.x.test", "*.test"],
  "pr-1.x.test": ["pr-{n|int}.x.test", "{l}-{r}.x.test", "{t}.x.test", "*.x.test", "*.test"],
  "xn--1-1.x.test": ["{t}.x.test", "*.x.test", "*.test"],
  "c.b.x.test": ["*.x.test", "*.test"],
  "other": [],
};
const HOST_PATTERNS = [...new Set(Object.values(HOSTS).flat()), "*"];

/** The host patterns whose routes and guards apply to `host`. `undefined` stands for any host. */
function patternsFor(host, scopes, { domainFallback = true }) {
  const own = HOSTS[host].filter((pattern) => scopes.some((scope) => scope.host === pattern));
  if (own.length === 0) return ["*", undefined];
  return [...domainFallback ? own : [own[0]], undefined];
}

/** Fills `app` at random, and gives a description of what it got. */
function populate(random, app, log, { size = 40, words, regexes } = {}) {
  const scopes = [{ api: app, prefix: [], depth: 0, line: [] }];
  scopes[0].line.push(scopes[0]);
  const [routes, layers] = [[], []];
  for (let id = 0; id < size; id++) {
    const scope = random.pick(scopes);
    const own = model.randomPattern(random, 2, words, regexes);
    const text = model.textOf(own);
    const segments = [...scope.prefix, ...text === "/" ? [] : own];
    const item = { id, scope, host: scope.host, method: random.pick(METHODS), segments };
    const pass = (_c, next) => (log.push(id), next?.());
    const roll = random.below(100);

    if (roll < 15) {
      const host = scope.host ?? (random.chance(0.4) ? random.pick(HOST_PATTERNS) : undefined);
      const step = host === scope.host
        ? [
          random.pick([{ kind: "literal", text: "a" }, {
            kind: "capture",
            colon: true,
            captures: [{ name: "g", check: regexes && random.pick(regexes) }],
          }]),
        ]
        : [];
      const api = step.length > 0 ? scope.api.group(model.textOf(step)) : scope.api.domain(host);
      const child = { api, host, prefix: [...scope.prefix, ...step], depth: scope.depth + 1 };
      scopes.push(Object.assign(child, { line: [child, ...scope.line] }));
    } else if (roll < 25) {
      scope.api.use(pass);
      layers.push({ ...item, segments: undefined });
    } else if (roll < 50 && !text.endsWith("/")) {
      scope.api.use(`${item.method}:${text}`, pass);
      layers.push({ ...item, guard: true, use: true });
    } else if (roll < 58) {
      scope.api.hook(`${item.method}:${text}`, "beforeServe", (c) => pass(c));
      layers.push({ ...item, guard: true, hook: true });
    } else {
      try {
        scope.api.on(item.method, text, (c) => (log.push(id), c.text("")));
        routes.push(item);
      } catch (error) {
        assert(error.message.includes("same shape"), error.message);
      }
    }
  }
  return { scopes, routes, layers };
}

/** What should run, in order, by the documented rules. */
function expected({ scopes, routes, layers }, options, method, host, path) {
  const byHost = (items, method, path) =>
    patternsFor(host, scopes, options).flatMap((pattern) =>
      model.matches(items.filter((item) => item.host === pattern), method, path, options.precedence)
    ).map(({ item }) => item);
  const find = (method, path) => path && byHost(routes, method, path)[0];
  const twin = options.trailingSlash === "strict" ? undefined : model.twinOf(path);
  const ignoring = options.trailingSlash === "ignore";

  // Under "ignore" the two spellings are one path, whichever of them has the route.
  let [route, status, paths] = [find(method, path), 200, ignoring && twin ? [path, twin] : [path]];
  if (!route && (ignoring || !twin?.startsWith("//")) && (route = find(method, twin))) {
    if (!ignoring) status = method === "POST" ? 307 : 301;
    // `/a//` is served as `/a/`, which brings the guards of `/a`.
    else if (twin !== "/") paths.push(model.twinOf(twin));
  }
  let scope = route?.scope;
  if (!route) {
    const others = ["GET", "HEAD", "POST"].flatMap((m) =>
      find(m, path) ?? (ignoring && find(m, twin) || [])
    );
    // Which of several routes a 405 is about is left to the examples.
    if (others.length > 0) {
      status = options.wrongMethod ?? 405;
      return new Set(others).size > 1 || ignoring ? { status } : finish(status, others[0].scope);
    }
    if (options.rootFallback && (route = find(method, "/"))) {
      paths.push("/");
      scope = route.scope;
    } else {
      status = 404;
      const rest = { kind: "wildcard", captures: [{ name: "rest" }] };
      const covers = scopes.map((s) => ({
        ...s,
        self: s,
        guard: true,
        method: "ALL",
        segments: [...s.prefix, rest],
      }));
      const all = byHost(covers, "ALL", path);
      scope = all.filter((s) =>
        s.host === all[0].host
      ).sort((a, b) => b.prefix.length - a.prefix.length)[0].self;
    }
  }
  return finish(status, scope);

  function finish(status, scope) {
    const patterned = layers.filter((layer) => layer.segments);
    const matching = [...new Set(paths.flatMap((path) => byHost(patterned, method, path)))];
    const middleware = [
      ...layers.filter((layer) => !layer.segments && scope.line.includes(layer.scope)),
      ...matching.filter((layer) => !layer.hook),
    ].sort((a, b) => a.scope.depth - b.scope.depth || a.id - b.id);
    const hooks = matching.filter((layer) => layer.hook);
    const ids = [...middleware, ...hooks, ...status === 200 ? [route] : []].map(({ id }) => id);
    // Hooks that match different spellings have no order among themselves.
    return { status, ids, ordered: paths.length === 1 || hooks.length < 2 };
  }
}

/** Another way to write a canonical path. */
function respell(random, path) {
  const escape = (char) =>
    /[\w.-]/.test(char) ? `%${char.charCodeAt(0).toString(16)}` : encodeURIComponent(char);
  return path.replace(/%..|./g, (char) => {
    if (!random.chance(0.2)) return model.escaped(char);
    if (char === "/") return random.pick(["/./", "/x/../", "/%2e/", "/x\\%2E%2e\\", "/.\\"]);
    return char.length > 1 ? char.toLowerCase() : escape(char);
  }) + random.pick(["", "", "?a=/b", "#/c"]);
}

/** Leaves each percent sign bare that then starts no valid escape, as in `/%%36%31` or `/%E9`. */
const withStrays = (target) => target.replace(/%25(?![0-7][\da-f])/gi, "%");

test(
  "exactly the right middleware and hooks run, in order, under any spelling",
  SLOW,
  unwarned(async () => {
    const seen = { 200: 0, 301: 0, 404: 0, 405: 0, guarded: 0, stray: 0 };
    for (let seed = 0; seed < 300; seed++) {
      for (const cache of [0, 16]) {
        const random = new Random(seed);
        const options = {
          precedence: random.pick(["exact", "depth"]),
          trailingSlash: random.pick(["redirect", "ignore", "strict"]),
          rootFallback: random.chance(0.3),
          strayPercent: random.pick(["refuse", "literal"]),
          wrongMethod: random.pick([405, 405, 404]),
          domainFallback: random.chance(0.6),
        };
        const log = [];
        const app = new Router({ ...options, cache, checks: model.CHECKS });
        const table = populate(random, app, log);
        const patterned = [...table.routes, ...table.layers].filter(({ segments }) => segments);
        const paths = random.list(
          12,
          12,
          () => model.pathNear(random, random.pick(patterned).segments),
        );

        for (let i = 0; i < 50; i++) {
          const [method, path] = [random.pick(["GET", "GET", "HEAD", "POST"]), random.pick(paths)];
          const host = random.pick(Object.keys(HOSTS));
          const spelt = respell(random, path);
          const target = options.strayPercent === "literal" ? withStrays(spelt) : spelt;
          if (target !== spelt) seen.stray++;
          const label = `seed ${seed}, cache ${cache}: ${method} ${host}${target}`;
          log.length = 0;
          const sent = random.pick([host, `${host.toUpperCase()}.:80`]);
          const { status } = await app.fetch(rawRequest(method, target, { host: sent }));

          const want = expected(table, options, method, host, path);
          assertEquals(status, want.status, label);
          if (want.ids) {
            assertEquals(
              want.ordered ? log : log.sort(),
              want.ordered ? want.ids : want.ids.sort(),
              label,
            );
          }
          seen[status]++;
          seen.guarded += status === 200 && log.length > 2 ? 1 : 0;
        }
      }
    }
    for (const what of [200, 301, 404, 405, "guarded", "stray"]) {
      assert(seen[what] > 200, `${what}: ${seen[what]}`);
    }
  }),
);

test(
  "an answer never depends on earlier requests",
  SLOW,
  unwarned(async () => {
    let contested = 0;
    for (let seed = 0; seed < 400; seed++) {
      const log = [];
      const random = new Random(seed + 1e6);
      // In a small router, fewer guards keep a route from having one plan for all its requests.
      const [size, words] = [random.pick([15, 40]), model.fewWords(random)];
      const create = () => {
        const random = new Random(seed);
        const options = {
          trailingSlash: random.pick(["redirect", "ignore", "strict"]),
          domainFallback: random.chance(0.6),
        };
        const app = new Router({
          ...options,
          cache: random.pick([0, 0, 16]),
          checks: model.CHECKS,
        });
        return { app, options, table: populate(random, app, log, { size, words }) };
      };
      const { app: warm, options, table } = create();
      const requests = random.list(60, 60, () => ({
        method: random.pick(["GET", "GET", "GET", "POST"]),
        host: random.pick(Object.keys(HOSTS)),
        path: model.pathNear(random, random.pick(table.routes).segments, [...words, "1"]),
      }));
      const answerOf = async (app, { method, host, path }) => {
        log.length = 0;
        const { status } = await app.fetch(rawRequest(method, model.escaped(path), { host }));
        return { status, ids: log.toSorted() };
      };

      for (const request of requests) await answerOf(warm, request);
      for (const [i, request] of requests.entries()) {
        const { method, host, path } = request;
        const label = `seed ${seed}: ${method} ${host}${path}`;
        const answer = await answerOf(warm, request);
        // Making a router is the slow part, so only some requests get a new one.
        if (i < 8) assertEquals(answer, await answerOf(create().app, request), label);
        const { status, ids = answer.ids } = expected(table, options, method, host, path);
        assertEquals(answer, { status, ids: ids.toSorted() }, label);
        if (path.includes("/.") && model.matches(table.routes, method, path).length > 1) {
          contested++;
        }
      }
    }
    assert(contested > 1000, `${contested}`);
  }),
);

// This needs no model, so it cannot share a wrong assumption with the source.
test(
  'under "ignore", a path and its other spelling pass the same patterned guards',
  SLOW,
  unwarned(async () => {
    let guarded = 0;
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const log = [];
      const app = new Router({ trailingSlash: "ignore", checks: model.CHECKS });
      const { routes, layers } = populate(random, app, log);
      const patterned = new Set(layers.filter(({ segments }) => segments).map(({ id }) => id));
      const guardsOf = async (path) => {
        log.length = 0;
        await app.fetch(rawRequest("GET", model.escaped(path), { host: "a.x.test" }));
        return log.filter((id) => patterned.has(id)).sort();
      };
      for (const { segments } of [...routes, ...routes]) {
        const path = model.pathNear(random, segments);
        if (path === "/" || path.endsWith("//")) continue;
        const guards = await guardsOf(path);
        assertEquals(await guardsOf(model.twinOf(path)), guards, `seed ${seed}: ${path}`);
        guarded += guards.length > 0 ? 1 : 0;
      }
    }
    assert(guarded > 1000, `${guarded}`);
  }),
);

test(
  "a guard's regex takes a value decoded or as Hono spells it, and a route's only decoded",
  SLOW,
  unwarned(async () => {
    let guardedOnlyAsSent = 0;
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const options = { trailingSlash: random.pick(["redirect", "ignore", "strict"]) };
      const log = [];
      const app = new Router({ ...options, cache: random.pick([0, 16]), checks: model.CHECKS });
      const words = ["a", ...random.list(2, 2, () => random.pick(model.RESERVED_WORDS))];
      const size = random.pick([8, 20]);
      const table = populate(random, app, log, { size, words, regexes: model.REGEXES });
      const patterned = [...table.routes, ...table.layers].filter(({ segments }) => segments);
      if (patterned.length === 0) continue;
      const paths = random.list(
        8,
        8,
        () => model.pathNear(random, random.pick(patterned).segments, words),
      );
      const decodedOnly = {
        ...table,
        layers: table.layers.map((own) => ({ ...own, guard: false })),
      };

      for (let i = 0; i < 40; i++) {
        const host = random.pick(Object.keys(HOSTS));
        const path = random.pick(paths).replaceAll("?", "%3F").replace(/@|%[23]F/g, (text) => {
          if (random.chance(0.5)) return text;
          return text === "@" ? "%40" : text.toLowerCase();
        });
        const label = `seed ${seed}: ${host}${path}`;
        log.length = 0;
        const { status } = await app.fetch(
          rawRequest("GET", path.replaceAll("é", "%C3%A9"), { host }),
        );

        const { status: wanted, ids = log } = expected(table, options, "GET", host, path);
        assertEquals([status, log.toSorted()], [wanted, ids.toSorted()], label);
        const fewer = expected(decodedOnly, options, "GET", host, path).ids;
        if (fewer?.length < ids.length) guardedOnlyAsSent++;
      }
    }
    assert(guardedOnlyAsSent > 200, `${guardedOnlyAsSent}`);
  }),
);
