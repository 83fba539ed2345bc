// Runs inside the server that the contenders share.
import { Random } from "../../tests/support/random.ts";

/**
 * Returns an app that sends `turnLength` requests in a row to each of `apps`, and times each turn.
 * REPORT requests control it: `/only/1` sends everything to app 1, `/start` begins the turns, and
 * `/rounds` returns, for each finished round, the milliseconds that each app took.
 */
export function rotate(apps, turnLength) {
  const handlers = apps.map((app) => app.fetch);
  const random = new Random(1);
  const rounds = [];
  let round = [];
  let waiting = [];
  let current = 0;
  let left = Infinity;
  let startedAt;

  function nextTurn() {
    const now = performance.now();
    if (startedAt !== undefined) round[current] = now - startedAt;
    if (waiting.length === 0) {
      if (round.length > 0) rounds.push(round);
      round = [];
      // Shuffled, so that an app does not always pay for collecting the same rival's garbage.
      waiting = random.shuffle([...handlers.keys()]);
    }
    current = waiting.pop();
    left = turnLength;
    startedAt = now;
  }

  /** Drops an unfinished round, because its clock kept running while there was no load. */
  function start() {
    round = [];
    waiting = [];
    left = 0;
    startedAt = undefined;
  }

  function steer({ url }) {
    const [, command, index] = new URL(url).pathname.split("/");
    if (command === "only") current = Number(index);
    if (command === "start") start();
    return Response.json(rounds);
  }

  return {
    fetch(request, env, ctx) {
      if (request.method === "REPORT") return steer(request);
      if (left === 0) nextTurn();
      left--;
      return handlers[current](request, env, ctx);
    },
  };
}
