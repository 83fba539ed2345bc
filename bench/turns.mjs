// How everything is measured: contenders take turns. A ratio is only taken within one turn, during
// which the machine's load is about the same for all of them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import process from "node:process";
import { createInterface } from "node:readline";
import { ENV, ROOT, run } from "../scripts/tools.mjs";
import { BENCH } from "./folders.mjs";

export function scriptCommand(runtime, ...script) {
  const flags = runtime === "deno"
    ? ["--config=deno.json", "--allow-all", "--v8-flags=--expose-gc"]
    : [];
  return [runtime, ["run", ...flags, ...script]];
}

export function commandFor(runtime, job) {
  return scriptCommand(runtime, join(BENCH, "jobs", "main.mjs"), JSON.stringify(job));
}

export function output(command, args, options) {
  const quiet = { stdio: ["ignore", "pipe", "inherit"], maxBuffer: 1e8, timeout: 600_000 };
  return run(command, args, { ...quiet, ...options }).stdout.toString();
}

/** Runs a job to completion in a separate process, and returns what it printed. */
export function runJob(runtime, job) {
  return JSON.parse(output(...commandFor(runtime, job)));
}

/** Starts a process that lives until `end()`, or until this one ends. */
export function launch([command, args]) {
  const child = spawn(command, args, {
    cwd: ROOT,
    env: ENV,
    stdio: ["pipe", "pipe", "inherit"],
    detached: true,
  });
  // A contender that refuses its table has ended before it is asked.
  child.stdin.on("error", () => {});
  const exited = once(child, "exit");
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  const kill = () => isRunning() && process.kill(-child.pid, "SIGKILL");
  process.on("exit", kill);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    pid: child.pid,
    isRunning,
    /** Sends a line, and returns the JSON that comes back. */
    async ask() {
      child.stdin.write("\n");
      const { value, done } = await lines.next();
      if (done) throw new Error(`${command} ${args.at(-1)} has ended`);
      return JSON.parse(value);
    },
    async end() {
      process.off("exit", kill);
      kill();
      await exited;
    },
  };
}

/** Calls each of `samplers` once per turn, rotating which one goes first. Returns the turns. */
export async function takeTurns(samplers, count) {
  const names = Object.keys(samplers);
  const turns = [];
  for (let turn = 0; turn < count; turn++) {
    const figures = {};
    for (let i = 0; i < names.length; i++) {
      const name = names[(i + turn) % names.length];
      figures[name] = await samplers[name]();
    }
    turns.push(figures);
  }
  return turns;
}

/** A count of turns or seconds, for a run with this `effort`. */
export const scaled = (count, effort) => Math.max(1, Math.round(count * effort));

/** The median, and the first and third quartiles. */
function quartiles(figures) {
  const sorted = figures.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.floor(sorted.length * share)];
  return { low: at(1 / 4), median: at(1 / 2), high: at(3 / 4) };
}

/**
 * Returns for each contender its median `figure`, a `ratio` (the first contender's figure divided
 * by this one's), and, if Hono took part, `overHono` (this one's figure divided by Hono's).
 */
export function summarize(names, turns) {
  const ratio = (above, below) => quartiles(turns.map((turn) => turn[above] / turn[below]));
  return Object.fromEntries(names.map((name) => [
    name,
    name in turns[0]
      ? {
        figure: quartiles(turns.map((turn) => turn[name])).median,
        ratio: ratio(names[0], name),
        overHono: names.includes("Hono") ? ratio(name, "Hono") : undefined,
      }
      : { failed: true },
  ]));
}

export const mapValues = (record, map) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
