/**
 * A map in which repeatedly deleting and setting the same key stays cheap. A built-in `Map` leaves
 * a hole in that key's bucket each time. With 10,000 domains, the holes made such a change 41% to
 * 54% slower.
 */
export class SteadyMap<V extends object> {
  /** A deleted key stays, without a value, until the deleted keys outnumber the others. */
  readonly #map = new Map<string, V | undefined>();
  size = 0;

  get(key: string): V | undefined {
    return this.#map.get(key);
  }

  /** Sets a key that has no value. */
  add(key: string, value: V): void {
    this.#map.set(key, value);
    this.size++;
  }

  /** Deletes a key that has a value. */
  delete(key: string): void {
    const map = this.#map.set(key, undefined);
    if (map.size > 2 * --this.size) map.forEach((value, key) => value ?? map.delete(key));
  }

  values(): V[] {
    return [...this.#map.values()].filter((value) => value !== undefined);
  }
}
