import type { Check, Checks } from "./checks.ts";
import { MAX_LABEL, normalizeHost, urlHost } from "./host_name.ts";
import { maskOf, splitOutsideBraces } from "./mask.ts";
import { CAPTURE, LITERAL, literal, parseSegment, type Segment } from "./segment.ts";

/** A parsed host pattern. */
export interface HostPattern {
  /** The pattern with its literal text in lower case and Punycode, and without a trailing dot. */
  readonly source: string;
  /** Equal for patterns that differ only in the names of their captures. */
  readonly shape: string;
  /** Whether it starts with `*`, which stands for one or more labels. */
  readonly isWildcard: boolean;
  /** The labels after any `*`, from the left. Each is parsed like a path segment. */
  readonly labels: readonly Segment[];
  /** The names of its captures, from the left. */
  readonly names: readonly string[];
  /** Has checks or fields, so that a host with the right number of labels may still not match. */
  readonly needsCheck: boolean;
  /** The custom check functions that the pattern uses. `shape` holds only their names. */
  readonly customChecks: readonly Check[];
}

/** The pattern for every host that no other pattern matches. */
export const OTHER_HOSTS = "*";

/** Parses an array, or a comma-separated list, of host patterns. Repeats count once. */
export function parseHosts(hosts: string | readonly string[], checks: Checks = {}): HostPattern[] {
  const texts = [hosts].flat();
  if (texts.length === 0 || texts.some((text) => typeof text !== "string")) {
    throw new TypeError(`give one or more hosts, such as "example.com"`);
  }
  const parsed = texts
    .flatMap((text) => splitOutsideBraces(text, ","))
    .map((text) => parseHost(text.trim(), checks));
  return [...new Map(parsed.map((host) => [host.source, host])).values()];
}

/** Whether `pattern` matches just one host, which is its `source`. */
export function isExact({ isWildcard, names }: HostPattern): boolean {
  return !isWildcard && names.length === 0;
}

/** Parses one host pattern. */
export function parseHost(text: string, checks: Checks): HostPattern {
  checkIsBareHost(text);
  const written = text[0] === "[" ? [text] : splitOutsideBraces(text.replace(/\.$/, ""), ".");
  const isWildcard = written[0] === "*";
  const texts = written.slice(isWildcard ? 1 : 0).map((label) => normalizeLabel(label, text));
  const labels = texts.map((label) =>
    label.includes("{") ? parseSegment(label, checks) : literal(label)
  );
  const names = labels.flatMap(({ captures }) => captures.map(({ name }) => name));
  if (isWildcard && names.length > 0) throw notAHost(text);

  const star = isWildcard ? ["*"] : [];
  const shapes = labels.map(({ rank, shape }) => rank === CAPTURE ? "{}" : shape);
  return {
    source: [...star, ...texts].join("."),
    shape: [...star, ...shapes].join("."),
    isWildcard,
    labels,
    names,
    needsCheck: labels.some(({ rank }) => rank !== LITERAL && rank !== CAPTURE),
    customChecks: customChecksIn(text, checks),
  };
}

function customChecksIn(text: string, checks: Checks): Check[] {
  const names = text.match(/(?<=\|)[^|:{}]+/g) ?? [];
  return [...names].sort().filter((name) => Object.hasOwn(checks, name)).map((name) =>
    checks[name]!
  );
}

function checkIsBareHost(text: string): void {
  const mask = maskOf(text);
  const colonParam = /(?<=^|\.):([a-z_][\w-]*)/gi;
  if (mask.search(colonParam) >= 0) {
    throw new SyntaxError(`a host's param has braces, write "${text.replace(colonParam, "{$1}")}"`);
  }
  if (mask.includes("/") || mask.lastIndexOf(":") > mask.lastIndexOf("]")) {
    throw new SyntaxError(
      `the host "${text}" has a scheme, port or path, write it like "example.com" or "[::1]"`,
    );
  }
}

/** Puts a label of the pattern `host` in lower case and Punycode. Its fields stay as written. */
function normalizeLabel(label: string, host: string): string {
  const mask = maskOf(label);
  if (mask.includes("{")) return normalizeFields(label, mask, host);

  const isUnicode = /^[\w\x80-\uffff-]+$/.test(label) && /[^\w-]/.test(label);
  const ascii = isUnicode ? urlHost(label) : label;
  if (ascii && ascii.length > MAX_LABEL) {
    throw new SyntaxError(`the label "${ascii}" is too long, DNS allows ${MAX_LABEL} characters`);
  }
  const normal = ascii && normalizeHost(ascii);
  if (!normal) throw notAHost(host);
  return normal;
}

function normalizeFields(label: string, mask: string, host: string): string {
  const normal = mask.replace(/\{.*?\}|[^{]+/g, (part: string, at: number) => {
    if (part[0] === "{") return label.slice(at, at + part.length);
    if (/^[\w-]+$/.test(part)) return part.toLowerCase();
    throw new SyntaxError(
      `in "${host}", the text beside a field may only have ASCII letters, digits, "-" and "_"`,
    );
  });
  if (normal.startsWith("xn--")) {
    throw new SyntaxError(`a Punycode label is never split, capture all of it with "{name}"`);
  }
  return normal;
}

function notAHost(text: string): SyntaxError {
  return new SyntaxError(
    `"${text}" is not a host, write "example.com", "{name}.example.com", "*.example.com" or "*"`,
  );
}
