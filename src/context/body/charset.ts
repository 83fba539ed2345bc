/**
 * Decodes bytes into text. A body is accepted whenever there is one sensible way to decode it, and
 * refused only if the result would be garbled.
 *
 * A "label" is a charset's name as the client wrote it, as in the WHATWG Encoding standard.
 */
import { badRequest, unsupported } from "../http_exception.ts";
import { isUtf8 } from "./is_utf8.ts";

let utf8Decoder: TextDecoder | undefined;

/** Decodes UTF-8, and replaces invalid bytes with U+FFFD. A byte order mark is kept. */
export function lossyUtf8(bytes: Uint8Array): string {
  utf8Decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return utf8Decoder.decode(bytes);
}

export function encode(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}

/** Decodes UTF-8, or returns `undefined` if `bytes` are not valid UTF-8. */
export function validUtf8(bytes: Uint8Array): string | undefined {
  // A `fatal` decoder takes 15 µs to throw on V8, which is too slow to do for each field of a form.
  const text = lossyUtf8(bytes);
  return !text.includes("\ufffd") || isUtf8(bytes) ? text : undefined;
}

/** Whether text that decoded as valid UTF-8 could really be UTF-16, UTF-32 or ISO-2022. */
export function isAmbiguous(text: string): boolean {
  return text.includes("\0") || text.includes("\x1b$");
}

/** Whether `text` has control characters that are a sign of binary data. */
export function hasControls(text: string): boolean {
  // deno-lint-ignore no-control-regex
  return /[\0-\x08\x0e-\x1a\x1c-\x1f]/.test(text);
}

/** UTF-32LE must come before UTF-16LE, because its mark starts with the same two bytes. */
const BYTE_ORDER_MARKS = [
  { label: "utf-8", mark: [0xef, 0xbb, 0xbf] },
  { label: "utf-32", mark: [0x00, 0x00, 0xfe, 0xff] },
  { label: "utf-32", mark: [0xff, 0xfe, 0x00, 0x00] },
  { label: "utf-16be", mark: [0xfe, 0xff] },
  { label: "utf-16le", mark: [0xff, 0xfe] },
];

/** The charset that a byte order mark at the start of `bytes` declares. */
export function bomLabel(bytes: Uint8Array): string | undefined {
  return BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, i) => bytes[i] === byte))?.label;
}

/**
 * Decodes `bytes`, or throws. `field` returns the name of the form field, for the error message.
 */
export type Decode = (bytes: Uint8Array, field?: () => string | undefined) => string;

export interface Charset {
  /** The standard name, or `undefined` if the label is unknown. */
  readonly name: string | undefined;
  /**
   * Whether the label is followed even if the bytes are valid UTF-8. It is not for ASCII, Latin-1
   * or an unknown label, because clients put those on UTF-8 by habit.
   */
  readonly isTrusted: boolean;
  readonly decode: Decode;
}

/** Returns the charset that a client's label names. The default is UTF-8. */
export function charsetOf(label: string | undefined): Charset {
  const safeLabel = sanitize(label?.trim() || "utf-8");
  // `TextDecoder` would treat the label ASCII as Windows-1252, in which every byte is valid.
  const plainName = /^(?:us-)?(ascii|utf-8)$/.exec(safeLabel.toLowerCase())?.[1];
  const decoder = plainName ? undefined : decoderOf(safeLabel);
  const name = plainName ?? decoder?.encoding;
  const isTrusted = name !== undefined && !/^(utf-8|ascii|windows-1252)$/.test(name);

  const decode: Decode = (bytes, field) => {
    const text = isTrusted ? undefined : validUtf8(bytes);
    if (text !== undefined && (name || !isAmbiguous(text))) return text;
    try {
      if (decoder) return decoder.decode(bytes);
    } catch {
      // Reported below.
    }
    const where = field ? ` in the field "${sanitize(field() ?? "")}"` : "";
    throw name
      ? badRequest(
        `The request body is not valid ${name}${where}, ` +
          "send UTF-8 or name the charset in Content-Type",
      )
      : unsupported(
        `The request body's charset "${safeLabel}" is not supported, send UTF-8`,
      );
  };
  return { name, isTrusted, decode };
}

function decoderOf(label: string): TextDecoder | undefined {
  try {
    // The cast is for Bun's types, which allow only a fixed list of labels.
    return new TextDecoder(label as "utf-8", { fatal: true });
  } catch {
    // An unknown label matters only for bytes that are not UTF-8.
    return undefined;
  }
}

/**
 * Shortens a name that the client chose, and masks odd characters, so that a message can quote it.
 */
function sanitize(name: string): string {
  return name.slice(0, 40).replace(/[^\w.:[\]-]/g, "?");
}
