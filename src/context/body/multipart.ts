import {
  bomLabel,
  type Charset,
  charsetOf,
  type Decode,
  encode,
  hasControls,
  lossyUtf8,
  validUtf8,
} from "./charset.ts";
import { declaredLabel, isText, parametersOf } from "./content_type.ts";
import { checkLimit, MAX_FIELDS } from "./form_parts.ts";
import { forEachPart } from "./multipart_split.ts";
import { unescapeFields } from "./url_encoded.ts";

// These bound the time that a form can take. Headers are far slower to parse than content, and
// looking up an unknown charset is slower still.
const MAX_PART_HEADER_BYTES = 16_000;
const MAX_HEADER_BYTES = 10_000_000;
const MAX_CHARSETS = 100;

/** Reads `multipart/form-data`, by RFC 7578. `decode` is for text without a charset of its own. */
export function parseMultipart(
  bytes: Uint8Array<ArrayBuffer>,
  boundary: string | undefined,
  decode: Decode,
): FormData {
  const form = new FormData();
  const charsets = new Map<string, Charset>();
  let fields = 0;
  let headerBytes = 0;

  const charsetFor = (label: string): Charset => {
    if (!charsets.has(label)) charsets.set(label, charsetOf(label));
    checkLimit(charsets.size, MAX_CHARSETS, "charsets");
    return charsets.get(label)!;
  };

  /**
   * Reads the parameter `key`, or its encoded form `key*=utf-8''caf%C3%A9`, as .NET and Python
   * send.
   */
  const nameIn = (disposition: Map<string, string>, key: string): string | undefined => {
    const [, label, escaped] = /^([^']*)'[^']*'(.*)/.exec(disposition.get(`${key}*`) ?? "") ?? [];
    if (escaped === undefined) {
      // Browsers escape a quote or a line break with `%`.
      const name = disposition.get(key);
      return name?.replaceAll("%22", '"').replaceAll("%0D", "\r").replaceAll("%0A", "\n");
    }
    // Reuse the percent-decoder of URL-encoded forms, by passing it one field with an empty name.
    const field = `=${escaped.replaceAll("+", "%2B").replaceAll("&", "%26")}`;
    const [unescaped] = unescapeFields(encode(field));
    return charsetFor(label!).decode(unescaped.subarray(1, -1), () => disposition.get("name"));
  };

  forEachPart(bytes, boundary, (headBytes, content) => {
    fields++;
    headerBytes += headBytes.length;
    checkLimit(fields, MAX_FIELDS, "fields");
    checkLimit(headBytes.length, MAX_PART_HEADER_BYTES, "bytes of headers in a part");
    checkLimit(headerBytes, MAX_HEADER_BYTES, "bytes of headers");
    const head = decode(headBytes, () => dispositionIn(lossyUtf8(headBytes)).get("name"));
    const disposition = dispositionIn(head);
    const name = nameIn(disposition, "name");
    if (name === undefined) return;

    const type = headerIn(head, /\ncontent-type:(.*?)\n(?![ \t])/is);
    const filename = nameIn(disposition, "filename");
    const label = declaredLabel(type);
    if (filename !== undefined || isBinary(content, type, label && charsetFor(label).name)) {
      const options = { type: type || "application/octet-stream" };
      form.append(name, new File([content], filename ?? "blob", options));
    } else {
      const partLabel = bomLabel(content) ?? label;
      const decodePart = partLabel ? charsetFor(partLabel).decode : decode;
      form.append(name, decodePart(content, () => name));
    }
  });
  return form;
}

/** The value of a header, which may be folded: continued on lines that start with whitespace. */
function headerIn(head: string, pattern: RegExp): string {
  return pattern.exec(head)?.[1]?.trim() ?? "";
}

/** The parameters of Content-Disposition. Some libraries write a quote in a name as `\"`. */
function dispositionIn(head: string): Map<string, string> {
  const header = headerIn(head, /\ncontent-disposition:(.*?)\n(?![ \t])/is);
  return parametersOf(header.replace(/\\"(?!; *[\w*]+=|$)/g, "%22"));
}

/** Clients also put types such as `application/octet-stream` on text, so the content decides. */
function isBinary(content: Uint8Array, type: string, charset: string | undefined): boolean {
  if (!type || isText(type) || (charset && charset !== "utf-8")) return false;
  const text = validUtf8(content);
  return text === undefined || hasControls(text);
}
