/** The cheapest way to make a response on each runtime. All of them produce the same headers. */
import { IS_BUN, IS_DENO, IS_WORKER } from "./identity.ts";
import { materialize } from "./web_classes.ts";

/** `BodyInit` or `null`. The types of Node and Bun do not have that name. */
export type ResponseBody = Exclude<ConstructorParameters<typeof Response>[0], undefined>;

/** Bun copies the headers of a `Response` faster than any other init: 15% of a JSON request. */
const jsonInits: Response[] = [];

/** `value` as `application/json`, under a status that allows a body. */
export function jsonResponse(value: unknown, status: number): Response {
  if (IS_DENO) return status === 200 ? Response.json(value) : Response.json(value, { status });
  if (IS_WORKER) {
    // On Workers, `Response.json` does not throw for a value that JSON cannot represent. And with
    // the type in the init, a request to one of 12 routes takes over 20% longer.
    const init = status === 200 ? undefined : { status };
    return responseWith(stringify(value), init, undefined, "application/json");
  }
  // Bun 1.3 also accepts such a value, if `toJSON` returns it.
  if (!IS_BUN || (value as { toJSON?: unknown } | null)?.toJSON) {
    return new Response(stringify(value), jsonInit(status));
  }
  // Without an init, Bun adds a charset to the type.
  jsonInits[status] ??= new Response(null, jsonInit(status));
  return Response.json(value, jsonInits[status]);
}

function jsonInit(status: number): ResponseInit {
  return { status, headers: { "content-type": "application/json" } };
}

export function stringify(value: unknown): string {
  const text = JSON.stringify(value);
  if (text === undefined) throw new TypeError(`Cannot send ${typeof value} as JSON`);
  return text;
}

/**
 * A response with the `earlier` headers and then `type`. They are set one by one, since Deno takes
 * two microseconds for an init with more than one header, and Bun is no faster with an init.
 */
export function responseWith(
  body: ResponseBody,
  init: ResponseInit | undefined,
  earlier: Headers | undefined,
  type: string | undefined,
): Response {
  const response = init ? new Response(body, init) : new Response(body);
  if (!earlier && !type) return response;
  const { headers } = materialize(response);
  earlier?.forEach((value, name) =>
    name === "set-cookie" ? headers.append(name, value) : headers.set(name, value)
  );
  if (type) headers.set("content-type", type);
  return response;
}

/**
 * Whether the body of a response that came straight from a helper was read. On Deno this is not
 * checked: reading `bodyUsed` would encode the text, which costs a request with middleware 10%.
 * Deno's server logs the mistake and sends a 500 by itself.
 */
export function isPlainBodyUsed(response: Response): boolean {
  return !IS_DENO && response.bodyUsed;
}
