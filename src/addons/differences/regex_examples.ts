/** The characters that a class is tried with, the most readable first. */
const CHARACTERS =
  "x1X-_.~abcdefghijklmnopqrstuvwyz023456789ABCDEFGHIJKLMNOPQRSTUVWYZ!$&'()*+,;=:@/é";
const MOST = 12;

const TOKENS =
  /\\[pPu]\{.*?\}|\\u....|\\x..|\\.|\[(?:\\.|[^\]])*\]|\((?:\?(?:<?[=!]|<\w+>|:))?|(?:[*+?]|\{\d+,?\d*\})\??|./gs;

/**
 * Some texts that a regex is likely to match, a few for each alternative. Lookarounds and
 * backreferences are ignored, so the caller has to test each text.
 */
export function regexExamples(source: string): string[] {
  const tokens = source.match(TOKENS) ?? [];

  /** Reads alternatives up to the closing bracket, or the end. */
  function readGroup(): string[] {
    const done: string[] = [];
    let texts = [""];
    for (let token; (token = tokens.shift()) !== undefined && token !== ")";) {
      if (token === "|") {
        done.push(...texts);
        texts = [""];
        continue;
      }
      let parts = token[0] === "(" ? readGroup() : charactersFor(token);
      if (/^\(.*[=!]$/.test(token)) parts = [""];
      const [quantifier, least] = /^(?:[*+?]|\{(\d+))/.exec(tokens[0] ?? "") ?? [];
      if (quantifier) {
        const count = +(least ?? 1) || 1;
        const optional = quantifier === "*" || quantifier === "?" || least === "0";
        const longer = /^[*+]|,/.test(tokens.shift()!) ? [parts[0]!.repeat(count + 2)] : [];
        parts = [...parts.map((part) => part.repeat(count)), ...longer, ...optional ? [""] : []];
      }
      // Pair the texts with the parts, and do not build every combination. Each part is still used,
      // and the list stays short.
      const length = Math.min(Math.max(texts.length, parts.length), MOST);
      texts = Array.from({ length }, (_, i) => texts[i % texts.length]! + parts[i % parts.length]!);
    }
    return [...done, ...texts];
  }
  return [...new Set(readGroup())];
}

/** `false` proves that no match of a regular expression has a slash in it. */
export function mayMatchSlash(source: string): boolean {
  const tokens = source.match(TOKENS) ?? [];
  return tokens.some((token) =>
    token === "/" || (isCharacterSet(token) && regexFor(token).test("/"))
  );
}

/** Whether `token` is a dot, a class or an escape that stands for one character. */
function isCharacterSet(token: string): boolean {
  return /^([.[]|\\[^bB\d])/.test(token);
}

function regexFor(token: string): RegExp {
  return new RegExp(token, /\\[pPu]\{/.test(token) ? "u" : "");
}

function charactersFor(token: string): string[] {
  if (/^([$^]|\\[bB\d])$/.test(token)) return [""];
  if (!isCharacterSet(token)) return [token];
  const one = regexFor(token);
  const matching = [...CHARACTERS + token].filter((char) => one.test(char));
  return matching.length > 0 ? matching.slice(0, 2) : [""];
}
