import { splitFields } from "./fields.ts";
import type { HostPattern } from "./host_pattern.ts";
import { CAPTURE, FIELDS, LITERAL, type Segment } from "./segment.ts";

/**
 * The values of `pattern.names` in a normalized host, or `undefined` if a check or a field fails. The
 * host must match the pattern's structure already: literal labels are not compared again.
 */
export function captureHost({ labels, names }: HostPattern, host: string): string[] | undefined {
  const values: string[] = [];
  for (let i = 0, start = 0; values.length < names.length; i++) {
    const label = labels[i]!;
    const end = i < labels.length - 1 ? host.indexOf(".", start) : host.length;
    if (label.rank === CAPTURE) values.push(host.slice(start, end));
    else if (label.rank !== LITERAL) {
      const parts = splitLabel(label, host.slice(start, end));
      if (!parts) return undefined;
      values.push(...parts);
    }
    start = end + 1;
  }
  return values;
}

function splitLabel(label: Segment, text: string): string[] | undefined {
  // Never split Punycode, whose dashes are part of the encoding: "münchen" is "xn--mnchen-3ya".
  if (label.rank > FIELDS && text.startsWith("xn--")) return undefined;
  const parts = splitFields(label, text);
  // With four or more fields, splitting a label can exceed its step budget, and then only a guard's
  // split still matches. Treating that as no match would send the request to another domain, which
  // has different guards.
  if (!parts && label.captures.length > 3 && splitFields(label, text, true)) {
    throw new RangeError(`Cannot match the host: "${text}" splits into fields in too many ways`);
  }
  return parts;
}
