import { copyResponse, createResponse } from "./create_response.ts";
import { carryOver, carryType, override, setCookies } from "./headers.ts";
import type { HeaderRecord, StatusOrInit } from "./types.ts";

/** The half of `c` that makes responses, and holds the request's. */
export class Responder {
  finalized = false;

  #status: number | undefined;
  /** Headers that were set while there was no `#res` to put them on. */
  #headers: Headers | undefined;
  #res: Response | undefined;
  /** The latest response made here. Any other may be immutable, or shared between requests. */
  #own: Response | undefined;
  /** A WebSocket upgrade. The runtime needs this very object back, so `#res` is only its double. */
  #upgrade: Response | undefined;

  /** The latest response of a helper. It started from the headers set until then. */
  #made: Response | undefined;
  /** The cookies that `#made` started from. `undefined` while no header can have changed since. */
  #cookiesWhenMade: string[] | undefined;

  get res(): Response {
    this.#beforeChange();
    return this.#res = this.#res
      ? this.#writable(this.#res)
      : this.#own = new Response(null, { headers: this.#headers });
  }

  set res(response: Response | undefined) {
    if (response instanceof Response) this.answer(response, true);
    else if (response !== undefined) throw new TypeError("c.res takes a Response, or undefined");
    else {
      this.#res = this.#headers = this.#made = undefined;
      this.finalized = false;
    }
  }

  /**
   * Makes `response` the request's, with the headers set so far. If it `defers`, as in Hono, what is
   * on `c.res` beats its own headers, unless it was made here and so has seen those already.
   */
  answer(response: Response, defers: boolean): void {
    const made = response === this.#made;
    const earlier = this.#res?.headers ?? this.#headers;
    if (made) this.#own = response;
    if (earlier && response !== this.#res && (!made || this.#cookiesWhenMade)) {
      response = this.#writable(response);
      const { headers } = response;
      const [before, own] = [earlier.getSetCookie(), headers.getSetCookie()];
      carryOver(earlier, headers, defers && !made && this.#res ? "earlier" : "new");
      if (!this.finalized) carryType(earlier, headers);
      const later = made && before.findIndex((cookie, i) => cookie !== this.#cookiesWhenMade![i]);
      setCookies(
        headers,
        later === false ? [...before, ...own] : later < 0 ? own : [...own, ...before.slice(later)],
      );
    }
    this.#made = undefined;
    this.#res = response;
    this.#headers = undefined;
    this.finalized = true;
  }

  get headersSoFar(): Headers | undefined {
    return this.#res?.headers ?? this.#headers;
  }

  /** The response to hand to the runtime. Unlike `res`, it copies nothing. */
  get output(): Response {
    return this.#upgrade && this.#res?.status === 101 ? this.#upgrade : this.#res!;
  }

  /** Leaves the context a bodiless double of its response, so that the real one stays as it is. */
  detach(): void {
    this.#res = this.#own = new Response(null, this.#res);
  }

  #writable(response: Response): Response {
    if (response === this.#own) return response;
    if (response.status === 101) this.#upgrade ??= response;
    return this.#own = copyResponse(response);
  }

  header(name: string, value?: string, options?: { append?: boolean }): void {
    this.#beforeChange();
    const headers = this.#res ? this.res.headers : this.#headers ??= new Headers();
    if (value === undefined) headers.delete(name);
    else if (options?.append) headers.append(name, value);
    else headers.set(name, value);
  }

  status(status: number): void {
    this.#status = status;
  }

  text(text: string, init?: StatusOrInit, headers?: HeaderRecord): Response {
    // Every runtime sends a string as UTF-8 text unasked, and much faster than with a header.
    if (this.#isPlain(init, headers)) return this.#note(new Response(text));
    return this.#respond(text, init, headers, "text/plain; charset=UTF-8");
  }

  json(value: unknown, init?: StatusOrInit, headers?: HeaderRecord): Response {
    const text = JSON.stringify(value);
    if (text === undefined) throw new TypeError(`Cannot send ${typeof value} as JSON`);
    return this.#respond(text, init, headers, "application/json");
  }

  html(html: string, init?: StatusOrInit, headers?: HeaderRecord): Response;
  html(html: Promise<string>, init?: StatusOrInit, headers?: HeaderRecord): Promise<Response>;
  html(
    html: string | Promise<string>,
    init?: StatusOrInit,
    headers?: HeaderRecord,
  ): Response | Promise<Response> {
    // Hono's templates and JSX are objects, and may spell themselves asynchronously.
    const text: string | Promise<string> = html instanceof Promise ? html : html.toString();
    if (text instanceof Promise) return text.then((text) => this.html(text, init, headers));
    return this.#respond(text, init, headers, "text/html; charset=UTF-8");
  }

  body(body: BodyInit | null, init?: StatusOrInit, headers?: HeaderRecord): Response {
    return this.#respond(body, init, headers);
  }

  newResponse(body: BodyInit | null, init?: StatusOrInit, headers?: HeaderRecord): Response {
    return this.#respond(body, init, headers);
  }

  redirect(location: string | URL, status = 302): Response {
    return this.#respond(null, status, { location: `${location}`.replace(/[^!-~]+/g, encodeURI) });
  }

  #isPlain(init: StatusOrInit | undefined, headers: HeaderRecord | undefined): boolean {
    return !init && !headers && !this.#status && !this.#headers && !this.#res;
  }

  #respond(
    body: BodyInit | null,
    init: StatusOrInit | undefined,
    record: HeaderRecord | undefined,
    contentType?: string,
  ): Response {
    const options = typeof init === "number" ? { status: init } : init;
    const earlier = this.#res?.headers ?? this.#headers;
    const status = options?.status ?? this.#status;
    // Once there is a response, the length is that one's.
    const inherited = this.finalized && earlier ? new Headers(earlier) : earlier;
    if (this.finalized) inherited?.delete("content-length");
    const response = createResponse(body, options, status, inherited, contentType);
    for (const name in record) {
      override(response.headers, name.toLowerCase(), record[name]!);
      if (!response.headers.has(name)) this.header(name, undefined);
    }
    return this.#note(response);
  }

  #note(response: Response): Response {
    this.#made = response;
    // The headers of `c.res` can change at any time, unseen.
    this.#cookiesWhenMade = this.#res?.headers.getSetCookie();
    return response;
  }

  #beforeChange(): void {
    if (this.#made) this.#cookiesWhenMade ??= this.#headers?.getSetCookie() ?? [];
  }
}
