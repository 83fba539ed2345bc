// @ts-nocheck: tests have no annotations
// Counts the steps that a backtracking engine takes for a regular expression. Unlike a time, a count
// is the same on every machine, so a test can tell linear matching from quadratic.

const { exec } = RegExp.prototype;

/** Matching stops here, so that an exponential expression fails a test instead of hanging it. */
const MAX_STEPS = 20_000_000;

const GROUP = /\((\?(?:[:=!]|<[=!]|<\w+>))?/y;
const ATOM = /\[(?:\\.|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|u[\da-f]{4}|x[\da-f]{2}|.)|./isy;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,(\d*))?\})(\?)?/y;

/**
 * Turns `regex` into a matcher `(run, at, next) => boolean`, where `next(at)` matches the rest. Single
 * characters, anchors and lookbehinds are left to the real engine, and count as one step.
 */
function compile({ source, flags }) {
  let index = 0;

  function take(token) {
    token.lastIndex = index;
    const match = exec.call(token, source);
    if (match) index = token.lastIndex;
    return match;
  }

  function alternatives() {
    const options = [sequence()];
    while (source[index] === "|") {
      index++;
      options.push(sequence());
    }
    return (run, at, next) => options.some((option) => option(run, at, next));
  }

  function sequence() {
    if (index === source.length || "|)".includes(source[index])) return (_, at, next) => next(at);
    const first = quantified(term());
    const rest = sequence();
    return (run, at, next) => first(run, at, (end) => rest(run, end, next));
  }

  function term() {
    const start = index;
    const group = take(GROUP);
    if (!group) return native(take(ATOM)[0], flags);
    const inner = alternatives();
    index++;
    const kind = group[1];
    if (kind === "?<=" || kind === "?<!") return native(source.slice(start, index), flags);
    if (kind !== "?=" && kind !== "?!") return inner;
    return (run, at, next) => inner(run, at, () => true) === (kind === "?=") && next(at);
  }

  function quantified(matcher) {
    const match = take(QUANTIFIER);
    if (!match) return matcher;
    const [, sign, least, comma, most, lazy] = match;
    const [min, max] = sign
      ? { "*": [0, Infinity], "+": [1, Infinity], "?": [0, 1] }[sign]
      : [+least, comma ? +(most || Infinity) : +least];
    return repeat(matcher, min, max, lazy !== undefined);
  }

  return alternatives();
}

function native(source, flags) {
  if (source[0] === "\\" && "123456789k".includes(source[1])) {
    throw new Error("Cannot count the steps of a backreference");
  }
  const atom = new RegExp(
    source,
    `${[...flags].filter((flag) => "imsuv".includes(flag)).join("")}y`,
  );
  return (run, at, next) => {
    if (++run.steps > MAX_STEPS) throw new Error(`${run.regex} takes over ${MAX_STEPS} steps`);
    atom.lastIndex = at;
    return exec.call(atom, run.text) !== null && next(atom.lastIndex);
  };
}

function repeat(matcher, min, max, isLazy) {
  return (run, start, next) => {
    function from(at, count) {
      const more = () =>
        count < max && matcher(run, at, (end) => (end > at || count < min) && from(end, count + 1));
      if (count < min) return more();
      return isLazy ? next(at) || more() : more() || next(at);
    }
    return from(start, 0);
  };
}

const matchers = new Map();

/** Matches as `regex.exec(text)` would, and returns the steps taken and the match's start and end. */
function simulate(regex, text) {
  const key = `${regex}`;
  if (!matchers.has(key)) matchers.set(key, compile(regex));
  const run = { regex, text, steps: 0 };
  const first = regex.global || regex.sticky ? regex.lastIndex : 0;
  const last = regex.sticky ? Math.min(first, text.length) : text.length;
  for (let start = first; start <= last && !run.span; start++) {
    matchers.get(key)(run, start, (end) => Boolean(run.span = [start, end]));
  }
  return run;
}

/**
 * Runs `work`, and returns the steps of each regular expression that it used, by its source. The
 * methods of strings and `test` all call `exec`, once that is replaced.
 */
export async function countRegexSteps(work) {
  const totals = new Map();
  const faults = [];
  RegExp.prototype.exec = function (input) {
    const text = `${input}`;
    try {
      const { steps, span } = simulate(this, text);
      totals.set(`${this}`, (totals.get(`${this}`) ?? 0) + steps);
      const match = exec.call(this, text);
      const realSpan = match ? [match.index, match.index + match[0].length] : undefined;
      if (`${span}` !== `${realSpan}`) throw new Error(`${this} was simulated wrongly`);
      return match;
    } catch (error) {
      // The code under test might turn this into a 400.
      faults.push(error);
      throw error;
    }
  };
  try {
    await work();
  } finally {
    RegExp.prototype.exec = exec;
  }
  if (faults.length > 0) throw faults[0];
  return totals;
}
