import { responseLike } from "../runtime/copy.ts";
import { allowsBody } from "./create_response.ts";

/** Options of an {@linkcode HTTPException}. */
export interface HTTPExceptionOptions {
  /** The error's message, and the response's body. */
  message?: string;
  /** A response whose body and headers to send instead. */
  res?: Response;
  /** What led to the error. It is not sent. */
  cause?: unknown;
}

/**
 * An error that carries its own response.
 *
 * @example
 * ```ts
 * import { HTTPException, Router } from "wayfork";
 *
 * const app = new Router().get("/", () => {
 *   throw new HTTPException(401, { message: "Sign in first" });
 * });
 *
 * (await app.request("/")).status; // => 401
 * ```
 */
export class HTTPException extends Error {
  /** `"HTTPException"`. */
  override name = "HTTPException";
  /** The status to answer with. */
  readonly status: number;
  /** The response given in the options. */
  readonly res: Response | undefined;

  /** Makes the error. The status is 500 unless given. */
  constructor(status = 500, options: HTTPExceptionOptions = {}) {
    super(options.message, options);
    this.status = status;
    this.res = options.res;
  }

  /**
   * `instanceof` is also true for Hono's `HTTPException`, which its middleware and validators
   * throw.
   */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (Object.prototype.isPrototypeOf.call(this.prototype, value as object)) return true;
    const error = value as Partial<HTTPException>;
    return this === HTTPException && value instanceof Error && "res" in value &&
      typeof error.status === "number" && typeof error.getResponse === "function";
  }

  /** The response that the default error handler sends. */
  getResponse(): Response {
    const { res, status } = this;
    const content = res ? res.body : this.message || null;
    const body = allowsBody(status) ? content : null;
    if (res?.status === status) return responseLike(res, body);
    return new Response(body, { status, headers: res?.headers });
  }
}

/** The error for input that the client has to fix. */
export function badRequest(message: string, cause?: unknown): HTTPException {
  return new HTTPException(400, { message, cause });
}

/** The error for a body in a format that cannot be read. */
export function unsupported(message: string, cause?: unknown): HTTPException {
  return new HTTPException(415, { message, cause });
}
