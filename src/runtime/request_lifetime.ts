/** What happens to a request after its response has been returned. */
import { peerOf } from "./peer.ts";

/** The third argument of `fetch` on Workers. */
export interface ExecutionContext {
  /** Lets `promise` finish after the response has been sent. */
  waitUntil(promise: Promise<unknown>): void;
  /** On Workers, sends the request on to the origin if the script throws. */
  passThroughOnException(): void;
}

/**
 * An `ExecutionContext` for Deno and Bun. They keep running after a response, so there is nothing
 * to wait for.
 */
export function standInContext(): ExecutionContext {
  return {
    waitUntil(promise) {
      Promise.resolve(promise).catch(console.error);
    },
    passThroughOnException() {},
  };
}

/** Deno and Bun free these parts when the request ends, unless they were read before. */
export function keepReadable(request: Request, env: unknown): void {
  void request.url;
  void request.headers;
  peerOf(request, env);
}

/**
 * Settles after the response has been sent. `env` is the second argument of `fetch`. Only Deno
 * reports that moment, and rejects if the client has gone. Elsewhere the next task is the closest
 * moment.
 */
export function responseSent(env: unknown): Promise<unknown> {
  const completed = (env as { completed?: unknown } | undefined)?.completed;
  return completed instanceof Promise ? completed : new Promise((done) => setTimeout(done));
}
