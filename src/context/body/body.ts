import { badRequest, unsupported } from "../http_exception.ts";
import { bomLabel, charsetOf, hasControls, isAmbiguous, lossyUtf8, validUtf8 } from "./charset.ts";
import { declaredLabel, isText } from "./content_type.ts";
import { parseForm } from "./form_data.ts";
import { readBytes } from "./read_bytes.ts";

/**
 * One request's body, which is read at most once.
 *
 * This object is also `c.req.bodyCache`, so Hono's code depends on its shape. Hono's validators
 * read `formData`. Its `cloneRawRequest` takes this object's first own key, which is `arrayBuffer`,
 * and calls the method of that name on `c.req`.
 */
export class Body {
  /** Set by the first read. */
  declare arrayBuffer: Promise<ArrayBuffer> | undefined;
  readonly #request: Request;
  readonly #limit: number;
  /** Whether middleware replaced the request. If so, its headers may describe the original body. */
  readonly #replaced: boolean;
  #form: FormData | Promise<FormData> | undefined;

  constructor(request: Request, limit: number, replaced: boolean) {
    this.#request = request;
    this.#limit = limit;
    this.#replaced = replaced;
  }

  read(): Promise<ArrayBuffer> {
    return this.arrayBuffer ??= readBytes(this.#request, this.#limit, this.#replaced);
  }

  text(): Promise<string> {
    return this.read().then((buffer) => {
      try {
        return this.#decode(buffer);
      } catch (error) {
        if (isText(this.#contentType())) throw error;
        // Middleware that logs bodies calls `text()` on images and uploads too, and must not fail.
        return lossyUtf8(new Uint8Array(buffer));
      }
    });
  }

  json(): Promise<unknown> {
    return this.read().then((buffer) => {
      const text = this.#decode(buffer, true);
      try {
        return JSON.parse(text);
      } catch (cause) {
        // The rest of the runtime's message may quote the body.
        const where = /JSON( at position \d+)[^"]*$/.exec(`${cause}`)?.[1] ?? "";
        const message = text.trim()
          ? `Malformed JSON in request body${where}`
          : "The request body is empty, send JSON";
        throw badRequest(message, cause);
      }
    });
  }

  get formData(): FormData | Promise<FormData> {
    if (this.#form) return this.#form;
    const form = this.read().then((buffer) => {
      const [bytes, label] = this.#bytesAndLabel(buffer);
      return parseForm(bytes, this.#contentType(), label);
    });
    // Hono first reads this property only to test that it is set. Avoid an unhandled rejection.
    form.catch(() => {});
    return this.#form = form;
  }

  set formData(form: FormData | Promise<FormData>) {
    this.#form = form;
  }

  #contentType(): string {
    return this.#request.headers.get("content-type") ?? "";
  }

  #decode(buffer: ArrayBuffer, isJson?: boolean): string {
    const text = (this.#replaced || isJson) && validUtf8(new Uint8Array(buffer));
    if (text) {
      // The declared charset is ignored in two cases. A body that middleware built from a string is
      // UTF-8, but often keeps the old headers. And JSON that is all ASCII needs no charset, while
      // reading the headers would cost a small POST 12% on Deno.
      const isAscii = text.length === buffer.byteLength;
      const ignoresHeaders = this.#replaced || isAscii;
      const isUtf8 = ignoresHeaders ? !isAmbiguous(text) : !declaredLabel(this.#contentType());
      if (isUtf8) return text[0] === "\ufeff" ? text.slice(1) : text;
    }
    const [bytes, label] = this.#bytesAndLabel(buffer);
    return charsetOf(label).decode(bytes);
  }

  /**
   * Returns the bytes to decode and the label of their charset. Throws a 415 if they are
   * compressed.
   */
  #bytesAndLabel(buffer: ArrayBuffer): [bytes: Uint8Array<ArrayBuffer>, label: string | undefined] {
    const bytes = new Uint8Array(buffer);
    const mark = bomLabel(bytes);
    const label = mark ?? declaredLabel(this.#contentType());
    const encoding = this.#request.headers.get("content-encoding");
    // The header alone proves nothing. Some clients put their charset in it, and middleware that
    // decompresses a body often leaves it in place.
    if (encoding && !/^(identity|none|utf-?8)$/i.test(encoding) && looksCompressed(bytes, label)) {
      throw unsupported("The request body has a Content-Encoding, send it uncompressed");
    }
    return [mark === "utf-8" ? bytes.subarray(3) : bytes, label];
  }
}

/**
 * Whether the start of `bytes` is binary. This looks no further than the first blank line, because
 * the binary files of a multipart form come after one.
 */
function looksCompressed(bytes: Uint8Array, label: string | undefined): boolean {
  const decoder = new TextDecoder(charsetOf(label).name as "utf-8");
  const start = decoder.decode(bytes.subarray(0, 1024)).split(/\n\r?\n/, 1)[0]!;
  return hasControls(start) || start[1] === "\ufffd";
}
