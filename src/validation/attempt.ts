/**
 * Runs one registration. What it throws gives only a reason and a fix; this puts in front what was
 * being done to what, as in `Cannot add route "/a*": …`, and keeps the error's class.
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
