/** A setter that leaves a plain property, for a name under which a released app may keep a value. */
export function assignOverGetter(target: object, name: string, value: unknown): void {
  const asAssigned = { value, writable: true, enumerable: true, configurable: true };
  Object.defineProperty(target, name, asAssigned);
}
