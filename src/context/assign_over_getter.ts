/** For the setter of a member that came in a later release. An app may keep its own value there. */
export function assignOverGetter(target: object, name: string, value: unknown): void {
  const asAssigned = { value, writable: true, enumerable: true, configurable: true };
  Object.defineProperty(target, name, asAssigned);
}
