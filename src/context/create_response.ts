import { bodyOf, responseLike } from "../runtime/copy.ts";
import { type ResponseBody, responseWith } from "../runtime/responses.ts";
import { isResponse } from "../runtime/web_classes.ts";
import { carryOver, carryType, override, setCookies } from "./headers.ts";

/** Headers that are only true of one particular body. */
const BODY_SPECIFIC_HEADERS = [
  "content-encoding",
  "transfer-encoding",
  "content-range",
  "content-digest",
  "etag",
];

/** Whether a response with this status may have a body. */
export function allowsBody(status: number | undefined): boolean {
  return status !== 101 && status !== 204 && status !== 205 && status !== 304;
}

/**
 * The response of a helper such as `c.json`. Its headers are `earlier`, then the helper's `type`,
 * then those in `init`. Later ones override earlier ones.
 */
export function createResponse(
  body: ResponseBody,
  init: ResponseInit | undefined,
  status: number | undefined,
  earlier: Headers | undefined,
  type: string | undefined,
): Response {
  if (!allowsBody(status)) {
    if (body instanceof ReadableStream) body.cancel().catch(() => {});
    body = null;
    type = undefined;
  }
  if (isResponse(init)) return createLike(init, body, earlier, type);

  const response = responseWith(body, initWithoutHeaders(init, status), earlier, type);
  if (init?.headers) {
    for (const [name, value] of new Headers(init.headers as Headers)) {
      override(response.headers, name, value);
    }
  }
  return response;
}

/** The rest of `init` is passed on, as a runtime may accept options beyond the standard's. */
function initWithoutHeaders(
  init: ResponseInit | undefined,
  status: number | undefined,
): ResponseInit | undefined {
  if (init) return { ...init, status, statusText: init.statusText, headers: undefined };
  return status === undefined || status === 200 ? undefined : { status };
}

/** A response with the status and headers of `model`, except those that describe its body. */
function createLike(
  model: Response,
  body: ResponseBody,
  earlier: Headers | undefined,
  type: string | undefined,
): Response {
  const response = responseLike(model, body);
  const { headers } = response;
  if (body !== model.body) headers.delete("content-length");
  if (type) BODY_SPECIFIC_HEADERS.forEach((name) => headers.delete(name));
  if (earlier) {
    carryOver(earlier, headers, "new");
    carryType(earlier, headers);
    if (type) headers.delete("content-encoding");
    setCookies(headers, [...earlier.getSetCookie(), ...headers.getSetCookie()]);
  }
  if (type) headers.set("content-type", type);
  return response;
}

/** A copy whose headers can be changed. It takes over the body, and a used body stays used. */
export function copyResponse(response: Response): Response {
  if (!response.bodyUsed) return responseLike(response, bodyOf(response));
  // Middleware may be about to replace it. If not, the dispatcher has to see that the body is used.
  const copy = responseLike(response, "-");
  void copy.arrayBuffer();
  return copy;
}
