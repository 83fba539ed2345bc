/** Stands for every method. */
export const ALL = "ALL";

/** Whether something registered for the method `own` applies to a request with `method`. */
export function serves(own: string, method: string): boolean {
  return own === method || own === ALL || (own === "GET" && method === "HEAD");
}

/** Whether some request reaches both what is registered for the method `a` and for `b`. */
export function methodsOverlap(a: string, b: string): boolean {
  return serves(a, b) || serves(b, a);
}

/** Whether `text` can name a method or a header, by RFC 9110. */
export function isToken(text: unknown): boolean {
  return typeof text === "string" && /^[\w!#$%&'*+.^`|~-]+$/.test(text);
}

/** Returns `method`, or throws if it is not a valid method name. */
export function checkMethod(method: string): string {
  if (isToken(method)) return method;
  throw new TypeError(`"${String(method)}" is no method, write one like "GET"`);
}
