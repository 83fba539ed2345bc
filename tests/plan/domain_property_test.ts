// @ts-nocheck: tests have no annotations
import { assert, assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router, serveStatic } from "wayfork";
import { rawRequest, unwarned } from "../support/app.ts";
import { assetsBinding } from "../support/assets.ts";
import { hostMatches, randomHost, randomHostPattern } from "../support/host_model.ts";
import { Random, SLOW } from "../support/random.ts";

const PATTERNS = ["/", "/a", "/a/", "/B", "/:x", "/a/:x", "/*"];
const PATHS = ["/", "/a", "/a/", "/b", "/b/", "/a/b", "/a/b/c", "/f.txt", "/a/f.txt"];
const METHODS = ["GET", "GET", "GET", "POST", "HEAD", "OPTIONS"];
const env = { SITES: assetsBinding({ "/f.txt": "f", "/a/f.txt": "a/f" }) };

/** One call on a scope. Its functions note `id` in `log`, and answer with it. */
function randomCall(random, id, depth = 0) {
  const [pattern, method] = [random.pick(PATTERNS), random.pick(["GET", "GET", "POST", "ALL"])];
  const answer = (status) => (c) => c.json([id, c.req.param()], status);
  const guard = (log) => (c, next) => (log.push([id, c.req.param()]), next?.());
  const calls = [
    (scope) => scope.on(method, pattern, answer(200)),
    (scope) => scope.on(method, pattern, answer(200)),
    (scope) => scope.on(method, pattern, (c) => c.notFound()),
    (scope) => scope.on(method, pattern, () => Promise.reject(new Error())),
    (scope, log) => scope.use(guard(log)),
    (scope, log) => scope.use(pattern, guard(log)),
    (scope, log) => scope.hook(pattern, "beforeServe", guard(log)),
    (scope) => scope.notFound(answer(404)),
    (scope) => scope.notFound(serveStatic({ root: ".", binding: "SITES" })),
    (scope) => scope.methodNotAllowed(answer(405)),
    (scope) => scope.onError((_error, c) => answer(500)(c)),
  ];
  if (depth > 1 || random.chance(0.8)) return random.pick(calls);
  const prefix = random.pick(["/", "/", "/a"]);
  const inner = random.list(1, 3, (i) => randomCall(random, `${id}.${i}`, depth + 1));
  return (scope, log) => scope.route(prefix, fill(new Router(), inner, log));
}

function fill(scope, calls, log) {
  for (const call of calls) {
    try {
      call(scope, log);
    } catch (error) {
      assert(error.message.includes("same shape"), error.message);
    }
  }
  return scope;
}

/** A router with `parts`, each of which is a scope for a host pattern, or calls without a host. */
function create(options, parts) {
  const log = [];
  const app = new Router({ ...options, domainFallback: false });
  app.onError((_error, c) => c.text("failed", 500));
  const scopes = parts.map(({ host, calls }) => fill(host ? app.domain(host) : app, calls, log));
  const answerTo = async (method, host, path) => {
    log.length = 0;
    const headers = { host, "access-control-request-method": "POST" };
    const response = await app.fetch(rawRequest(method, path, headers), env);
    return [response.status, [...response.headers], await response.text(), ...log];
  };
  return { scopes, answerTo };
}

test(
  "a host gets the same answers as from a router with only its domain and what has no host",
  SLOW,
  unwarned(async () => {
    const seen = {};
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const options = {
        trailingSlash: random.pick(["redirect", "ignore", "strict"]),
        precedence: random.pick(["exact", "depth"]),
        wrongMethod: random.pick([405, 405, 404]),
        fixPath: random.chance(0.3),
        rootFallback: random.chance(0.2),
        cache: random.pick([0, 16]),
      };
      const hosts = [undefined, ...random.list(4, 6, () => randomHostPattern(random))];
      const parts = random.list(6, 10, (i) => ({
        host: random.pick(hosts),
        calls: random.list(0, 4, (j) => randomCall(random, `${i}.${j}`)),
      }));
      const whole = create(options, parts);

      for (let round = 0; round < 4; round++) {
        const matchesOf = (host) => hostMatches(parts.flatMap((part) => part.host ?? []), host);
        const candidates = random.list(1, 8, () => randomHost(random));
        const host = candidates.find((own) => matchesOf(own).length > 1) ?? candidates[0];
        const matches = matchesOf(host);
        const own = parts.filter((part) => [undefined, matches[0]?.pattern].includes(part.host));
        const alone = create(options, own);
        for (let i = 0; i < 10; i++) {
          const request = [random.pick(METHODS), host, random.pick(PATHS)];
          const answer = await whole.answerTo(...request);
          assertEquals(answer, await alone.answerTo(...request), `seed ${seed}: ${request}`);
          if (matches.length > 1) seen[answer[0]] = (seen[answer[0]] ?? 0) + 1;
        }
        if (round !== 1 || matches.length === 0) continue;
        // The hosts of a removed domain go to the next best pattern.
        for (const [i, part] of parts.entries()) {
          if (part.host !== matches[0].pattern) continue;
          whole.scopes[i].remove();
          parts[i] = { calls: [] };
        }
      }
    }
    // Each kind of answer was given on a host that another domain matches too.
    for (const status of [200, 204, 301, 404, 405, 500]) {
      assert(seen[status] > 20, `${status}: ${seen[status]}`);
    }
  }),
);
