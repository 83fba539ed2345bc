import { isUpgrade } from "../runtime/copy.ts";
import {
  isPlainBodyUsed,
  jsonResponse,
  type ResponseBody,
  stringify,
} from "../runtime/responses.ts";
import { isResponse, materialize } from "../runtime/web_classes.ts";
import { allowsBody, copyResponse, createResponse } from "./create_response.ts";
import { applyPolicy, type HeaderPolicy, takeOverPolicy } from "./header_policy.ts";
import { carryOver, carryType, override, setCookies } from "./headers.ts";
import type { HeaderRecord, StatusOrInit } from "./types.ts";

/**
 * Where a response comes from. `plain` is straight from a helper, with no header added. `own` is
 * any other that was made or copied here. `foreign` is from elsewhere, and so may be immutable or
 * shared between requests.
 */
type Origin = "plain" | "own" | "foreign";

/**
 * State that is needed only once a status or a header is set outside a helper call. As fields of
 * every `Responder`, these made a request to one of 12 routes 10% slower.
 */
class Notes {
  /** The status from `c.status()`, for helpers that are called without one. */
  status: number | undefined;
  /** The headers set so far, until there is a response to hold them. */
  earlyHeaders: Headers | undefined;
  /** The cookies that `made` started from. `undefined` while no header can have changed since. */
  cookiesWhenMade: string[] | undefined;
  /** How many of the cookies set so far a helper has put on a response, before more were set. */
  cookiesHandedOut = 0;
  /** The lower-case names of the headers that were deleted. */
  deleted: Set<string> | undefined;
  /** Whether an inner chain has left its response here. See `lend`. */
  wasLent = false;
  /** A WebSocket upgrade. It is sent in place of its copy. */
  upgrade: Response | undefined;
  /** An add-on's rules for the headers, as a static file has. */
  policy: HeaderPolicy | undefined;
}

/**
 * A request's response, and the headers that are set for it. Those are copied to whichever response
 * comes later. If that response has the same header, the first row that fits decides:
 *
 * | The new response                      | The value that is sent      |
 * | ------------------------------------- | --------------------------- |
 * | Was made by a helper                  | Its own                     |
 * | Comes from a hook or from `onError`   | Its own                     |
 * | Arrives after `c.res` was read or set | The earlier one, as in Hono |
 * | Is any other                          | Its own                     |
 *
 * Cookies and `Vary` are merged instead, and the type and length stay with the body they describe.
 */
export class Responder {
  // Declared and then assigned, for the same reason as in `Exchange`.
  /** Whether the request has its response. */
  declare finalized: boolean;
  /** `c.res`, once that was read or set. */
  declare private response: Response | undefined;
  declare private origin: Origin;
  /** The latest response of a helper. It started from the headers set until then. */
  declare private made: Response | undefined;
  /** Whether middleware has reserved a header that it will add later. */
  declare private awaitsHeader: boolean;
  /** Read-only. To change them, use `ownNotes`, which creates them on demand. */
  declare private notes: Readonly<Notes> | undefined;

  constructor() {
    this.finalized = false;
    this.response = undefined;
    this.made = undefined;
    this.origin = "foreign";
    this.awaitsHeader = false;
    this.notes = undefined;
  }

  private get ownNotes(): Notes {
    return this.notes ??= new Notes();
  }

  /** The headers set so far, for reading. */
  get headers(): Headers | undefined {
    return this.response ? this.response.headers : this.notes?.earlyHeaders;
  }

  /** The response to hand to the runtime. */
  get output(): Response | undefined {
    const { response } = this;
    const upgrade = this.notes?.upgrade;
    return upgrade && response && isUpgrade(response) ? upgrade : response;
  }

  /** Whether someone has read the body of `output`. */
  get isUsed(): boolean {
    return this.origin === "plain" ? isPlainBodyUsed(this.response!) : this.output!.bodyUsed;
  }

  /**
   * A fast path of `accept`, for when `result` is a helper's response and nothing else has been
   * set.
   */
  acceptIfPlain(result: unknown): result is Response {
    const { made } = this;
    if (made === undefined || made !== result || this.notes !== undefined || this.finalized) {
      return false;
    }
    this.response = made;
    this.origin = "plain";
    this.made = undefined;
    this.finalized = true;
    return true;
  }

  /** `c.res`: a response whose headers can be changed, and an empty one if there is none yet. */
  writableResponse(): Response {
    this.beforeChange();
    if (!this.response) this.response = new Response(null, { headers: this.headers });
    else if (this.origin === "foreign") this.response = this.copy(this.response);
    this.origin = "own";
    return this.response;
  }

  setStatus(status: number): void {
    this.ownNotes.status = status;
  }

  setHeader(name: string, value: string | undefined, append?: boolean): void {
    this.beforeChange();
    const headers = this.response
      ? this.writableResponse().headers
      : this.ownNotes.earlyHeaders ??= new Headers();
    if (value === undefined) {
      headers.delete(name);
      this.ownNotes.deleted = new Set(this.notes?.deleted).add(name.toLowerCase());
    } else if (append) headers.append(name, value);
    else headers.set(name, value);
  }

  isDeleted(name: string): boolean {
    return this.notes?.deleted?.has(name) ?? false;
  }

  /** This header will be set later. Until then it counts as neither set nor deleted. */
  reserveHeader(name: string): void {
    this.awaitsHeader = true;
    if (this.headers?.has(name)) this.setHeader(name, undefined);
    this.notes?.deleted?.delete(name);
  }

  setPolicy(policy: HeaderPolicy | undefined): void {
    this.ownNotes.policy = policy;
  }

  /** Adds the policy's default headers. Call it after all of the app's code has run. */
  addDefaultHeaders(): void {
    const policy = this.notes?.policy;
    if (!policy || !this.response) return;
    applyPolicy(policy, this.writableResponse(), (name) => this.isDeleted(name));
  }

  text(text: string, init: StatusOrInit | undefined, record: HeaderRecord | undefined): Response {
    // Every runtime sends a string as UTF-8 text by default, and much faster than with a header.
    // But on Bun, middleware such as `compress` then sees no type. So the type is set whenever any
    // other header is.
    if (init === undefined && this.isBlank(record) && !this.awaitsHeader) {
      this.made = new Response(text);
      return this.made;
    }
    return this.make(text, init, record, "text/plain; charset=UTF-8");
  }

  json(value: unknown, init: StatusOrInit | undefined, record: HeaderRecord | undefined): Response {
    if (typeof value === "object" && this.isBlank(record) && isStatusWithBody(init)) {
      this.made = jsonResponse(value, init ?? 200);
      return this.made;
    }
    const status = typeof init === "number" ? init : init?.status ?? this.notes?.status;
    const body = allowsBody(status) ? stringify(value) : null;
    return this.make(body, init, record, "application/json");
  }

  /** Makes a helper's response. */
  make(
    body: ResponseBody,
    init: StatusOrInit | undefined,
    record: HeaderRecord | undefined,
    type?: string,
  ): Response {
    let earlier = this.headers;
    if (this.hasBody) {
      earlier = new Headers(earlier);
      earlier.delete("content-length");
    }
    const response = typeof init === "number"
      ? createResponse(body, undefined, init, earlier, type)
      : createResponse(body, init, init?.status ?? this.notes?.status, earlier, type);
    const policy = this.notes?.policy;
    if (policy && this.isNewBody(body, init, type)) {
      policy.removeValidators(response.headers);
      // Otherwise `accept` would carry them over again.
      if (this.response) policy.removeValidators(this.writableResponse().headers);
    }
    for (const name in record) {
      override(response.headers, name.toLowerCase(), record[name]!);
      // Otherwise a header that `[]` has deleted would be carried over again.
      if (Array.isArray(record[name]) && record[name].length === 0) this.setHeader(name, undefined);
    }
    this.made = response;
    // Only a response with no more than a status leaves the notes untouched, and so counts as
    // plain.
    if (typeof init === "object" || !this.isBlank(record)) {
      this.ownNotes.cookiesWhenMade = undefined;
    }
    // The headers of `c.res` can change at any time without our knowing.
    if (this.response) this.beforeChange();
    return response;
  }

  /** `c.body(body, c.res)` does not count: like `new Response(body, c.res)`, it makes a copy. */
  private isNewBody(body: ResponseBody, init: StatusOrInit | undefined, type?: string): boolean {
    if (type) return true;
    if (body === null || isResponse(init)) return false;
    return !(body instanceof ReadableStream && body === this.response?.body);
  }

  /** Whether a helper that is given `record` has no header or status to add to its own. */
  private isBlank(record: HeaderRecord | undefined): boolean {
    return record === undefined && this.notes === undefined && this.response === undefined;
  }

  /**
   * Makes `response` the request's response, and adds the headers set so far. `onError` counts as a
   * hook.
   */
  accept(response: Response, isFromHook = false): void {
    if (response !== this.response) {
      materialize(response);
      const isMade = response === this.made;
      const policy = isMade ? undefined : takeOverPolicy(response);
      if (policy) this.setPolicy(policy);
      const earlier = isMade && !this.notes?.cookiesWhenMade ? undefined : this.headers;
      this.response = earlier ? this.withHeaders(response, earlier, isFromHook) : response;
      if (isMade) this.origin = this.notes === undefined ? "plain" : "own";
      else this.origin = earlier || policy ? "own" : "foreign";
      this.made = undefined;
    }
    this.finalized = true;
  }

  private withHeaders(response: Response, earlier: Headers, isFromHook: boolean): Response {
    const isMade = response === this.made;
    const cookies = this.cookiesOf(response, earlier.getSetCookie());
    if (!isMade) response = this.copy(response);
    const { headers } = response;
    carryOver(earlier, headers, isMade || isFromHook || !this.response ? "new" : "earlier");
    if (!this.hasBody) carryType(earlier, headers);
    setCookies(headers, cookies);
    return response;
  }

  /**
   * Lets an inner chain answer as if there were no response yet. The function that this returns
   * un-finalizes that answer, so that the caller can still return a different response.
   */
  lend(): () => Response {
    const { finalized } = this;
    this.finalized = false;
    return () => {
      this.finalized = finalized;
      this.ownNotes.wasLent = true;
      return this.writableResponse();
    };
  }

  /**
   * Whether the type and length that are set describe a body, and not one that is still to come.
   */
  private get hasBody(): boolean {
    return this.finalized || (this.notes?.wasLent ?? false);
  }

  /** Forgets the response and its headers. */
  clear(): void {
    this.response = undefined;
    this.made = undefined;
    this.ownNotes.earlyHeaders = undefined;
    this.finalized = false;
  }

  /** Keeps only a copy without a body, so that later code cannot change what is being sent. */
  detach(): void {
    this.response = new Response(null, this.response);
    this.origin = "own";
  }

  /**
   * The cookies of `response` and those set on the context, in the order in which they were set.
   */
  private cookiesOf(response: Response, earlier: string[]): string[] {
    const own = response.headers.getSetCookie();
    if (response === this.made) {
      return [...own, ...earlier.slice(sharedStart(earlier, this.ownNotes.cookiesWhenMade!))];
    }
    // It may be a copy of `c.res` or of a helper's response. What it copied is not set again.
    const copied = sharedStart(
      own,
      this.hasBody ? earlier : earlier.slice(0, this.ownNotes.cookiesHandedOut),
    );
    return [...earlier, ...own.slice(copied)];
  }

  private beforeChange(): void {
    if (!this.made || this.notes?.cookiesWhenMade) return;
    const { ownNotes } = this;
    ownNotes.cookiesWhenMade = this.headers?.getSetCookie() ?? [];
    ownNotes.cookiesHandedOut = ownNotes.cookiesWhenMade.length;
  }

  private copy(response: Response): Response {
    if (isUpgrade(response)) this.ownNotes.upgrade ??= response;
    return copyResponse(response);
  }
}

/** Whether `init` is nothing, or no more than a status that allows a body. */
function isStatusWithBody(init: StatusOrInit | undefined): init is number | undefined {
  return init === undefined || (Number.isInteger(init) && allowsBody(init as number));
}

/** How many items at the start of two lists are equal. */
function sharedStart(a: readonly string[], b: readonly string[]): number {
  const first = a.findIndex((item, i) => item !== b[i]);
  return first < 0 ? a.length : first;
}
