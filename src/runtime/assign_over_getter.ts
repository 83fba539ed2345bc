/**
 * Replaces an accessor with a data property, so that apps which assign to this name keep working.
 */
export function assignOverGetter(target: object, name: string, value: unknown): void {
  const asAssigned = { value, writable: true, enumerable: true, configurable: true };
  Object.defineProperty(target, name, asAssigned);
}
