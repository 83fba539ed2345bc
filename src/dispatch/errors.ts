import { internalError, refuse } from "./answers.ts";
import { guarded, type Pending } from "./pending.ts";
import type { Exchange } from "./plan.ts";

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
      // It was announced for a body that is not going to come.
      if (!c.finalized) c.header("content-length", undefined);
      return (onError[level] ?? internalError)(error, c);
    },
    (result) => {
      if (!(result instanceof Response)) {
        throw new TypeError("An onError handler must return a Response", { cause: error });
      }
      return void (c.res = result);
    },
    (thrown) => fail(c, thrown, level + 1),
  );
}

function toError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown;
  const message = typeof thrown === "string" ? thrown : "A value that is no Error was thrown";
  return new Error(message, { cause: thrown });
}
