import { carryOver, carryType, override } from "./headers.ts";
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

  get res(): Response {
    return this.#res = this.#res
      ? this.#writable(this.#res)
      : this.#own = new Response(null, { headers: this.#headers });
  }

  set res(response: Response | undefined) {
    if (response instanceof Response) this.answer(response, true);
    else if (response !== undefined) throw new TypeError("c.res takes a Response, or undefined");
    else {
      this.#res = this.#headers = undefined;
      this.finalized = false;
    }
  }

  /**
   * Makes `response` the request's, with the headers set so far. If it `defers`, as in Hono, what is
   * on `c.res` beats its own headers, unless it was made here and so has seen those already.
   */
  answer(response: Response, defers: boolean): void {
    const own = response === this.#own;
    // A response made here has `#headers` already.
    const earlier = this.#res ? this.#res.headers : own ? undefined : this.#headers;
    if (earlier && response !== this.#res) {
      response = this.#writable(response);
      carryOver(earlier, response.headers, defers && !own && this.#res !== undefined);
      if (!this.finalized) carryType(earlier, response.headers);
    }
    this.#res = response;
    this.#headers = undefined;
    this.finalized = true;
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
    // Middleware may have read a body that it is about to replace.
    return this.#own = new Response(response.bodyUsed ? null : response.body, response);
  }

  header(name: string, value?: string, options?: { append?: boolean }): void {
    // A response that was made before this call, and is returned after it, lacks the header.
    if (!this.#res) this.#own = undefined;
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
    if (this.#isPlain(init, headers)) return this.#own = new Response(text);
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
    const response = this.#own = new Response(body, {
      status: options?.status ?? this.#status,
      statusText: options?.statusText,
      headers: earlier ?? (contentType ? { "content-type": contentType } : undefined),
    });
    // Changing the response's own headers spares a copy, which Deno takes a microsecond to make.
    if (earlier && contentType) response.headers.set("content-type", contentType);
    // Once there is a response, the length is that one's.
    if (this.finalized) response.headers.delete("content-length");
    if (options?.headers) {
      for (const [name, value] of new Headers(options.headers)) {
        override(response.headers, name, value);
      }
    }
    for (const name in record) override(response.headers, name.toLowerCase(), record[name]!);
    return response;
  }
}
