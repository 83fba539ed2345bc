// The suites that need no socket. Each gives its results by runtime, then by contender or case.
import { APPS } from "../jobs/apps.mjs";
import { MATCHERS } from "../jobs/matchers.mjs";
import { interleave, runJob, RUNTIMES } from "../processes.mjs";

const suite = (jobs, most = Infinity) => async (title, rounds) => {
  const results = {};
  for (const runtime of RUNTIMES) {
    const measure = (job) => runJob(runtime, job);
    results[runtime] = await interleave(
      `${title} on ${runtime}`,
      jobs,
      Math.min(rounds, most),
      measure,
    );
  }
  return results;
};

const contest = (contenders, job) =>
  suite(Object.fromEntries(contenders.map((contender) => [contender, { ...job, contender }])));

const ours = (kind, job) => ({ kind, contender: "wayfork", table: "github", ...job });

const FEATURES = {
  "No feature": {},
  "1,001 exact hosts": { variant: "hosts" },
  "A `{tenant}` host": { variant: "tenants" },
  "Two hooks on `/*`": { variant: "hooks" },
  "100 middleware patterns": { variant: "patterns" },
  "A pattern that only the path decides": { variant: "undecided" },
  "Every request a 404": { misses: true },
};

export const IN_PROCESS = {
  "lookup-github": contest(Object.keys(MATCHERS), { kind: "lookup", table: "github" }),
  "lookup-small": contest(Object.keys(MATCHERS), { kind: "lookup", table: "small" }),
  "dispatch-github": contest(Object.keys(APPS), { kind: "dispatch", table: "github" }),
  "dispatch-small": contest(Object.keys(APPS), { kind: "dispatch", table: "small" }),
  "middleware-github": contest(["wayfork", "Hono"], {
    kind: "dispatch",
    table: "github",
    variant: "middleware",
  }),
  "middleware-small": contest(["wayfork", "Hono"], {
    kind: "dispatch",
    table: "small",
    variant: "middleware",
  }),
  startup: contest(["wayfork", "Hono"], { kind: "setup", table: "github" }),
  scale: suite({
    "lookup": ours("lookup"),
    "lookup x10": ours("lookup", { table: "tenfold" }),
    "dispatch": ours("dispatch"),
    "dispatch x10": ours("dispatch", { table: "tenfold", variant: "patterns" }),
    "setup": ours("setup", { variant: "patterns", every: true }),
    "setup x10": ours("setup", { table: "tenfold", variant: "patterns", every: true }),
  }),
  features: suite(
    Object.fromEntries(
      Object.entries(FEATURES).flatMap(([name, job]) => [
        [name, ours("dispatch", job)],
        [`${name}, cached`, ours("dispatch", { ...job, cache: 10_000 })],
      ]).concat([["A cache that never hits", ours("dispatch", { cache: 100 })]]),
    ),
    3,
  ),
  heap: suite({ off: { kind: "heap", cache: 0 }, on: { kind: "heap", cache: 1000 } }, 1),
};
