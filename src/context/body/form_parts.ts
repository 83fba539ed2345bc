/** The limits and errors that URL-encoded and multipart forms share. */
import { badRequest } from "../http_exception.ts";

/** A field takes hundreds of bytes of heap, and a client can send one in two bytes. */
export const MAX_FIELDS = 100_000;

/** Throws a 400 if a form has more than `limit` of `what`. */
export function checkLimit(count: number, limit: number, what: string): void {
  if (count > limit) throw badRequest(`The form has more than ${limit} ${what}`);
}

export function malformedForm(cause: string): Error {
  return badRequest(`Malformed form in request body: ${cause}`);
}
