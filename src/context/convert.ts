import { isInt } from "../pattern/checks.ts";
import { badRequest } from "./http_exception.ts";

/** How to read a value as a type. */
export interface Conversion<T> {
  readonly wanted: string;
  parse(text: string): T | undefined;
}

export const INT: Conversion<number> = {
  wanted: "an integer",
  parse: (text) => isInt(text) ? Number(text) : undefined,
};

export const UINT: Conversion<number> = {
  wanted: "an integer of 0 or more",
  parse: (text) => text[0] === "-" ? undefined : INT.parse(text),
};

export const FLOAT: Conversion<number> = {
  wanted: "a number",
  parse(text) {
    const isDecimal = /^-?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
    return isDecimal && Number.isFinite(Number(text)) ? Number(text) : undefined;
  },
};

export const BOOL: Conversion<boolean> = {
  wanted: "true or false",
  parse(text) {
    if (/^(true|1|on|yes)$/i.test(text)) return true;
    return /^(false|0|off|no)$/i.test(text) ? false : undefined;
  },
};

/** Converts `text`, the value of `name`, unless it is `undefined`. Bad text throws a 400. */
export function convert<T>(to: Conversion<T>, name: string, text?: string): T | undefined {
  if (text === undefined) return undefined;
  const value = to.parse(text);
  // The text comes from the client, so the message does not repeat it.
  if (value === undefined) throw badRequest(`"${name}" must be ${to.wanted}`);
  return value;
}
