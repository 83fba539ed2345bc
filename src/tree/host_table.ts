import type { HostPattern } from "../pattern/host_pattern.ts";
import { SteadyMap } from "./steady_map.ts";

const DASH = 0x2d;
const DOT = 0x2e;

/** A node of a tree of labels, read from the right. A capture's text is `{}`, a wildcard's `*`. */
interface Label<T> {
  readonly text: string;
  readonly children: SteadyMap<Label<T>>;
  /** Its child, if it has just one. */
  only: Label<T> | undefined;
  /** The value of the pattern that ends here, and then the value for any host. */
  values: readonly T[] | undefined;
}

/** Values by host pattern. No change or lookup takes longer as more hosts are added. */
export class HostTable<T> {
  /** Just the value for any host, which comes last in every match. */
  readonly #last: readonly T[];
  /** Each value, and then `#last`. An exact host is its own shape. */
  readonly #byShape = new SteadyMap<readonly T[]>();
  /** The patterns with a capture or a wildcard. */
  readonly #root = createLabel<T>("");
  #exactCount = 0;

  constructor(last: T) {
    this.#last = [last];
  }

  get size(): number {
    return this.#byShape.size;
  }

  get({ shape }: HostPattern): T | undefined {
    return this.#byShape.get(shape)?.[0];
  }

  add({ shape }: HostPattern, value: T): void {
    const values = [value, ...this.#last];
    this.#byShape.add(shape, values);
    if (isExact(shape)) {
      this.#exactCount++;
      return;
    }
    let node = this.#root;
    for (const text of shape.split(".").reverse()) {
      if (!node.children.get(text)) node.children.add(text, createLabel(text));
      const child = node.children.get(text)!;
      node.only = node.children.size === 1 ? child : undefined;
      node = child;
    }
    node.values = values;
  }

  delete({ shape }: HostPattern): void {
    this.#byShape.delete(shape);
    if (isExact(shape)) {
      this.#exactCount--;
      return;
    }
    const labels = shape.split(".");
    // Gives whether nothing is left at or below `node`.
    const prune = (node: Label<T>): boolean => {
      const { children } = node;
      const text = labels.pop();
      if (text === undefined) node.values = undefined;
      else if (prune(children.get(text)!)) children.delete(text);
      node.only = children.size === 1 ? children.values()[0] : undefined;
      return !node.values && children.size === 0;
    };
    prune(this.#root);
  }

  /** The values whose pattern matches a normalized host, most specific first. */
  match(host: string): readonly T[] {
    if (host === "") return this.#last;
    const values = this.#byShape.get(host)?.slice(0, 1) ?? [];
    const wildcards = [...this.#last];
    const collect = ({ children, values: own }: Label<T>, end: number): void => {
      if (end < 0) {
        if (own) values.push(own[0]!);
        return;
      }
      const wildcard = children.get("*");
      if (wildcard) wildcards.unshift(wildcard.values![0]!);
      const dot = host.lastIndexOf(".", end - 1);
      for (const child of [children.get(host.slice(dot + 1, end)), children.get("{}")]) {
        if (child) collect(child, dot);
      }
    };
    if (host[0] !== "[") collect(this.#root, host.length);
    return values.concat(wildcards);
  }

  /**
   * The fast way to what `match` gives, for a host as it was sent. It answers only if the text is
   * normalized already, and there is no choice to make between patterns. Without it, a request to
   * an app with domains takes 1.5 to 2 times as long.
   */
  matchAsSent(text: string): readonly T[] | undefined {
    const exact = this.#exactCount > 0 ? this.#byShape.get(text) : undefined;
    // Only where there are patterns can the text be the shape of one.
    if (exact) return this.#root.children.size === 0 ? exact : undefined;

    let node: Label<T> | undefined = this.#root;
    for (let at = text.length; at >= 0; at--) {
      node = node.only;
      if (node === undefined) return undefined;
      at = startOfLabel(node.text, text, at);
      if (at < 0 || (at > 0 && text.charCodeAt(at - 1) !== DOT)) return undefined;
    }
    return node.values;
  }

  values(): T[] {
    return this.#byShape.values().map(([value]) => value!);
  }
}

function isExact(shape: string): boolean {
  return !/[*{]/.test(shape);
}

function createLabel<T>(text: string): Label<T> {
  return { text, children: new SteadyMap(), only: undefined, values: undefined };
}

/** Where `label` starts in `host` if it ends at `end`, and otherwise -1. A wildcard never does. */
function startOfLabel(label: string, host: string, end: number): number {
  let at = end;
  if (label === "{}") {
    while (at > 0 && isPlain(host.charCodeAt(at - 1))) at--;
    return at < end ? at : -1;
  }
  if (label === "*" || label.length > end) return -1;
  for (let i = label.length; i > 0;) {
    if (label.charCodeAt(--i) !== host.charCodeAt(--at)) return -1;
  }
  return at;
}

/** Whether this is a lower-case letter, a digit or a dash. */
function isPlain(code: number): boolean {
  return (code >= 0x61 && code <= 0x7a) || (code >= 0x30 && code <= 0x39) || code === DASH;
}
