import type { ErrorHandler } from "../context/types.ts";
import { CRASH, internalError, refuse } from "../plan/answers.ts";
import type { Planned } from "../plan/plan.ts";
import { isResponse } from "../runtime/web_classes.ts";
import { callUserCode, type Pending } from "./pending.ts";

/** Headers that describe a body which will not be sent. */
const BODY_HEADERS = /^(content-(type|length|encoding)|transfer-encoding)$/;
/** Headers that describe the failed response. Others, such as the CORS headers, are kept. */
const RESPONSE_HEADERS =
  /^(content-(range|disposition|language|location|digest)|etag|last-modified|expires|location)$/;

/** Removes the headers that would be wrong on the error response. */
function dropHeaders(exchange: Planned, { status }: Error & { status?: unknown }): void {
  // If a redirect, a 304 or a 416 is thrown before there is a response, the headers were set for
  // it.
  const intended = !exchange.responder.finalized && typeof status === "number" &&
    (status < 400 || status === 416);
  for (const [name, value] of [...exchange.responder.headers ?? []]) {
    const isStale = RESPONSE_HEADERS.test(name) || allowsCaching(name, value);
    if (BODY_HEADERS.test(name) || (isStale && !intended)) exchange.c.header(name, undefined);
  }
}

/** Covers the cache headers of CDNs too. A value that only forbids caching is safe to keep. */
function allowsCaching(name: string, value: string): boolean {
  return /(cache|surrogate)-control$/.test(name) && /max-?age|public|immutable/i.test(value) &&
    !/no-store/i.test(value);
}

/**
 * Turns a thrown value into `c.error` and a response. If an `onError` handler fails too, its error
 * goes to the enclosing scope's handler, and finally to the default one.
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

/**
 * Returns `thrown` if it is an `Error`. Any other value is wrapped in an `Error` that has the value
 * as its `cause`, and the value's `getResponse` method if there is one.
 */
export function toError(thrown: unknown): Error {
  let getResponse: unknown;
  try {
    if (thrown instanceof Error) return thrown;
    getResponse = (thrown as { getResponse: () => Response }).getResponse.bind(thrown);
  } catch {
    // The value has no `getResponse`, or is a revoked proxy, which throws on any access.
  }
  const message = typeof thrown === "string" ? thrown : "A value that is no Error was thrown";
  const error = new Error(message, { cause: thrown });
  return getResponse ? Object.assign(error, { getResponse }) : error;
}
