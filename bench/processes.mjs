// Runs jobs in processes of their own: interleaved, repeated, and one at a time.
import { join } from "node:path";
import process from "node:process";
import { ROOT, run } from "../scripts/tools.mjs";

export const BENCH = join(ROOT, "bench");
export const RUNTIMES = ["deno", "bun"];

export function commandFor(runtime, job) {
  const script = [join(BENCH, "jobs", "main.mjs"), JSON.stringify(job)];
  const flags = runtime === "deno"
    ? ["--config=deno.json", "--allow-all", "--v8-flags=--expose-gc"]
    : [];
  return [runtime, ["run", ...flags, ...script]];
}

export function output(command, args, options) {
  const quiet = { stdio: ["ignore", "pipe", "inherit"], maxBuffer: 1e8, timeout: 600_000 };
  return run(command, args, { ...quiet, ...options }).stdout.toString();
}

export function runJob(runtime, job) {
  return JSON.parse(output(...commandFor(runtime, job)));
}

/**
 * Takes `measure` of each entry `rounds` times, starting each round one entry further on. Gives for
 * each name the round that is best by its first figure, and the `median` of that figure.
 */
export async function interleave(title, entries, rounds, measure) {
  const names = Object.keys(entries);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    process.stderr.write(`${title}, round ${round + 1} of ${rounds} `);
    for (let i = 0; i < names.length; i++) {
      const name = names[(i + round) % names.length];
      if (!samples[name][0]?.failed) samples[name].push(await measure(entries[name]));
      process.stderr.write(".");
    }
    process.stderr.write("\n");
  }
  return Object.fromEntries(names.map((name) => [name, summarize(samples[name])]));
}

function summarize(samples) {
  const failure = samples.find(({ failed }) => failed);
  if (failure) return failure;
  // On shared cores whole rounds are slowed by half, and so is many a median. The best is steady.
  const [key] = Object.keys(samples[0]);
  const sign = key === "rps" ? -1 : 1;
  const ranked = samples.toSorted((a, b) => sign * (a[key] - b[key]));
  return { ...ranked[0], median: ranked[ranked.length >> 1][key] };
}
