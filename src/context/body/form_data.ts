/**
 * Reads both kinds of HTML form. The runtimes' own parsers know UTF-8 alone, and put U+FFFD in
 * place of any other byte without a word.
 */
import { declaredCharset, parameterOf } from "./charset.ts";
import { malformedForm } from "./form_parts.ts";
import { parseMultipart } from "./multipart.ts";
import { parseUrlEncoded } from "./url_encoded.ts";

/** Whether a Content-Type is one of the two that {@link parseForm} reads. */
export function isForm(contentType = ""): boolean {
  return /^(multipart\/form-data|application\/x-www-form-urlencoded)\s*(;|$)/i.test(contentType);
}

/** The form in `bytes`. Anything else throws a 400. */
export function parseForm(bytes: Uint8Array<ArrayBuffer>, contentType = ""): FormData {
  if (!isForm(contentType)) throw malformedForm();
  const charset = declaredCharset(contentType);
  return /^m/i.test(contentType)
    ? parseMultipart(bytes, parameterOf(contentType, "boundary"), charset)
    : parseUrlEncoded(bytes, charset);
}
