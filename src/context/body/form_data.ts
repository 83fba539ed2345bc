/**
 * Reads both kinds of HTML form. The runtimes' own parsers know UTF-8 alone, and put U+FFFD in
 * place of any other byte without a word.
 */
import { charsetOf, type Decode, encode, validUtf8 } from "./charset.ts";
import { isForm, parametersOf } from "./content_type.ts";
import { malformedForm } from "./form_parts.ts";
import { parseMultipart } from "./multipart.ts";
import { parseUrlEncoded } from "./url_encoded.ts";

/** The form in `bytes`, whose charset may have a `label`. Anything else throws a 400. */
export function parseForm(
  bytes: Uint8Array<ArrayBuffer>,
  type: string,
  label: string | undefined,
): FormData {
  if (!isForm(type)) {
    throw malformedForm("send multipart/form-data or application/x-www-form-urlencoded");
  }
  const parse = (decode: Decode, atOnce?: boolean): FormData =>
    /^m/i.test(type)
      ? parseMultipart(bytes, parametersOf(type).get("boundary"), decode)
      : parseUrlEncoded(bytes, decode, atOnce);

  let charset = charsetOf(label);
  if (/^utf-(16|32)/i.test(charset.name ?? label!)) {
    // Wide text is decoded before it is split. Its separators have zero bytes, or the label is wrong.
    return parseForm(bytes.includes(0) ? encode(charset.decode(bytes)) : bytes, type, undefined);
  }
  if (!charset.believed) {
    // Nearly every form is UTF-8. Any other is read twice, as its last field may name its charset.
    let isUtf8 = true;
    const form = parse((piece) => {
      const text = validUtf8(piece);
      // ISO-2022-JP is valid UTF-8 too, but for this escape.
      if (text === undefined || text.includes("\x1b$")) isUtf8 = false;
      return text ?? "";
    }, true);
    if (isUtf8) return form;

    const named = charsetOf(`${form.get("_charset_") || form.get("charset") || ""}`);
    if (named.name && !/^(utf|ascii)/.test(named.name)) charset = named;
  }
  return parse(charset.decode);
}
