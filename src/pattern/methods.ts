/** Stands for every method. */
export const ALL = "ALL";

/** Whether something registered for the method `own` applies to a request with `method`. */
export function serves(own: string, method: string): boolean {
  return own === method || own === ALL || (own === "GET" && method === "HEAD");
}

/** Gives `method` back if it is a token by RFC 9110. */
export function checkMethod(method: string): string {
  if (typeof method === "string" && /^[\w!#$%&'*+.^`|~-]+$/.test(method)) return method;
  throw new TypeError(`"${String(method)}" is no method, write one like "GET"`);
}
