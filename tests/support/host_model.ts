// @ts-nocheck: tests have no annotations
// Host patterns and hosts for random programs, and a naive matcher that shares no code with the source.
import type { Random } from "./random.ts";

/** Each label of a pattern, with its rank, its number of checks and the regex that it stands for. */
const LABELS = {
  "a": [1000, 0, /^a$/],
  "pr-1": [1000, 0, /^pr-1$/],
  "pr-{n|int}": [13, 1, /^pr-(?<n>-?\d+)$/],
  "pr-{s}": [13, 0, /^pr-(?<s>.+)$/],
  "{l}--{r}": [12, 0, /^(?!xn--)(?<l>.+)--(?<r>.+)$/],
  "{i|int}": [2, 1, /^(?<i>-?\d+)$/],
  "{w{[a-z1]{1,2}}}": [2, 1, /^(?<w>[a-z1]{1,2})$/],
  "{t}": [1, 0, /^(?<t>.+)$/],
};
const VALUES = ["a", "a", "b", "1", "pr-1", "pr-2", "pr-x", "pr-a--b", "a--b", "xn--mnchen-3ya"];

export function randomHostPattern(random: Random) {
  if (random.chance(0.1)) return "*";
  if (random.chance(0.2)) return random.pick(["*.test", "*.a.test"]);
  const first = random.pick(Object.keys(LABELS));
  const second = random.pick(["", "", "", "a.", "{t}.", "pr-{s}."]);
  return second === `${first}.` ? `${first}.test` : `${first}.${second}test`;
}

export function randomHost(random: Random) {
  if (random.chance(0.1)) return random.pick(["test", "other", "127.0.0.1", "[::1]"]);
  return `${random.list(1, 2, () => random.pick(VALUES)).join(".")}.test`;
}

/** The params of `pattern` in `host`, and a key that sorts the more specific pattern first. */
function match(pattern, host) {
  if (pattern.startsWith("*.")) {
    return host.endsWith(pattern.slice(1)) && { params: {}, key: [1, -pattern.length] };
  }
  const [labels, values] = [pattern, host].map((text) => text.split(".").reverse());
  if (pattern === "*" || labels.length !== values.length || values[0] !== "test") return undefined;
  const rules = labels.slice(1).map((label) => LABELS[label]);
  const results = rules.map(([, , regex], i) => regex.exec(values[i + 1]));
  return results.every(Boolean) && {
    params: Object.assign({}, ...results.map(({ groups }) => groups)),
    key: [0, ...rules.map(([rank]) => -rank), ...rules.map(([, checks]) => -checks)],
  };
}

/** The `patterns` that match `host`, best first, each with its params. Ties keep their order. */
export function hostMatches(patterns, host) {
  const found = [...new Set(patterns)]
    .map((pattern) => ({ pattern, ...match(pattern, host) }))
    .filter(({ key }) => key)
    .sort((a, b) => a.key.map((rank, i) => rank - b.key[i]).find((difference) => difference) ?? 0);
  return found.length === 0 && patterns.includes("*") ? [{ pattern: "*", params: {} }] : found;
}
