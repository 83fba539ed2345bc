/** A name and its value. If a list has a name twice, the first value wins. */
export type Pair = readonly [name: string, value: string];

/** The first value of `name`. */
export function firstValue(pairs: readonly Pair[], name: string): string | undefined {
  return pairs.find((pair) => pair[0] === name)?.[1];
}

/** Every value of `name`. */
export function allValues(pairs: readonly Pair[], name: string): string[] {
  return pairs.filter((pair) => pair[0] === name).map((pair) => pair[1]);
}

/** The first value of every name. The record has no prototype, so `__proto__` is a safe name. */
export function firstValues<T>(pairs: Iterable<readonly [string, T]>): Record<string, T> {
  const record: Record<string, T> = Object.create(null);
  for (const [name, value] of pairs) record[name] ??= value;
  return record;
}
