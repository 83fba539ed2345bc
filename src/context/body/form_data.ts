/**
 * Reads both kinds of HTML form. The runtimes' own parsers know UTF-8 alone, and put U+FFFD in
 * place of any other byte without a word.
 */
import { AMPERSAND, CR, DASH, EQUALS, LF, PERCENT, PLUS, SPACE } from "../../pattern/char_codes.ts";
import { badRequest } from "../http_exception.ts";
import { decoderFor, decodeText, markedCharset, parameterOf } from "./charset.ts";

/** Whether a Content-Type is one of the two that {@link parseForm} reads. */
export function isForm(contentType = ""): boolean {
  return /^(multipart\/form-data|application\/x-www-form-urlencoded)\s*(;|$)/i.test(contentType);
}

/** The form in `bytes`. Anything else throws a 400. */
export function parseForm(bytes: Uint8Array<ArrayBuffer>, contentType = ""): FormData {
  if (!isForm(contentType)) throw malformed();
  const charset = parameterOf(contentType, "charset");
  return /^m/i.test(contentType)
    ? parseMultipart(bytes, parameterOf(contentType, "boundary"), charset)
    : parseUrlEncoded(bytes, charset);
}

function malformed(): Error {
  return badRequest("Malformed form in request body");
}

function parseUrlEncoded(bytes: Uint8Array, charset: string | undefined): FormData {
  if (markedCharset(bytes) || /^utf-16/i.test(charset ?? "")) {
    // Here the separators may not be single bytes, so the whole text is decoded first.
    return parseUrlEncoded(new TextEncoder().encode(decodeText(bytes, charset)), undefined);
  }
  const decode = decoderFor(charset);
  const form = new FormData();
  for (let start = 0, end; start < bytes.length; start = end + 1) {
    end = bytes.indexOf(AMPERSAND, start);
    if (end < 0) end = bytes.length;
    if (end === start) continue;
    let equals = start;
    while (equals < end && bytes[equals] !== EQUALS) equals++;
    const [name, value] = [bytes.slice(start, equals), bytes.slice(equals + 1, end)];
    form.append(decode(unescapeInPlace(name)), decode(unescapeInPlace(value)));
  }
  return form;
}

function unescapeInPlace(bytes: Uint8Array): Uint8Array {
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    let byte = bytes[i]!;
    const escaped = byte === PERCENT ? 16 * hexAt(bytes, i + 1) + hexAt(bytes, i + 2) : NaN;
    if (byte === PLUS) byte = SPACE;
    else if (escaped >= 0) [byte, i] = [escaped, i + 2];
    bytes[length++] = byte;
  }
  return bytes.subarray(0, length);
}

/** The value of a hexadecimal digit, or `NaN`. */
function hexAt(bytes: Uint8Array, at: number): number {
  return parseInt(String.fromCharCode(bytes[at]!), 16);
}

/** By RFC 7578. A part's own charset comes first, then a `_charset_` field's, then the form's. */
function parseMultipart(
  bytes: Uint8Array<ArrayBuffer>,
  boundary: string | undefined,
  charset: string | undefined,
): FormData {
  if (!boundary) throw malformed();
  const encoder = new TextEncoder();
  const delimiter = encoder.encode(`\r\n--${boundary}`);
  const blankLine = encoder.encode("\r\n\r\n");
  const holds = (part: Uint8Array, at: number): boolean =>
    part.every((byte, i) => bytes[at + i] === byte);
  const find = (part: Uint8Array, at: number): number => {
    while ((at = bytes.indexOf(CR, at)) >= 0 && !(bytes[at + 1] === LF && holds(part, at))) at++;
    if (at < 0) throw malformed();
    return at;
  };

  const form = new FormData();
  // The first delimiter needs no line break before it.
  const first = markedCharset(bytes) === "utf-8" ? 3 : 0;
  let end = holds(delimiter.subarray(2), first) ? first - 2 : find(delimiter, 0);
  for (let at; bytes[at = end + delimiter.length] !== DASH || bytes[at + 1] !== DASH;) {
    const headEnd = find(blankLine, at);
    end = find(delimiter, headEnd + 2);
    const head = decoderFor(charset)(bytes.subarray(at, headEnd));
    const content = bytes.subarray(headEnd + 4, end);

    const disposition = /\ncontent-disposition:([^\r]*)/i.exec(head)?.[1] ?? "";
    const type = /\ncontent-type:([^\r]*)/i.exec(head)?.[1]?.trim();
    const name = nameIn(disposition, "name");
    const filename = extendedFilename(disposition) ?? nameIn(disposition, "filename");
    if (name === undefined) throw malformed();
    if (filename !== undefined) {
      form.append(name, new File([content], filename, { type: type ?? "text/plain" }));
      continue;
    }
    const value = decodeText(content, parameterOf(type ?? "", "charset") ?? charset);
    if (name === "_charset_") charset = value;
    form.append(name, value);
  }
  return form;
}

/** Browsers escape a quote or a line break in a name with `%`. Some libraries write `\"`. */
function nameIn(disposition: string, parameter: string): string | undefined {
  return parameterOf(disposition.replace(/\\"(?!;|$)/g, "%22"), parameter)
    ?.replace(/%(0A|0D|22)/g, decodeURIComponent);
}

/** `filename*=utf-8''caf%C3%A9`, which .NET sends beside a `filename` that only it can read. */
function extendedFilename(disposition: string): string | undefined {
  const [charset, , name] = parameterOf(disposition, "filename*")?.split("'") ?? [];
  if (name === undefined) return undefined;
  return decoderFor(charset)(
    unescapeInPlace(new TextEncoder().encode(name.replaceAll("+", "%2B"))),
  );
}
