/**
 * `@hono/node-server` replaces the global `Request` and `Response` with classes of its own, which
 * make the real object only on demand.
 */

/** Whether `value` is a response. One from `fetch` is not an instance of the replacement class. */
export function isResponse(value: unknown): value is Response {
  return value instanceof Response || tagOf(value) === "Response";
}

export function isRequest(value: unknown): value is Request {
  return value instanceof Request || tagOf(value) === "Request";
}

function tagOf(value: unknown): unknown {
  return (value as { [Symbol.toStringTag]?: unknown } | undefined)?.[Symbol.toStringTag];
}

/**
 * Returns `response`, after forcing the real object behind it to be created. Version 1 of that
 * server then forgets the headers that were set until then, and shares them with the response that
 * was given as init.
 */
export function materialize(response: Response): Response {
  if (!isReplaced()) return response;
  const before = response.headers;
  void response.bodyUsed;
  const { headers } = response;
  if (headers === before) return response;
  for (const name of [...headers.keys()]) headers.delete(name);
  for (const [name, value] of before) headers.append(name, value);
  // Respell the server's default type as the standard does, so that it is not mistaken for a type
  // that the app chose.
  if (headers.get("content-type") === "text/plain; charset=UTF-8") {
    headers.set("content-type", "text/plain;charset=UTF-8");
  }
  return response;
}

let checkedClass: unknown;
let isSubclass = false;

/** The server replaces the class when it starts, which may be after this module has loaded. */
function isReplaced(): boolean {
  if (checkedClass !== Response) {
    checkedClass = Response;
    isSubclass = Object.getPrototypeOf(Response).name === "Response";
  }
  return isSubclass;
}
