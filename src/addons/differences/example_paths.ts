/** Finds a path for each way in which a set of patterns can match or not match together. */
import type { Token } from "./matchers.ts";

interface Matcher {
  readonly tokens: readonly Token[];
}

/** A matcher that has reached the token at `index`, which has `taken` some segments so far. */
interface Progress {
  readonly id: number;
  readonly matcher: Matcher;
  readonly index: number;
  readonly taken: readonly string[];
}

export interface ExamplePath<M> {
  readonly path: string;
  readonly matching: readonly M[];
}

/**
 * A breadth-first search over the states of all matchers together. It follows only one of the paths
 * that lead to the same state, so it always ends.
 */
export function* examplePaths<M extends Matcher>(
  matchers: readonly M[],
): Generator<ExamplePath<M>> {
  const start = matchers.flatMap((matcher, id) => settle({ id, matcher, index: 0, taken: [] }));
  const queue = [{ path: "", states: start }];
  const seen = new Set<string>();
  for (const { path, states } of queue) {
    for (const segment of segmentsToTry(states)) {
      const next = states.flatMap((state) => advance(state, segment));
      const key = `${segment === ""} ${[...new Set(next.map(keyOf))].sort().join()}`;
      if (next.length === 0 || seen.has(key)) continue;
      seen.add(key);
      const ended = next.filter(({ matcher, index }) => index === matcher.tokens.length);
      yield { path: `${path}/${segment}`, matching: ended.map(({ id }) => matchers[id]!) };
      if (segment !== "") queue.push({ path: `${path}/${segment}`, states: next });
    }
  }
}

/**
 * Segments to try next: one that no pattern names, the examples of the waiting tokens, and the
 * empty segment of a final slash.
 */
function segmentsToTry(states: readonly Progress[]): Set<string> {
  const named = states.flatMap(({ matcher, index }) => matcher.tokens[index]?.examples ?? [])
    .flatMap((example) => example.split("/")).filter((segment) => !/^\.{0,2}$/.test(segment));
  let other = "x";
  while (named.includes(other)) other += "x";
  return new Set(["x", other, ...named, ""]);
}

function advance(state: Progress, segment: string): Progress[] {
  const waiting = state.index < state.matcher.tokens.length;
  return waiting ? settle({ ...state, taken: [...state.taken, segment] }) : [];
}

/**
 * The states that can follow `state` without reading a segment. Its token may take more segments,
 * or may accept what it has and hand over to the next token.
 */
function settle(state: Progress): Progress[] {
  const { matcher, index, taken } = state;
  const token = matcher.tokens[index];
  if (!token) return [state];
  const isAccepted = taken.length >= token.least && token.accepts(taken.join("/"));
  return [
    ...taken.length < token.most ? [state] : [],
    ...isAccepted ? settle({ ...state, index: index + 1, taken: [] }) : [],
  ];
}

/**
 * Identifies a state. Only the number of taken segments matters (0, 1 or more), unless they are the
 * start of an example.
 */
function keyOf({ id, matcher, index, taken }: Progress): string {
  const text = `${taken.join("/")}/`;
  const leads = matcher.tokens[index]?.examples.some((example) => example.startsWith(text));
  return `${id} ${index} ${leads ? text : Math.min(taken.length, 2)}`;
}
