// Everything that is measured. A row's first job is ours, and is compared with each of the others.
import { join } from "node:path";
import { SCRATCH } from "./folders.mjs";
import { MATCHERS } from "./jobs/matchers.mjs";
import { http } from "./suites/http.mjs";
import { fresh, freshBundles, sampled, sampledSlowly } from "./suites/in_process.mjs";
import { freshIsolates } from "./suites/isolates.mjs";
import { bundleSize, clientTypes, types } from "./suites/toolchain.mjs";

/** Baselines: contenders that show the least that the work can cost. */
const LIMITS = { hand: "By hand", bare: "No framework", untyped: "A class that infers nothing" };

const against = (peers, job) =>
  Object.fromEntries(
    ["wayfork", ...peers].map((
      contender,
    ) => [LIMITS[contender] ?? (contender === "wayfork" ? "Wayfork" : contender), {
      ...job,
      contender,
    }]),
  );

const versus = (job, changed, base = {}) => ({
  With: { contender: "wayfork", ...job, ...changed },
  Without: { contender: "wayfork", ...job, ...base },
});

const EVERYWHERE = ["deno", "bun", "workerd"];
const PEERS = ["Hono", "Elysia", "h3", "bare"];
const small = { kind: "dispatch", table: "small" };
const github = { kind: "dispatch", table: "github" };
const lookup = (table) => against(Object.keys(MATCHERS).slice(1), { kind: "lookup", table });
const churn = (host) => versus({ kind: "churn", host }, { count: 10_000 }, { count: 100 });
const form = (form) => against(["bare"], { kind: "form", form });
const tenfoldAreas = (variant) =>
  versus({ kind: "setup", table: "areas500", variant }, { table: "areas5000" });
const setup = { kind: "setup", table: "github", variant: "patterns" };

const startBundles = (runtime, ...rest) =>
  (runtime === "workerd" ? freshIsolates : freshBundles)(31)(runtime, ...rest);

/** A file that exists only in the builds that have `domainFallback`. */
const SINCE_SITES = "src/addons/url_for.d.ts";

/** Compares requests to 2,000 tenants under this table of hosts, and under a single pattern. */
function hostTable(title, changed) {
  const job = { ...small, hosts: 2000, domains: ["{tenant}.bench.test"] };
  const target = { over: "Without", deno: 1.5, bun: 1.5 };
  return [`${title}, over a lone pattern`, versus(job, changed), { target, needs: SINCE_SITES }];
}

/** The contenders named in `bunRouted` hand their routes to Bun, and so cannot share its server. */
function serving(peers, job, bunRouted = []) {
  const jobs = against(peers, job);
  for (const name of bunRouted) jobs[name].ownServerOn = ["bun"];
  return jobs;
}
const appJobs = (job) => serving(["Hono", "Hono 4", "Elysia", "hand"], job, ["Elysia"]);
const files = (file, size, job) =>
  serving(["Hono 4", "bare"], { work: "files", root: join(SCRATCH, "public"), file, size, ...job });

/**
 * A row is a title, its jobs and any overrides. Its `target` is the most that Wayfork should take
 * on each runtime. That is an absolute figure, or a ratio to the contender that `over` names.
 */
export const SECTIONS = {
  app: {
    measure: http,
    runtimes: EVERYWHERE,
    unit: "µs",
    rows: {
      "app-get": [
        "A whole app's GET",
        appJobs({ work: "app", method: "GET" }),
        { target: { over: "Hono", deno: 0.45, bun: 0.68, workerd: 0.75 } },
      ],
      "app-post": [
        "A whole app's validated POST",
        appJobs({ work: "app", method: "POST" }),
        { target: { over: "Hono", deno: 0.6, bun: 0.76, workerd: 0.85 } },
      ],
      "echo": ["A lone POST that echoes JSON", appJobs({ work: "echo" }), {
        target: { over: "Hono", deno: 1, bun: 0.95, workerd: 1.05 },
      }],
      "sites": ["Four sites with 2,000 tenants", against(["Hono"], { work: "sites" }), {
        target: { over: "Hono", deno: 0.9, bun: 0.93, workerd: 0.97 },
        needs: SINCE_SITES,
      }],
    },
  },
  dispatch: {
    measure: sampled,
    runtimes: EVERYWHERE,
    unit: "ns",
    rows: {
      "small-text": ["12 routes, `c.text`", against(PEERS, small)],
      "small-json": ["12 routes, `c.json`", against(PEERS, { ...small, json: true })],
      "github-text": ["1,014 routes, `c.text`", against(PEERS, github)],
      "github-json": ["1,014 routes, `c.json`", against(PEERS, { ...github, json: true })],
      "api": [
        "CORS, a login check and JSON",
        against(["Hono"], { ...small, variant: "api", json: true }),
      ],
      "middleware": [
        "12 routes behind three async middleware",
        against(["Hono"], { ...small, variant: "middleware" }),
      ],
      "misses": [
        "Every request a 404, 1,014 routes",
        against(["Hono"], { ...github, misses: true }),
      ],
      "post": [
        "A POST that reads JSON and answers 201",
        against(["Hono", "bare"], { kind: "post" }),
      ],
    },
  },
  forms: {
    measure: sampledSlowly,
    runtimes: EVERYWHERE,
    unit: "ms",
    rows: {
      "form-csv": ["A CSV upload", form("csv")],
      "form-escaped": ["One field of escaped text", form("escaped")],
      "form-fields": ["67,000 fields", form("fields")],
    },
  },
  lookup: {
    measure: sampled,
    unit: "ns",
    rows: {
      "lookup-small": ["Lookup alone, 12 routes", lookup("small")],
      "lookup-github": ["Lookup alone, 1,014 routes", lookup("github")],
    },
  },
  startup: {
    measure: fresh(31),
    unit: "ms",
    rows: {
      "startup-app": [
        "Start the whole app, bundled, and answer once",
        against(["Hono", "Hono 4"], { work: "app" }),
        { measure: startBundles, runtimes: EVERYWHERE },
      ],
      "startup-small": [
        "Import, register 12 routes, answer once",
        against(["Hono"], { kind: "startup", table: "small" }),
      ],
      "startup-github": [
        "Import, register 1,014 routes, answer once",
        against(["Hono"], { kind: "startup", table: "github" }),
      ],
    },
  },
  http: {
    measure: http,
    unit: "µs",
    rows: {
      "http-github": [
        "1,014 routes over HTTP",
        serving(PEERS, { work: "github" }, ["Elysia", LIMITS.bare]),
        { runtimes: EVERYWHERE },
      ],
      "http-css": ["A 5 kB stylesheet", files("small.css", 5e3), {
        target: { over: "Hono 4", deno: 1 },
      }],
      "http-5kb": ["A 5 kB PNG", files("small.png", 5e3)],
      // In a shared server, the responses would still be in flight during the next contender's turn.
      "http-1mb": ["A 1 MB PNG", files("large.png", 1e6, { ownServerOn: EVERYWHERE })],
    },
  },
  features: {
    measure: sampled,
    unit: "ns",
    rows: {
      "hosts": [
        "One of 50 exact hosts, over reading `Host` once",
        versus({ ...small, hosts: 1 }, { variant: "hosts" }, { variant: "readsHost" }),
      ],
      "busy-hosts": [
        "50 hosts with 12 routes each, over as many routes under 50 prefixes",
        versus({ ...small, hosts: 50 }, { variant: "busyHosts" }, { variant: "prefixes" }),
      ],
      "tenants": [
        "A `{tenant}` host, over reading `Host` once",
        versus({ ...small, hosts: 50 }, { variant: "tenants" }, { variant: "readsHost" }),
      ],
      "tenants-patterns": hostTable("Two patterns beside three exact hosts", {
        domains: [
          "bench.test",
          "api.bench.test",
          "admin.bench.test",
          "{tenant}.bench.test, {tenant}.localhost",
        ],
      }),
      "tenants-exact": hostTable("An exact host beside the pattern", {
        domains: ["api.bench.test", "{tenant}.bench.test"],
      }),
      "tenants-port": hostTable("A port in `Host`", { port: ":8787" }),
      "hooks": ["Two hooks on `/*`", versus(github, { variant: "hooks" })],
      "patterns": ["100 middleware patterns", versus(github, { variant: "patterns" })],
      "undecided": [
        "Middleware that is matched for each request",
        versus(github, { variant: "undecided" }),
      ],
      "cache-hits": [
        "A `cache` that always hits, beside that middleware",
        versus({ ...github, variant: "undecided" }, { cache: 10_000 }),
      ],
      "cache-misses": [
        "A `cache` that never hits, beside that middleware",
        versus({ ...github, variant: "undecided" }, { cache: 100 }),
      ],
    },
  },
  scale: {
    measure: sampled,
    unit: "ns",
    rows: {
      "tenfold-lookup": [
        "Ten times the routes: lookup",
        versus({ kind: "lookup", table: "github" }, { table: "tenfold" }),
      ],
      "tenfold-dispatch": [
        "Ten times the routes and 100 patterns: dispatch",
        versus(github, { table: "tenfold", variant: "patterns" }),
      ],
      "tenfold-setup": [
        "Ten times the routes: set-up, and a request to each",
        versus(setup, { table: "tenfold" }),
        { measure: fresh(7), unit: "ms" },
      ],
      "tenfold-memory": [
        "Ten times the routes: heap after that",
        versus({ ...setup, memory: true }, { table: "tenfold" }),
        { measure: fresh(3), unit: "kB" },
      ],
      "tenfold-next": [
        "5,000 routes that take `next`, over 500: set-up, and a request to each",
        tenfoldAreas("takesNext"),
        { measure: fresh(7), unit: "ms" },
      ],
      "tenfold-guards": [
        "The same for routes that each have a path guard",
        tenfoldAreas("guarded"),
        { measure: fresh(7), unit: "ms" },
      ],
      "domains": ["Adding and removing a domain: among 10,000, over among 100", churn("c#.test")],
      "domains-again": ["The same, for one host again and again", churn("c.test")],
      "domains-wildcard": ["The same, for wildcard hosts", churn("*.c#.test")],
      "domains-heap": [
        "Heap after 100,000 domains have come and gone, over 10,000",
        versus({ kind: "churnHeap" }, { count: 1e5 }, { count: 1e4 }),
        { measure: fresh(1), unit: "kB" },
      ],
      "heap": [
        "Heap after 1,000,000 distinct URLs and hosts, over 100,000",
        versus({ kind: "heap", cache: 1000 }, { count: 1e6 }, { count: 1e5 }),
        { measure: fresh(1), unit: "kB" },
      ],
    },
  },
  tools: {
    runtimes: ["node"],
    rows: {
      "bundle": ["Hello world, minified and gzipped", against(["Hono"], {}), {
        measure: bundleSize,
        target: { node: 29_000 },
        unit: "bytes",
      }],
      "types": [
        "Type-checking 1,000 chained routes",
        against(["Hono", "untyped"], { count: 1000 }),
        { measure: types(3), unit: "ms" },
      ],
      "types-2000": [
        "Type-checking 2,000 chained routes",
        against(["Hono", "untyped"], { count: 2000 }),
        { measure: types(1), unit: "ms" },
      ],
      "types-client": [
        "Type-checking 1,000 routes with validators, and a call through `hc`",
        against(["Hono"], { count: 1000 }),
        { measure: clientTypes(1), unit: "ms", needs: "hono.js" },
      ],
    },
  },
};

export const ROWS = Object.entries(SECTIONS).flatMap(([section, { rows, ...shared }]) =>
  Object.entries(rows).map(([name, [title, jobs, own]]) => ({
    name,
    section,
    title,
    jobs,
    runtimes: ["deno", "bun"],
    ...shared,
    ...own,
  }))
);
