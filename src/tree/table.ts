import { capture } from "../pattern/capture.ts";
import type { SentPath } from "../pattern/escapes.ts";
import { ALL, serves } from "../pattern/methods.ts";
import { compareEntries, type Entry, type Precedence } from "./entry.ts";
import { insert, Node } from "./node.ts";
import { pack, type Packed } from "./packed.ts";
import { NO_STOP, walk } from "./walk.ts";

/** Stands for the entries of every method. No method has this name. */
const ANY_METHOD = " ";

/** Everything that serves one method. */
export interface Tree<T extends Entry> {
  readonly root: Node<T>;
  /** Built from `root` on demand. */
  packed: Packed<T> | undefined;
}

/**
 * The matching engine: one radix tree per method. Routes, middleware, hooks and scopes all match
 * through it, so they cannot disagree.
 *
 * A method's tree also holds the `ALL` entries, and the HEAD tree holds the GET entries, so a
 * lookup needs only one tree. Each tree is built on first use, and kept up to date from then on.
 */
export class Table<T extends Entry> {
  /** In order of registration. */
  readonly entries: T[] = [];
  /** The methods that entries were added for. */
  readonly methods: Set<string> = new Set();
  readonly #trees = new Map<string, Tree<T>>();
  /**
   * The packed GET tree. It saves most requests a hash lookup, which is 8% of a request to one of
   * 12 routes on Deno.
   */
  #get: Packed<T> | undefined;
  /** Whether the precedence is `"depth"`, which differs from the order of the tree. */
  readonly byDepth: boolean;

  constructor(precedence: Precedence = "exact") {
    this.byDepth = precedence === "depth";
  }

  add(entry: T): void {
    entry.order = this.entries.push(entry);
    this.methods.add(entry.method);
    this.#get = undefined;
    if (this.#trees.size > 0) this.#trees.forEach((tree, method) => addTo(tree, method, entry));
  }

  clear(): void {
    this.methods.clear();
    this.#trees.clear();
    this.#get = undefined;
    this.entries.length = 0;
  }

  /** The most specific entry that matches. */
  find(method: string, path: string): T | undefined {
    if (this.byDepth) return this.#candidates(method, path).find((entry) => matches(entry, path));
    const first = this.firstStructuralMatch(method, path);
    if (!first || matches(first, path)) return first;
    return this.#candidates(method, path).find((entry) => entry !== first && matches(entry, path));
  }

  /**
   * Every entry that matches, most specific first. Each is matched as a guard: see `splitFields`.
   */
  findAll(method: string, path: string, sent?: SentPath): T[] {
    return this.#candidates(method, path).filter((entry) => matches(entry, path, true, sent));
  }

  /**
   * Returns the first structural match in the tree's order. The arguments are as for `walk`. Unless
   * `byDepth` is set, that entry is the best match if its checks pass. `undefined` proves that no
   * entry matches.
   */
  firstStructuralMatch(
    method: string,
    text: string,
    start: number = 0,
    stop: number = NO_STOP,
  ): T | undefined {
    return walk(this.#packed(method), text, start, stop);
  }

  /** `false` proves that no entry of any method matches. It takes one walk and runs no check. */
  mayMatch(path: string): boolean {
    return walk(this.#packed(ANY_METHOD), path, 0, NO_STOP) !== undefined;
  }

  /** Every structural match, best first. */
  #candidates(method: string, path: string): T[] {
    const all: T[] = [];
    if (this.entries.length > 0) walk(this.#packed(method), path, 0, NO_STOP, all);
    return this.byDepth ? all.sort((a, b) => compareEntries(a, b, "depth")) : all;
  }

  tree(method: string): Tree<T> {
    return this.#trees.get(method) ?? this.#build(method);
  }

  #packed(method: string): Packed<T> {
    if (method === "GET" && this.#get !== undefined) return this.#get;
    const tree = this.tree(method);
    tree.packed ??= pack(tree.root);
    if (method === "GET") this.#get = tree.packed;
    return tree.packed;
  }

  #build(method: string): Tree<T> {
    // A method without entries shares another method's tree, so that requests cannot grow the
    // table.
    if (method !== ALL && method !== ANY_METHOD && !this.methods.has(method)) {
      return this.tree(method === "HEAD" ? "GET" : ALL);
    }
    const tree: Tree<T> = { root: new Node(), packed: undefined };
    this.entries.forEach((entry) => addTo(tree, method, entry));
    this.#trees.set(method, tree);
    return tree;
  }
}

/** Whether an entry that matches the structure of `path` also passes its checks. */
function matches({ variant }: Entry, path: string, guard = false, sent?: SentPath): boolean {
  return !variant.needsCheck || capture(variant, path, guard, sent) !== undefined;
}

function addTo<T extends Entry>(tree: Tree<T>, method: string, entry: T): void {
  if (method !== ANY_METHOD && !serves(entry.method, method)) return;
  insert(tree.root, entry);
  tree.packed = undefined;
}
