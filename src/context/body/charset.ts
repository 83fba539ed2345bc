/**
 * Turns bytes into text. The rule is to read whatever has one sensible reading, and to refuse only
 * what would be garbled.
 */
import { badRequest, unsupported } from "../http_exception.ts";
import { isUtf8 } from "./is_utf8.ts";

let utf8Decoder: TextDecoder | undefined;

/** UTF-8, with U+FFFD in place of invalid bytes. U+FEFF at the start is kept. */
export function looseUtf8(bytes: Uint8Array): string {
  utf8Decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return utf8Decoder.decode(bytes);
}

export function encode(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}

/** The text, if `bytes` are valid UTF-8. */
export function validUtf8(bytes: Uint8Array): string | undefined {
  // A `fatal` decoder takes 15 µs to throw on V8, which is too long for each field of a form.
  const text = looseUtf8(bytes);
  return !text.includes("\ufffd") || isUtf8(bytes) ? text : undefined;
}

/** Whether valid UTF-8 could also be UTF-16, UTF-32 or ISO-2022. */
export function isAmbiguous(text: string): boolean {
  return text.includes("\0") || text.includes("\x1b$");
}

/** Whether there are control characters that text does not have. */
export function hasControls(text: string): boolean {
  // deno-lint-ignore no-control-regex
  return /[\0-\x08\x0e-\x1a\x1c-\x1f]/.test(text);
}

/** Byte order marks. That of little-endian UTF-32 starts with that of UTF-16, and so comes first. */
const MARKS = [
  { label: "utf-8", mark: [0xef, 0xbb, 0xbf] },
  { label: "utf-32", mark: [0x00, 0x00, 0xfe, 0xff] },
  { label: "utf-32", mark: [0xff, 0xfe, 0x00, 0x00] },
  { label: "utf-16be", mark: [0xfe, 0xff] },
  { label: "utf-16le", mark: [0xff, 0xfe] },
];

/** The charset that a byte order mark at the start of `bytes` declares. */
export function markedLabel(bytes: Uint8Array): string | undefined {
  return MARKS.find(({ mark }) => mark.every((byte, i) => bytes[i] === byte))?.label;
}

/** Gives the text or throws. `field` gives the name of the form's field that the bytes belong to. */
export type Decode = (bytes: Uint8Array, field?: () => string | undefined) => string;

export interface Charset {
  /** Its standard name, unless the label is unknown. */
  readonly name: string | undefined;
  /** False for a label that clients put on UTF-8 by habit: ASCII, Latin-1 or an unknown one. */
  readonly believed: boolean;
  readonly decode: Decode;
}

/** The charset that a client's label stands for, by default UTF-8. */
export function charsetOf(label: string | undefined): Charset {
  const shown = harmless(label?.trim() || "utf-8");
  // `TextDecoder` would take ASCII for Windows-1252, in which every byte is valid.
  const plainName = /^(?:us-)?(ascii|utf-8)$/.exec(shown.toLowerCase())?.[1];
  const decoder = plainName ? undefined : decoderOf(shown);
  const name = plainName ?? decoder?.encoding;
  const believed = name !== undefined && !/^(utf-8|ascii|windows-1252)$/.test(name);

  const decode: Decode = (bytes, field) => {
    const text = believed ? undefined : validUtf8(bytes);
    if (text !== undefined && (name || !isAmbiguous(text))) return text;
    try {
      if (decoder) return decoder.decode(bytes);
    } catch {
      // Reported below.
    }
    const where = field ? ` in the field "${harmless(field() ?? "")}"` : "";
    throw name
      ? badRequest(
        `The request body is not valid ${name}${where}, ` +
          "send UTF-8 or name the charset in Content-Type",
      )
      : unsupported(
        `The request body's charset "${shown}" is not supported, send UTF-8`,
      );
  };
  return { name, believed, decode };
}

function decoderOf(label: string): TextDecoder | undefined {
  try {
    // Bun's types list the labels, but any text may be tried.
    return new TextDecoder(label as "utf-8", { fatal: true });
  } catch {
    // An unknown label matters only for bytes that are not UTF-8.
    return undefined;
  }
}

/** As much of a client's name for something as is safe to put in a message. */
function harmless(name: string): string {
  return name.slice(0, 40).replace(/[^\w.:[\]-]/g, "?");
}
