import { ESCAPE } from "../../pattern/char_codes.ts";
import { badRequest, unsupported } from "../http_exception.ts";

/** Turns bytes into text, or throws a 400. */
export type Decode = (bytes: Uint8Array) => string;

/** The value of one `; name=value` in a header such as Content-Type. */
export function parameterOf(header: string, name: string): string | undefined {
  for (
    const [, key, quoted, bare] of header.matchAll(/;\s*([\w*-]+)\s*=\s*(?:"([^"]*)"|([^;]*))/g)
  ) {
    if (key!.toLowerCase() === name) return quoted ?? bare!.trim();
  }
  return undefined;
}

/** The charset that a Content-Type declares. A header that was sent twice has a comma after it. */
export function declaredCharset(contentType: string): string | undefined {
  return contentType.includes(";") ? parameterOf(contentType, "charset")?.split(",")[0] : undefined;
}

/** Whether `bytes` can only be meant as UTF-8: they are valid, and not UTF-16 or ISO-2022. */
export function isPlainUtf8(bytes: Uint8Array): boolean {
  try {
    decoderFor(undefined)(bytes);
    return !bytes.includes(0) && !bytes.includes(ESCAPE);
  } catch {
    return false;
  }
}

/** The charset that a byte order mark at the start of `bytes` declares. */
export function markedCharset(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  const [first, second] = [0, 2].map((at) => bytes[at]! * 256 + bytes[at + 1]!);
  if (first === 0 ? second === 0xfeff : first === 0xfffe && second === 0) return "utf-32";
  return first === 0xfffe ? "utf-16le" : first === 0xfeff ? "utf-16be" : undefined;
}

let decodeUtf8: Decode | undefined;

/** Decodes by the byte order mark, else by `charset`, else as UTF-8. */
export function decodeText(bytes: Uint8Array, charset: string | undefined): string {
  // Text in ASCII starts with no mark, which spares most bodies the search for one.
  if (!(bytes[0]! > 0 && bytes[0]! < 0xef)) charset = markedCharset(bytes) ?? charset;
  return decoderFor(charset)(bytes);
}

/** The decoder for a charset's label, by default UTF-8. An unknown label throws a 415. */
export function decoderFor(label: string | undefined): Decode {
  if (label && label.toLowerCase() !== "utf-8") return createDecoder(label);
  return decodeUtf8 ??= createDecoder("utf-8");
}

function createDecoder(label: string): Decode {
  // Bun's types list the labels, but any text may be tried.
  const create = (): TextDecoder => new TextDecoder(label as "utf-8", { fatal: true });
  let decoder: TextDecoder;
  try {
    decoder = create();
  } catch (cause) {
    // The label is the client's, so only its harmless characters are echoed.
    const shown = label.slice(0, 40).replace(/[^\w.-]/g, "?");
    throw unsupported(`The request body's charset "${shown}" is not supported, send UTF-8`, cause);
  }
  // `TextDecoder` takes ASCII for Windows-1252, in which every byte is valid.
  const ascii = /ascii$/i.test(label);
  return (bytes) => {
    try {
      if (!ascii || bytes.every((byte) => byte < 0x80)) return decoder.decode(bytes);
    } catch {
      // Reported below. A failed decoder may keep its state on some runtimes.
      decoder = create();
    }
    throw badRequest(
      `The request body is not valid ${ascii ? "ascii" : decoder.encoding}, ` +
        "send UTF-8 or name the charset in Content-Type",
    );
  };
}
