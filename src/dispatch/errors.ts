import { internalError, refuse } from "./answers.ts";
import { guarded, type Pending } from "./pending.ts";
import type { Exchange } from "./plan.ts";

/** Headers for a body that is not going to come. */
const OF_BODY = ["content-type", "content-length", "content-encoding"];
/** Headers that describe a response which the error replaces. Others, as for CORS, are kept. */
const OF_RESPONSE = [
  ...OF_BODY,
  "content-range",
  "content-disposition",
  "etag",
  "last-modified",
  "cache-control",
  "expires",
  "location",
];

/**
 * Turns a thrown value into `c.error` and a response. If an `onError` fails in turn, the next one
 * outwards gets that error, and in the end the default.
 */
export function fail(c: Exchange, thrown: unknown, level = 0): Pending {
  const error = c.error = toError(thrown);
  const { onError } = c.plan;
  if (level > onError.length) {
    console.error(error);
    c.res = undefined;
    c.res = refuse(500);
    return undefined;
  }
  return guarded(
    () => {
      for (const name of c.finalized ? OF_RESPONSE : OF_BODY) c.header(name, undefined);
      return (onError[level] ?? internalError)(error, c);
    },
    (result) => {
      if (!(result instanceof Response)) {
        throw new TypeError("An onError handler must return a Response", { cause: error });
      }
      return void c.answer(result, false);
    },
    (thrown) => fail(c, thrown, level + 1),
  );
}

/** `thrown` if it is an `Error`, else one with it as its cause and with its `getResponse`. */
export function toError(thrown: unknown): Error {
  let getResponse: unknown;
  try {
    if (thrown instanceof Error) return thrown;
    getResponse = (thrown as { getResponse: () => Response }).getResponse.bind(thrown);
  } catch {
    // It has no such method, or is a revoked proxy that cannot even be asked.
  }
  const message = typeof thrown === "string" ? thrown : "A value that is no Error was thrown";
  const error = new Error(message, { cause: thrown });
  return getResponse ? Object.assign(error, { getResponse }) : error;
}
