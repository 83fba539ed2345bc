import { normalizeHost, urlHost } from "./host_name.ts";

/** A parsed host pattern. */
export interface HostPattern {
  /** In lower case and Punycode, without a final dot. */
  readonly source: string;
  /** The source with `{}` for each capture: equal for patterns that match the same hosts. */
  readonly shape: string;
  /** For each label, the name that captures it, if one does. */
  readonly labels: readonly (string | undefined)[];
}

/** Parses an array, or a comma-separated list, of host patterns. Repeats count once. */
export function parseHosts(hosts: string | readonly string[]): HostPattern[] {
  const texts = [hosts].flat();
  if (texts.length === 0 || texts.some((text) => typeof text !== "string")) {
    throw new TypeError(`give one or more hosts, such as "example.com"`);
  }
  const parsed = texts.flatMap((text) => text.split(",")).map((text) => parseHost(text.trim()));
  return [...new Map(parsed.map((host) => [host.source, host])).values()];
}

function parseHost(text: string): HostPattern {
  const braced = text.replace(/(?<=^|\.):([a-z_][\w-]*)/gi, "{$1}");
  if (braced !== text) throw new SyntaxError(`a host's param has braces, write "${braced}"`);
  if (text.includes("/") || text.lastIndexOf(":") > text.lastIndexOf("]")) {
    throw new SyntaxError(
      `the host "${text}" has a scheme, port or path, write it like "example.com" or "[::1]"`,
    );
  }
  const names: (string | undefined)[] = [];
  const labels = text[0] === "[" ? [text] : text.replace(/\.$/, "").split(".");
  const source = labels.map((label, i) => {
    if (label === "*" && i === 0 && labels.length > 1) return label;
    names[i] = /^\{([A-Za-z_][\w-]*)\}$/.exec(label)?.[1];
    if (names[i] && labels[0] !== "*") return label;
    const ascii = /^[\w\x80-\uffff-]+$/.test(label) && /[^\w-]/.test(label)
      ? urlHost(label)
      : label;
    const normal = ascii && normalizeHost(ascii);
    if (normal) return normal;
    throw new SyntaxError(
      `"${text}" is no host, write "example.com", "{name}.example.com" or "*.example.com"`,
    );
  }).join(".");
  return { source, shape: source.replace(/\{.*?\}/g, "{}"), labels: names };
}
