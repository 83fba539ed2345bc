// Measures one contender on one job, in a process of its own, and prints the figures as JSON.
import process from "node:process";
import { APPS } from "./apps.mjs";
import { MATCHERS } from "./matchers.mjs";
import { requestsOf, routesOf } from "./tables.mjs";

const WARM_UP_MS = 300;
const MEASURE_MS = 700;

/**
 * Nanoseconds an operation, in the fastest sample of passes of `count` operations each. Whatever
 * else the machine does can only add time, so the fastest varies least from run to run.
 */
async function time(count, pass) {
  const passesFor = async (ms) => {
    const times = [];
    for (const end = performance.now() + ms; performance.now() < end;) {
      const start = performance.now();
      // Several passes to a sample, so that each sample has its share of garbage collection.
      let passes = 0;
      do {
        await pass();
        passes++;
      } while (performance.now() - start < 25);
      times.push((performance.now() - start) * 1e6 / passes / count);
    }
    return times;
  };
  await passesFor(WARM_UP_MS);
  return Math.min(...await passesFor(MEASURE_MS));
}

function expect(actual, expected, path) {
  if (actual !== expected) throw new Error(`wrong answer for ${path}`);
}

function heapBytes() {
  for (let i = 0; i < 3; i++) globalThis.Bun ? Bun.gc(true) : globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const toRequest = ({ method, path }) => new Request(`http://bench.test${path}`, { method });

const JOBS = {
  async lookup({ contender, table }) {
    const routes = routesOf(table);
    const requests = requestsOf(routes);
    const valueOf = (params, values, name) => values ? values[params[name]] : params[name];

    const spell = await MATCHERS[contender](routes, ({ id, names }, params, values) => {
      return `r${id}${names.map((name) => valueOf(params, values, name)).join("")}`;
    });
    for (const { method, path, answer } of requests) expect(spell(method, path), answer, path);

    const find = await MATCHERS[contender](routes, ({ names }, params, values) => {
      let length = 0;
      for (let i = 0; i < names.length; i++) length += valueOf(params, values, names[i]).length;
      return length;
    });
    let sink = 0;
    const ns = await time(requests.length, () => {
      for (let i = 0; i < requests.length; i++) sink += find(requests[i].method, requests[i].path);
    });
    return { ns, sink };
  },

  async dispatch({ contender, table, variant, cache, misses }) {
    const routes = routesOf(table);
    const fetch = (await APPS[contender]())(routes, { variant, cache });
    const prefix = variant === "middleware" ? "/api" : misses ? "/missing" : "";
    const sent = requestsOf(routes).map((request) => ({
      ...request,
      path: (prefix + request.path).replace(/(.)\/$/, "$1"),
    }));
    const requests = sent.map(toRequest);
    for (const [i, { path, answer }] of sent.entries()) {
      const expected = contender === "bare" ? requests[i].url.slice(-20) : answer;
      expect(await (await fetch(requests[i])).text(), misses ? "404 Not Found" : expected, path);
    }
    let last;
    const ns = await time(requests.length, async () => {
      for (let i = 0; i < requests.length; i++) {
        last = fetch(requests[i]);
        if (last instanceof Promise) last = await last;
      }
    });
    return { ns, status: last.status };
  },

  /** Registers a table and answers one request or, with `every`, one to each route. */
  async setup({ contender, table, variant, every }) {
    const routes = routesOf(table);
    const sent = requestsOf(routes, routes.length).slice(0, every ? undefined : 1);
    const requests = sent.map(toRequest);
    const create = await APPS[contender]();
    // The runtime loads some of these classes on first use, which is no contender's doing.
    await new Response(requests.map(({ url, method }) => url + method).join()).text();

    const before = heapBytes();
    const start = performance.now();
    const fetch = create(routes, { variant });
    for (const request of requests) await fetch(request);
    const ms = performance.now() - start;
    const bytes = heapBytes() - before;
    expect(await (await fetch(requests[0])).text(), sent[0].answer, sent[0].path);
    return { ms, bytes };
  },

  /** The heap after the first tenth of a million distinct URLs and hosts, and after all. */
  async heap({ cache }) {
    const fetch = (await APPS.wayfork())(routesOf("github"), { variant: "tenants", cache });
    const figures = {};
    for (let i = 1; i <= 1e6; i++) {
      const url = `http://t${i}.test/${i % 4 ? "users" : "missing"}/u${i}`;
      expect(fetch(new Request(url)).status, i % 4 ? 200 : 404, url);
      if (i % 1e4 === 0) await new Promise((done) => setTimeout(done));
      if (i === 1e5) figures.early = heapBytes();
    }
    figures.late = heapBytes();
    expect(fetch(new Request("http://t.test/users/u")).status, 200, "/users/u");
    return figures;
  },

  /** Serves the GitHub table on loopback until it is ended, or for two minutes. */
  async serve({ contender, port }) {
    const handle = (await APPS[contender]())(routesOf("github"), {});
    const options = { hostname: "127.0.0.1", port };
    const fetch = (request) => handle(request);
    if (globalThis.Bun) Bun.serve({ ...options, fetch, development: false });
    else Deno.serve(options, fetch);
    await new Promise((done) => setTimeout(done, 120_000));
  },

  requests: () => requestsOf(routesOf("github")),
};

const job = JSON.parse(process.argv[2]);
let result;
try {
  result = await JOBS[job.kind](job);
} catch (error) {
  // Ours must work. A peer that cannot take a table is reported as such.
  if (job.contender === "wayfork" || !job.contender) throw error;
  result = { failed: /^wrong answer/.test(error.message) ? "wrong answers" : "refuses the table" };
}
process.stdout.write(JSON.stringify(result), () => process.exit());
