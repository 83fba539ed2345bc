/** Finds a path for each way in which a set of patterns can match or not match together. */
import type { Token } from "./matchers.ts";

interface Matcher {
  readonly tokens: readonly Token[];
}

/** A matcher that has got as far as the token at `index`, which has `taken` some segments. */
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
 * Follows all matchers at once, shortest paths first. Of the paths that leave them in the same
 * state only one is followed, so the search ends.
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

/** A segment that nothing names, those that the waiting tokens name, and a final slash. */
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

/** The states that `state` stands for: its token may take more, and may be content already. */
function settle(state: Progress): Progress[] {
  const { matcher, index, taken } = state;
  const token = matcher.tokens[index];
  if (!token) return [state];
  const content = taken.length >= token.least && token.accepts(taken.join("/"));
  return [
    ...taken.length < token.most ? [state] : [],
    ...content ? settle({ ...state, index: index + 1, taken: [] }) : [],
  ];
}

/** What was taken counts as none, one or more segments, unless it leads to an example. */
function keyOf({ id, matcher, index, taken }: Progress): string {
  const text = `${taken.join("/")}/`;
  const leads = matcher.tokens[index]?.examples.some((example) => example.startsWith(text));
  return `${id} ${index} ${leads ? text : Math.min(taken.length, 2)}`;
}
