/**
 * Runs `work`, and adds context to any error that it throws. The inner message states only the
 * reason and the fix. This puts the action and its subject in front, as in
 * `Cannot add route "/a*": …`. A `SyntaxError` or a `TypeError` keeps its class.
 */
export function attempt<T>(action: string, subject: unknown, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const Class = [SyntaxError, TypeError].find((Class) => error instanceof Class) ?? Error;
    const quoted = typeof subject === "string" ? ` "${subject}"` : "";
    throw new Class(`Cannot ${action}${quoted}: ${(error as Error).message}`);
  }
}
