// @ts-nocheck: tests have no annotations
// A naive matcher, written from the documented rules and sharing no code with the source. It works
// on generated descriptions of patterns, so the parser is under test too.
import type { Random } from "./random.ts";

export const CHECKS = {
  short: (value) => value.length <= 2,
  odd: (value) => /[13579]$/.test(value),
};
const TESTS = { ...CHECKS, int: (value) => /^-?\d+$/.test(value) };

/** Regexes whose answer depends on whether a reserved character is escaped, and texts that show it. */
export const REGEXES = [
  "{[^/]+}",
  "{[^@]+}",
  "{[^@]+@[^@]+}",
  "{[a-z\\d%]+}",
  "{[a-z/]+}",
  "{.{4}}",
];
export const RESERVED_WORDS = ["a%2Fb", "a@b", "a@b@a", "a?b", "5%25", "é@"];

/** Canonical texts that a URL has to escape, or that look like something else in one. */
const AWKWARD = [
  ".a",
  "..a",
  "...",
  "a.",
  "é",
  "a%2Fb",
  "5%25",
  "a#b",
  "a?b",
  "a\\b",
  "a b",
  "%2561",
  "%25E9",
];
/** Patterns and paths both draw from these, so that awkward literals get matching requests. */
const LITERALS = [...["a", "ab", "abc", "b", "1", "a-b", "a.b"].flatMap((t) => [t, t]), ...AWKWARD];
const VALUES = [...LITERALS, "12", "-3", "1-2", "1-a-b", "a.b.1", "a-1.b", "x"];
const FIELD_TEXTS = [["", "-", ""], ["", ".", ""], ["a", ""], ["", ".b"], ["", "-", ".", ""], [
  "",
  "2",
  "",
]];

/** A few texts for one router's literals and values. With so few, its routes compete for each path. */
export function fewWords(random: Random) {
  return ["a", random.pick(AWKWARD.slice(0, 3)), random.pick(AWKWARD)];
}

export function randomPattern(random: Random, most = 3, literals = LITERALS, regexes = undefined) {
  let names = 0;
  let wild = false;
  const capture = () => ({
    name: `p${names++}`,
    check: regexes && random.chance(0.5)
      ? random.pick(regexes)
      : random.chance(0.3)
      ? random.pick(Object.keys(TESTS))
      : undefined,
  });
  const segments = random.list(0, most, () => {
    const roll = random.below(100);
    if (roll < 45) {
      return { kind: "literal", text: random.chance(0.03) ? "" : random.pick(literals) };
    }
    if (roll < 70) return { kind: "capture", colon: random.chance(0.6), captures: [capture()] };
    if (roll < 85 || wild) {
      const texts = random.pick(FIELD_TEXTS);
      return { kind: "fields", texts, captures: texts.slice(1).map(capture) };
    }
    wild = true;
    return { kind: "wildcard", captures: [capture()] };
  });
  if (random.chance(0.1)) {
    segments.push(...random.list(1, 2, () => {
      return { kind: "capture", colon: true, optional: true, captures: [capture()] };
    }));
  } else if (random.chance(0.15)) segments.push({ kind: "literal", text: "" });
  return segments;
}

export function randomPath(random: Random) {
  const segments = random.list(0, 4, () => random.chance(0.04) ? "" : random.pick(VALUES));
  return `/${segments.join("/")}${segments.length > 0 && random.chance(0.15) ? "/" : ""}`;
}

/** A path that has a good chance of matching `segments`. */
export function pathNear(random: Random, segments, values = VALUES) {
  const value = () => random.pick(values);
  const parts = segments.flatMap((segment) => {
    if (segment.kind === "literal") return segment.text;
    if (segment.kind === "wildcard") return random.list(0, 2, value);
    if (segment.kind === "fields") return segment.texts.reduce((all, text) => all + value() + text);
    return segment.optional && random.chance(0.5) ? [] : value();
  });
  const path = `/${parts.join("/")}`;
  return random.chance(0.15) ? twinOf(path) ?? path : path;
}

export function twinOf(path) {
  return path === "/" ? undefined : path.endsWith("/") ? path.slice(0, -1) : `${path}/`;
}

/** Canonical text as a pattern or a URL has to spell it. */
export function escaped(text) {
  return text.replace(/[#?\\ ]/g, encodeURIComponent);
}

export function textOf(segments) {
  const spec = ({ name, check }) =>
    isRegex(check) ? name + check : check ? `${name}|${check}` : name;
  const parts = segments.map(({ kind, text, texts, colon, optional, captures }) => {
    if (kind === "literal") return escaped(text).replaceAll("@", "%40");
    if (kind === "wildcard") return `*${spec(captures[0])}`;
    if (kind === "fields") {
      return texts.reduce((all, t, i) => `${all}{${spec(captures[i - 1])}}${t}`);
    }
    return colon ? `:${spec(captures[0])}${optional ? "?" : ""}` : `{${spec(captures[0])}}`;
  });
  return `/${parts.join("/")}`;
}

/** The pattern with none, one and more of its optional parameters left out. */
export function expand(segments) {
  const own = segments.length > 0 ? segments : [{ kind: "literal", text: "" }];
  return [own, ...segments.at(-1)?.optional ? expand(segments.slice(0, -1)) : []];
}

export function shapeOf(segments) {
  return JSON.stringify(
    segments,
    (key, value) => /^(name|optional)$/.test(key) ? undefined : value,
  );
}

const isRegex = (check) => check?.startsWith("{");

/** `sent` is the value as the path spells it. Only a guard's regex is also tested against it. */
function passes({ check }, value, sent) {
  if (!isRegex(check)) return !check || TESTS[check](value);
  const regex = new RegExp(`^(?:${check.slice(1, -1)})$`, "s");
  return regex.test(value) || (sent !== undefined && regex.test(sent));
}

/** The canonical form of a text that may have escapes of reserved characters. */
const canonical = (text) =>
  text.replace(/%../g, (escape) => /2[5f]/i.test(escape) ? escape.toUpperCase() : decode(escape));
const characters = (text) => text.match(/%..|./g) ?? [];
const decode = (text) => decodeURIComponent(text);

function matchFields([text, ...texts], [capture, ...captures], rest, guard) {
  if (rest.slice(0, text.length).join("") !== text) return undefined;
  rest = rest.slice(text.length);
  if (!capture) return rest.length === 0 ? {} : undefined;
  for (let length = rest.length; length > 0; length--) {
    const sent = rest.slice(0, length).join("");
    const value = decode(sent);
    const others = passes(capture, value, guard ? sent : undefined) &&
      matchFields(texts, captures, rest.slice(length), guard);
    if (others) return { [capture.name]: value, ...others };
  }
}

function matchParts([segment, ...segments], parts, guard) {
  if (!segment) return parts.length === 0 ? {} : undefined;
  if (segment.kind === "wildcard") {
    for (let count = segment.least ?? 0; count <= parts.length; count++) {
      const sent = parts.slice(0, count).join("/");
      const value = canonical(sent).replaceAll("%25", "%");
      const others = matchParts(segments, parts.slice(count), guard);
      if (others && passes(segment.captures[0], value, guard ? sent : undefined)) {
        return { [segment.captures[0].name]: value, ...others };
      }
    }
    return undefined;
  }
  if (parts.length === 0) return undefined;
  const own = segment.kind === "literal"
    ? segment.text === canonical(parts[0]) && {}
    : matchFields(segment.texts ?? ["", ""], segment.captures, characters(parts[0]), guard);
  const others = own && matchParts(segments, parts.slice(1), guard);
  return others ? { ...own, ...others } : undefined;
}

/** A list that sorts a more specific match first. */
function keyOf(segments, method, precedence) {
  const key = segments.flatMap(({ kind, texts, captures }, i) => {
    if (kind === "literal") return [0, 0];
    if (kind === "fields") return [1, -texts.join("").length];
    if (kind === "capture") return [captures[0].check ? 2 : 3, 0];
    return [captures[0].check ? 5 : 6, i - segments.length];
  });
  const literals = [...segments, {}].findIndex(({ kind }) => kind !== "literal");
  return [
    ...precedence === "depth" ? [-literals, -segments.length] : [],
    ...key,
    4,
    method === "HEAD" ? 0 : method === "ALL" ? 2 : 1,
    ...segments.map(({ colon }) => colon ? 1 : 0),
    ...segments.map(({ captures = [] }) => -captures.filter(({ check }) => check).length),
  ];
}

/**
 * In `use`, a final `:name{regex}` also matches two or more segments. An earlier wildcard then
 * matches just one.
 */
function withSpanning(form) {
  const { colon, captures } = form.at(-1);
  if (!colon || !isRegex(captures[0].check)) return [form];
  const head = form.slice(0, -1).map((own) =>
    own.kind === "wildcard" ? { ...own, kind: "capture" } : own
  );
  return [form, [...head, { kind: "wildcard", least: 2, captures }]];
}

/**
 * Returns every match among `items`, best first. Each item is `{ method, segments }`, in order of
 * registration, and may be flagged as a `guard` or as added by `use`. `path` is canonical, but may
 * keep the escapes of reserved characters.
 */
export function matches(items, method, path, precedence = "exact") {
  return items
    .filter((item) => [method, "ALL", method === "HEAD" && "GET"].includes(item.method))
    .flatMap((item) =>
      expand(item.segments).flatMap((form) => item.use ? withSpanning(form) : [form]).map((
        form,
      ) => ({
        item,
        params: matchParts(form, path.split("/").slice(1), item.guard),
        key: keyOf(form, item.method, precedence),
      }))
    )
    .filter(({ params }) => params)
    .sort((a, b) => a.key.map((rank, i) => rank - b.key[i]).find((difference) => difference) ?? 0);
}
