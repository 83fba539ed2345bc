import { CR, DASH, LF, SPACE, TAB } from "../../pattern/char_codes.ts";
import { declaredCharset, decoderFor, decodeText, markedCharset, parameterOf } from "./charset.ts";
import { checkFieldCount, malformedForm, unescapeInPlace } from "./form_parts.ts";

/** Reads `multipart/form-data`, by RFC 7578. A part's own charset comes first, then a `_charset_` field's, then the form's. */
export function parseMultipart(
  bytes: Uint8Array<ArrayBuffer>,
  boundary: string | undefined,
  charset: string | undefined,
): FormData {
  if (!boundary) throw malformedForm();
  const encoder = new TextEncoder();
  const delimiter = encoder.encode(`\r\n--${boundary}`);
  const blankLine = encoder.encode("\r\n\r\n");
  const holds = (part: Uint8Array, at: number): boolean =>
    part.every((byte, i) => bytes[at + i] === byte);
  const find = (part: Uint8Array, at: number): number => {
    while ((at = bytes.indexOf(CR, at)) >= 0 && !(bytes[at + 1] === LF && holds(part, at))) at++;
    if (at < 0) throw malformedForm();
    return at;
  };

  /** Whether a delimiter that ends at `at` is alone on its line, and so is not content. */
  const endsLine = (at: number): boolean => {
    if (bytes[at] === DASH && bytes[at + 1] === DASH) at += 2;
    while (bytes[at] === SPACE || bytes[at] === TAB) at++;
    return at === bytes.length || bytes[at] === CR || bytes[at] === LF;
  };
  const findDelimiter = (at: number): number => {
    while (!endsLine((at = find(delimiter, at)) + delimiter.length)) at++;
    return at;
  };

  const form = new FormData();
  // The first delimiter needs no line break before it.
  const first = markedCharset(bytes) === "utf-8" ? 3 : 0;
  let end = holds(delimiter.subarray(2), first) ? first - 2 : findDelimiter(0);
  for (let at, count = 0; bytes[at = end + delimiter.length] !== DASH || bytes[at + 1] !== DASH;) {
    checkFieldCount(++count);
    const headEnd = find(blankLine, at);
    end = findDelimiter(headEnd + 2);
    const head = decoderFor(charset)(bytes.subarray(at, headEnd));
    const content = bytes.subarray(headEnd + 4, end);

    const disposition = /\ncontent-disposition:([^\r]*)/i.exec(head)?.[1] ?? "";
    const type = /\ncontent-type:([^\r]*)/i.exec(head)?.[1]?.trim();
    const name = nameIn(disposition, "name");
    const filename = extendedFilename(disposition) ?? nameIn(disposition, "filename");
    if (name === undefined) throw malformedForm();
    if (filename !== undefined) {
      form.append(
        name,
        new File([content], filename, { type: type ?? "application/octet-stream" }),
      );
      continue;
    }
    const value = decodeText(content, declaredCharset(type ?? "") ?? charset);
    if (name === "_charset_") charset = value;
    form.append(name, value);
  }
  return form;
}

/** Browsers escape a quote or a line break in a name with `%`. Some libraries write `\"`. */
function nameIn(disposition: string, parameter: string): string | undefined {
  return parameterOf(disposition.replace(/\\"(?!; *[\w*]+=|$)/g, "%22"), parameter)
    ?.replace(/%(0A|0D|22)/g, decodeURIComponent);
}

/** `filename*=utf-8''caf%C3%A9`, which .NET sends beside a `filename` that only it can read. */
function extendedFilename(disposition: string): string | undefined {
  const [, charset, name] =
    /^([^']*)'[^']*'(.*)/.exec(parameterOf(disposition, "filename*") ?? "") ?? [];
  if (name === undefined) return undefined;
  return decoderFor(charset)(
    unescapeInPlace(new TextEncoder().encode(name.replaceAll("+", "%2B"))),
  );
}
