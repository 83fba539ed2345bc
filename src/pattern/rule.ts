import { type HostPattern, parseHosts } from "./host_pattern.ts";
import { maskOf } from "./mask.ts";
import { ALL } from "./methods.ts";

/** `[METHOD[,METHOD]:]pattern[@host[,host]]`, parsed into its parts. */
export interface Rule {
  readonly methods: readonly string[];
  /** Not parsed yet: what it means depends on the scope. */
  readonly pattern: string;
  readonly hosts?: readonly HostPattern[];
}

/** Parses `[METHOD[,METHOD]:]pattern`, where `@` is literal. */
export function parseMethodRule(text: string): Rule {
  if (typeof text !== "string") throw new TypeError(`a rule is a string, such as "GET:/"`);
  if (/^[A-Za-z,]+ +\//.test(text)) {
    throw new SyntaxError(`a colon follows the method, write "${text.replace(/ +/, ":")}"`);
  }
  const [head = "", methods = ALL] = /^([\w-]+(?:, *[\w-]+)*):(?![\w-])/.exec(text) ?? [];
  return { methods: methods.split(/, */), pattern: text.slice(head.length) };
}

/** Parses a full rule, including its hosts. */
export function parseRule(text: string): Rule {
  const { methods, pattern } = parseMethodRule(text);
  const mask = maskOf(pattern);
  // A scheme's slashes do not start a segment: "/a@https://b" is a bad host, not a long path.
  const at = mask.search(/@(\w+:\/\/|[^/]*$)/);
  if (at < 0) return { methods, pattern };

  const hosts = pattern.slice(at + 1);
  if (mask[at - 1] === "/" || /[{@]|^$/.test(hosts)) {
    throw new SyntaxError(
      `"@${hosts}" could be path or host, write "\\@" for a path or use domain() for a host`,
    );
  }
  return { methods, pattern: pattern.slice(0, at), hosts: parseHosts(hosts) };
}
