import { isUpgrade } from "../runtime/copy.ts";
import type { ResponseBody } from "../runtime/responses.ts";
import { copyResponse, createResponse } from "./create_response.ts";
import { carryOver, carryType, override, setCookies } from "./headers.ts";
import type { HeaderRecord, StatusOrInit } from "./types.ts";

/** Who gives a response. Assigning `c.res` counts as `"handler"`, and `onError` as `"hook"`. */
export type Giver = "handler" | "hook";

/**
 * A request's response, and the headers that are set for it. They reach whichever response is given
 * later. If that response has the same header, the first row that fits decides:
 *
 * | The new response                      | The value that is sent      |
 * | ------------------------------------- | --------------------------- |
 * | Was made by a helper                  | Its own                     |
 * | Comes from a hook or from `onError`   | Its own                     |
 * | Arrives after `c.res` was read or set | The earlier one, as in Hono |
 * | Is any other                          | Its own                     |
 *
 * Cookies and `Vary` add up instead, and the type and length stay with the body they describe.
 */
export class Responder {
  /** The status for helpers that are given none. */
  status: number | undefined;

  /** `c.res`, once that was read or set. */
  #response: Response | undefined;
  /** Whether `#response` was made here. Any other may be immutable, or shared between requests. */
  #isWritable = false;
  /** The headers set so far, until there is a `#response` to hold them. */
  #earlyHeaders: Headers | undefined;
  /** The latest response of a helper. It started from the headers set until then. */
  #made: Response | undefined;
  /** The cookies that `#made` started from. `undefined` while no header can have changed since. */
  #cookiesWhenMade: string[] | undefined;
  /** How many of the cookies set so far a helper has put on a response, before more were set. */
  #cookiesHandedOut = 0;
  /** A WebSocket upgrade. It is sent in place of its copy in `#response`. */
  #upgrade: Response | undefined;

  /** Takes over a helper's response that was made without it, and may be the request's already. */
  constructor(made: Response | undefined, accepted: boolean) {
    this.#made = made;
    if (made && accepted) this.accept(made, "handler", false);
  }

  /** The headers set so far, for reading. */
  get headers(): Headers | undefined {
    return this.#response ? this.#response.headers : this.#earlyHeaders;
  }

  /** The response to hand to the runtime. */
  get output(): Response | undefined {
    const response = this.#response;
    return this.#upgrade && response && isUpgrade(response) ? this.#upgrade : response;
  }

  /** `c.res`: a response whose headers can be changed, and an empty one if there is none yet. */
  writableResponse(): Response {
    this.#beforeChange();
    if (!this.#response) this.#response = new Response(null, { headers: this.#earlyHeaders });
    else if (!this.#isWritable) this.#response = this.#copy(this.#response);
    this.#isWritable = true;
    return this.#response;
  }

  setHeader(name: string, value: string | undefined, append?: boolean): void {
    this.#beforeChange();
    const headers = this.#response
      ? this.writableResponse().headers
      : this.#earlyHeaders ??= new Headers();
    if (value === undefined) headers.delete(name);
    else if (append) headers.append(name, value);
    else headers.set(name, value);
  }

  /** Makes a helper's response. `replaces` says that the request has a response already. */
  make(
    body: ResponseBody,
    init: StatusOrInit | undefined,
    record: HeaderRecord | undefined,
    type: string | undefined,
    replaces: boolean,
  ): Response {
    let earlier = this.headers;
    if (replaces) (earlier = new Headers(earlier)).delete("content-length");
    const response = typeof init === "number"
      ? createResponse(body, undefined, init, earlier, type)
      : createResponse(body, init, init?.status ?? this.status, earlier, type);
    for (const name in record) {
      override(response.headers, name.toLowerCase(), record[name]!);
      // Otherwise a header that `[]` has deleted would be carried over again.
      if (Array.isArray(record[name]) && record[name].length === 0) this.setHeader(name, undefined);
    }
    return this.noteMade(response);
  }

  noteMade(response: Response): Response {
    this.#made = response;
    this.#cookiesWhenMade = undefined;
    // The headers of `c.res` can change at any time, unseen.
    if (this.#response) this.#beforeChange();
    return response;
  }

  /** Makes `response` the request's. `replaces` says that it had one already. */
  accept(response: Response, giver: Giver, replaces: boolean): void {
    if (response === this.#response) return;
    const made = response === this.#made;
    const earlier = made && !this.#cookiesWhenMade ? undefined : this.headers;
    if (earlier) {
      const cookies = this.#cookiesOf(response, earlier.getSetCookie(), replaces);
      const winner = made || giver === "hook" || !this.#response ? "new" : "earlier";
      if (!made) response = this.#copy(response);
      carryOver(earlier, response.headers, winner);
      if (!replaces) carryType(earlier, response.headers);
      setCookies(response.headers, cookies);
    }
    this.#response = response;
    this.#isWritable = made || earlier !== undefined;
    this.#earlyHeaders = this.#made = undefined;
  }

  /** Forgets the response and its headers. */
  clear(): void {
    this.#response = this.#earlyHeaders = this.#made = undefined;
  }

  /** Keeps only a copy without a body, so that later code cannot change what is being sent. */
  detach(): void {
    this.#response = new Response(null, this.#response);
    this.#isWritable = true;
  }

  /** The cookies of `response` and those set on the context, in the order in which they were set. */
  #cookiesOf(response: Response, earlier: string[], replaces: boolean): string[] {
    const own = response.headers.getSetCookie();
    if (response === this.#made) {
      return [...own, ...earlier.slice(sharedStart(earlier, this.#cookiesWhenMade!))];
    }
    // It may be a copy of `c.res` or of a helper's response. What it copied is not set again.
    const copied = sharedStart(own, replaces ? earlier : earlier.slice(0, this.#cookiesHandedOut));
    return [...earlier, ...own.slice(copied)];
  }

  #beforeChange(): void {
    if (!this.#made || this.#cookiesWhenMade) return;
    this.#cookiesWhenMade = this.headers?.getSetCookie() ?? [];
    this.#cookiesHandedOut = this.#cookiesWhenMade.length;
  }

  #copy(response: Response): Response {
    if (isUpgrade(response)) this.#upgrade ??= response;
    return copyResponse(response);
  }
}

/** How many items at the start of two lists are equal. */
function sharedStart(a: readonly string[], b: readonly string[]): number {
  const first = a.findIndex((item, i) => item !== b[i]);
  return first < 0 ? a.length : first;
}
