/**
 * Parses URL-encoded and multipart forms. The runtimes' own parsers support only UTF-8, and
 * silently replace any other byte with U+FFFD.
 */
import { charsetOf, type Decode, encode, validUtf8 } from "./charset.ts";
import { isForm, parametersOf } from "./content_type.ts";
import { malformedForm } from "./form_parts.ts";
import { parseMultipart } from "./multipart.ts";
import { parseUrlEncoded } from "./url_encoded.ts";

/**
 * Parses the form in `bytes`, whose declared charset is `label`. Throws a 400 if it is not a form.
 */
export function parseForm(
  bytes: Uint8Array<ArrayBuffer>,
  type: string,
  label: string | undefined,
): FormData {
  if (!isForm(type)) {
    throw malformedForm("send multipart/form-data or application/x-www-form-urlencoded");
  }
  const isMultipart = /^m/i.test(type);
  const parse = (decode: Decode, decodeTogether?: boolean): FormData =>
    isMultipart
      ? parseMultipart(bytes, parametersOf(type).get("boundary"), decode)
      : parseUrlEncoded(bytes, decode, decodeTogether);

  let charset = charsetOf(label);
  if (/^utf-(16|32)/i.test(charset.name ?? label!)) {
    // UTF-16 and UTF-32 have to be converted before the form can be split. Their separators contain
    // zero bytes, so if there is no zero byte, the label is wrong.
    const utf8 = bytes.includes(0) ? encode(charset.decode(bytes)) : bytes;
    return parseForm(utf8, type, undefined);
  }
  if (!charset.isTrusted) {
    // Nearly every form is UTF-8, so try that first. Any other form is parsed twice, because the
    // field that names its charset may be its last.
    let isUtf8 = true;
    const form = parse((piece) => {
      const text = validUtf8(piece);
      // ISO-2022-JP is valid UTF-8 too. Only this escape sequence tells them apart.
      if (text === undefined || text.includes("\x1b$")) isUtf8 = false;
      return text ?? "";
    }, true);
    if (isUtf8) return form;

    const named = charsetOf(`${form.get("_charset_") || form.get("charset") || ""}`);
    if (named.name && !/^(utf|ascii)/.test(named.name)) charset = named;
  }
  return parse(charset.decode);
}
