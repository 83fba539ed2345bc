import type { ErrorHandler } from "../context/types.ts";
import { CRASH, internalError, refuse } from "../plan/answers.ts";
import type { Planned } from "../plan/plan.ts";
import { isResponse } from "../runtime/web_classes.ts";
import { callUserCode, type Pending } from "./pending.ts";

/** Headers for a body that is not going to come. */
const BODY_HEADERS = /^(content-(type|length|encoding)|transfer-encoding)$/;
/** Headers that describe the response which failed. Others, as for CORS, are kept. */
const RESPONSE_HEADERS =
  /^(content-(range|disposition|language|location|digest)|etag|last-modified|expires|location)$/;

/** Removes the headers that would be untrue of the response to `error`. */
function dropHeaders(exchange: Planned, { status }: Error & { status?: unknown }): void {
  // Thrown before any response, a redirect, a 304 or a 416 is the answer that the headers were for.
  const intended = !exchange.responder.finalized && typeof status === "number" &&
    (status < 400 || status === 416);
  for (const [name, value] of [...exchange.responder.headers ?? []]) {
    const untrue = RESPONSE_HEADERS.test(name) || allowsCaching(name, value);
    if (BODY_HEADERS.test(name) || (untrue && !intended)) exchange.c.header(name, undefined);
  }
}

/** Also true for the headers of CDNs. A value that only forbids caching is safe to keep. */
function allowsCaching(name: string, value: string): boolean {
  return /(cache|surrogate)-control$/.test(name) && /max-?age|public|immutable/i.test(value) &&
    !/no-store/i.test(value);
}

/**
 * Turns a thrown value into `c.error` and a response. If an `onError` fails in turn, the next one
 * outwards gets that error, and in the end the default.
 */
export function fail(
  exchange: Planned,
  thrown: unknown,
  onError: readonly ErrorHandler[] = exchange.plan.onError,
  level = 0,
): Pending {
  const error = toError(thrown);
  exchange.state.error = error;
  exchange.state.hasThrown = true;
  if (level > onError.length) {
    console.error(error);
    exchange.c.res = undefined;
    exchange.c.res = refuse(CRASH);
    return undefined;
  }
  return callUserCode(
    () => {
      dropHeaders(exchange, error);
      return (onError[level] ?? internalError)(error, exchange.c);
    },
    (result) => {
      if (!isResponse(result)) {
        throw new TypeError("An onError handler must return a Response", { cause: error });
      }
      exchange.responder.accept(result, true);
      return undefined;
    },
    (thrown) => fail(exchange, thrown, onError, level + 1),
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
