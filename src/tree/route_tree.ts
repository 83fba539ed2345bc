import { capture } from "../pattern/capture.ts";
import { checkMethod } from "../pattern/methods.ts";
import { PatternParser } from "../pattern/pattern.ts";
import { toggleSlash } from "../pattern/slash.ts";
import { variantsOf } from "../pattern/variant.ts";
import { attempt } from "../validation/attempt.ts";
import { checkOptions } from "../validation/check_options.ts";
import { duplicateError, shapeKey } from "./duplicates.ts";
import type { Entry } from "./entry.ts";
import { type RouteTreeOptions, TREE_OPTIONS } from "./options.ts";
import { Table } from "./table.ts";
import { capturedText } from "./walk.ts";

/** What {@linkcode RouteTree.find} returns. */
export interface RouteMatch<T> {
  /** The value that was added with the pattern. */
  value: T;
  /** Captures and default parameters. A repeated name has its first value. */
  params: Record<string, string>;
  /** The pattern, without its default parameters. */
  pattern: string;
}

/**
 * The router's matcher on its own: patterns in, values out, and no `Request` anywhere.
 *
 * A path is matched as given. The tree expects the spelling of `c.req.path`, where only `%2F` and
 * `%25` are still escaped, and decodes those two in params.
 *
 * @example
 * ```ts
 * import { RouteTree } from "wayfork";
 *
 * const tree = new RouteTree<string>();
 * tree.add("GET", "/users/:id", "user");
 *
 * tree.find("GET", "/users/7")?.params; // => { id: "7" }
 * tree.redirectHint("GET", "/users/7/"); // => "/users/7"
 * ```
 */
export class RouteTree<T> {
  readonly #parser: PatternParser;
  readonly #table: Table<Entry & { readonly value: T }>;
  readonly #byShape = new Map<string, Entry>();

  /** Makes an empty tree. An unknown option or value throws. */
  constructor(options: RouteTreeOptions = {}) {
    attempt("create a tree", undefined, () => checkOptions(options, TREE_OPTIONS));
    this.#parser = new PatternParser(options.checks);
    this.#table = new Table(options.precedence);
  }

  /**
   * Adds a route. The method is case-sensitive; `"ALL"` serves every method and `"GET"` serves HEAD
   * too. A bad pattern, or a second route of the same shape, throws and changes nothing.
   */
  add(method: string, pattern: string, value: T): void {
    attempt("add route", pattern, () => {
      checkMethod(method);
      const entries = variantsOf(this.#parser.parse(pattern)).map((variant) => ({
        method,
        variant,
        order: 0,
        value,
      }));
      for (const entry of entries) {
        const same = this.#byShape.get(shapeKey(entry));
        if (same) throw duplicateError(entry, same);
      }
      for (const entry of entries) {
        this.#byShape.set(shapeKey(entry), entry);
        this.#table.add(entry);
      }
    });
  }

  /** Finds the most specific route for `method` and `path`. */
  find(method: string, path: string): RouteMatch<T> | undefined {
    const first = this.#table.firstStructuralMatch(method, path);
    if (!first || !path) return undefined;
    const { names, needsCheck, hasPlainNames, source } = first.variant;
    if (this.#table.byDepth || needsCheck || !hasPlainNames || path.includes("%")) {
      return this.#findWithChecks(method, path);
    }
    const params: Record<string, string> = {};
    for (let i = 0; i < names.length; i++) params[names[i]!] = capturedText(path, i);
    return { value: first.value, params, pattern: source };
  }

  /** The slow path, for a match whose params are not simply the text that the walk recorded. */
  #findWithChecks(method: string, path: string): RouteMatch<T> | undefined {
    const entry = this.#table.find(method, path);
    if (!entry) return undefined;
    const { variant, value } = entry;
    const params = new Map<string, string>();
    const captures = capture(variant, path)!.map((text, i) => [variant.names[i]!, text] as const);
    for (const [name, text] of [...captures, ...variant.pattern.defaults]) {
      if (!params.has(name)) params.set(name, text);
    }
    return { value, params: Object.fromEntries(params), pattern: variant.source };
  }

  /** Returns `path` with its trailing slash added or removed, if only that spelling has a route. */
  redirectHint(method: string, path: string): string | undefined {
    const toggled = toggleSlash(path);
    if (!toggled || this.#table.find(method, path)) return undefined;
    return this.#table.find(method, toggled) && toggled;
  }
}
