import { capture } from "../pattern/capture.ts";
import type { Form } from "../pattern/form.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";

/** A pattern that is known to match a request. It holds no values, so requests can share it. */
export interface Match {
  readonly form: Form;
  readonly host: HostPattern | undefined;
  /** The path that matched, if that is not the request's: the target of a redirect, say. */
  readonly path: string | undefined;
}

/** A name and its value. Where a list has a name twice, the first counts. */
export type Pair = readonly [name: string, value: string];

/** What `match` captures from a request's host and path, from the left. */
export function capturesOf(match: Match, host: string | undefined, path: string): Pair[] {
  const pairs: Pair[] = [];
  for (const [name, label] of match.host?.captures ?? []) {
    pairs.push([name, host!.split(".")[label]!]);
  }
  const values = capture(match.form, match.path ?? path, true)!;
  match.form.names.forEach((name, i) => pairs.push([name, values[i]!]));
  return pairs;
}

/** The first value of `name`. */
export function firstValue(pairs: readonly Pair[], name: string): string | undefined {
  return pairs.find((pair) => pair[0] === name)?.[1];
}

/** Every value of `name`. */
export function allValues(pairs: readonly Pair[], name: string): string[] {
  return pairs.filter((pair) => pair[0] === name).map((pair) => pair[1]);
}

/** The first value of every name. Without a prototype, `__proto__` is a name like any other. */
export function firstValues(pairs: Iterable<Pair>): Record<string, string> {
  const record: Record<string, string> = Object.create(null);
  for (const [name, value] of pairs) record[name] ??= value;
  return record;
}
