// Measures one contender on one job, in a separate process, and prints figures as JSON.
import process from "node:process";
import { pathToFileURL } from "node:url";
import { APPS } from "./apps.mjs";
import { MATCHERS } from "./matchers.mjs";
import { serveSamples } from "./sampler.mjs";
import { requestsOf, routesOf } from "./tables.mjs";
import { loadWayfork } from "./wayfork.mjs";
import { expect, toRequest, WORKLOADS } from "./workloads.mjs";

function heapKilobytes() {
  for (let i = 0; i < 3; i++) globalThis.Bun ? Bun.gc(true) : globalThis.gc();
  return process.memoryUsage().heapUsed / 1000;
}

/** In `pattern`, `#` stands for the number of the change. */
async function createChurn(count, pattern) {
  const app = new (await loadWayfork()).Router();
  const add = (host, page) =>
    app.domain(host).use("/admin/*", (_c, next) => next()).get("/", (c) => c.text("")).get(
      `/${page}/:id`,
      (c) => c.text(""),
    );
  const ask = (url) => expect(app.fetch(new Request(url)).status, 200, url);
  for (let i = 0; i < count; i++) add(pattern.replace(/c#?/, `d${i}`), "page");
  const urlOf = (host) => `http://${host.replace("*", "www")}/`;
  // The same hundred domains get requests whatever `count` is, so only the table's size differs.
  const busy = Array.from({ length: 100 }, (_, i) => urlOf(pattern.replace(/c#?/, `d${i}`)));
  return (i) => {
    const host = pattern.replace("#", i);
    const domain = add(host, `page${i}`);
    ask(urlOf(host));
    domain.remove();
    ask(busy[i % 100]);
  };
}

async function sample(job) {
  const { check, count, run } = await WORKLOADS[job.kind](job);
  await check();
  await serveSamples(count, run);
  return "ended";
}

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
    await serveSamples(requests.length, (from, to) => {
      for (let i = from; i < to; i++) sink += find(requests[i].method, requests[i].path);
    });
    return sink;
  },

  /** Milliseconds to import the package, register a table and answer one request. */
  async startup({ contender, table }) {
    const routes = routesOf(table);
    const [sent] = requestsOf(routes, routes.length);
    const request = toRequest(sent);
    // The runtime loads some of these classes on first use, which should not count against a
    // contender.
    await new Response(request.url + request.method).text();

    const start = performance.now();
    const response = await (await APPS[contender]())(routes, {})(request);
    const ms = performance.now() - start;
    expect(await response.text(), sent.answer, sent.path);
    return ms;
  },

  /** Milliseconds to import a bundled app, which registers its routes, and answer one request. */
  async bundleStartup({ file, sent }) {
    const request = toRequest(sent);
    const { href } = pathToFileURL(file);
    await new Response(request.url + request.method).text();

    const start = performance.now();
    const response = await (await import(href)).default.fetch(request);
    const ms = performance.now() - start;
    expect(await response.text(), sent.answer, sent.path);
    return ms;
  },

  /** Milliseconds, or the heap's growth, to register a table and answer a request to each route. */
  async setup({ table, variant, memory }) {
    const routes = routesOf(table);
    const sent = requestsOf(routes, routes.length);
    const requests = sent.map(toRequest);
    const create = await APPS.wayfork();
    await new Response(requests.map(({ url, method }) => url + method).join()).text();

    const before = heapKilobytes();
    const start = performance.now();
    const fetch = create(routes, { variant });
    for (const request of requests) await fetch(request);
    const ms = performance.now() - start;
    const growth = heapKilobytes() - before;
    expect(await (await fetch(requests[0])).text(), sent[0].answer, sent[0].path);
    return memory ? growth : ms;
  },

  /** The heap after `count` distinct URLs and hosts. */
  async heap({ cache, count }) {
    const fetch = (await APPS.wayfork())(routesOf("github"), { variant: "tenants", cache });
    for (let i = 1; i <= count; i++) {
      const url = `http://t${i}.bench.test/${i % 4 ? "users" : "missing"}/u${i}`;
      expect(fetch(new Request(url)).status, i % 4 ? 200 : 404, url);
      if (i % 1e4 === 0) await new Promise((done) => setTimeout(done));
    }
    const size = heapKilobytes();
    expect(fetch(new Request("http://t.bench.test/users/u")).status, 200, "/users/u");
    return size;
  },

  /**
   * Adds and removes a domain among `count` others. Each time, it requests that domain and another.
   */
  async churn({ count, host }) {
    const change = await createChurn(count, host);
    let done = 0;
    await serveSamples(1000, (from, to) => {
      for (let i = from; i < to; i++) change(done++);
    });
    return done;
  },

  /** The heap after `count` such changes. */
  async churnHeap({ count }) {
    const change = await createChurn(100, "*.c#.test");
    for (let i = 1; i <= count; i++) {
      change(i);
      if (i % 1e3 === 0) await new Promise((done) => setTimeout(done));
    }
    const size = heapKilobytes();
    change(0);
    return size;
  },

  requests: () => requestsOf(routesOf("github")),
};

const job = JSON.parse(process.argv[2]);
if (job.build) globalThis.WAYFORK_BUILD = pathToFileURL(job.build).href;
let result;
try {
  result = await (JOBS[job.kind] ?? sample)(job);
} catch (error) {
  // A peer's matcher that cannot handle a table is reported as such. Any other failure is fatal.
  if (job.kind !== "lookup" || job.contender === "wayfork" || /^wrong answer/.test(error.message)) {
    throw error;
  }
  result = "refused";
}
process.stdout.write(`${JSON.stringify(result)}\n`, () => process.exit());
