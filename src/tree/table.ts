import { ALL, serves } from "../pattern/methods.ts";
import { compareEntries, type Entry, type Precedence } from "./entry.ts";
import { insert, Node } from "./node.ts";
import { pack, type Packed } from "./packed.ts";
import { walk } from "./walk.ts";

/** Everything that serves one method. */
export interface Tree<T extends Entry> {
  readonly root: Node<T>;
  /** Made from `root` when it is next needed. */
  packed: Packed<T> | undefined;
  /** The best entry for each fully literal path, by length, so that few other paths get hashed. */
  readonly statics: (Map<string, T> | undefined)[];
}

/**
 * The matching engine: one radix tree per method. Routes, middleware, hooks, scopes and host
 * patterns all match through it, so they cannot disagree.
 *
 * A method's tree also holds the `ALL` entries, and HEAD's the GET ones, so that one walk settles
 * a lookup. Each tree is built when first asked for, and kept current from then on.
 */
export class Table<T extends Entry> {
  /** In order of registration. */
  readonly entries: T[] = [];
  /** The methods that have entries of their own. */
  readonly methods: Set<string> = new Set();
  readonly #trees = new Map<string, Tree<T>>();
  readonly #deep: boolean;

  constructor(precedence: Precedence = "exact") {
    this.#deep = precedence === "depth";
  }

  add(entry: T): void {
    const { method } = entry;
    entry.order = this.entries.push(entry);
    this.methods.add(method);
    if (this.#trees.size === 0) return;
    for (const [served, tree] of this.#trees) if (serves(method, served)) this.#insert(tree, entry);
  }

  /** The most specific entry that matches. */
  find(method: string, path: string): T | undefined {
    if (this.#deep) return this.#collect(method, path, false)[0];
    const tree = this.tree(method);
    return tree.statics[path.length]?.get(path) ?? this.#walk(tree, path, undefined, false);
  }

  /** Every entry that matches, most specific first. */
  findAll(method: string, path: string): T[] {
    return this.#collect(method, path, true);
  }

  #collect(method: string, path: string, guard: boolean): T[] {
    const all: T[] = [];
    if (this.entries.length > 0) this.#walk(this.tree(method), path, all, guard);
    return this.#deep ? all.sort((a, b) => compareEntries(a, b, "depth")) : all;
  }

  tree(method: string): Tree<T> {
    return this.#trees.get(method) ?? this.#build(method);
  }

  #walk(tree: Tree<T>, path: string, all: T[] | undefined, guard: boolean): T | undefined {
    return walk(tree.packed ??= pack(tree.root), 0, path, 0, all, guard);
  }

  #build(method: string): Tree<T> {
    // Any other method shares a tree, so that requests cannot make the table grow.
    if (method !== ALL && !this.methods.has(method)) {
      return this.tree(method === "HEAD" ? "GET" : ALL);
    }
    const tree: Tree<T> = { root: new Node(), packed: undefined, statics: [] };
    for (const entry of this.entries) if (serves(entry.method, method)) this.#insert(tree, entry);
    this.#trees.set(method, tree);
    return tree;
  }

  #insert(tree: Tree<T>, entry: T): void {
    const leaf = insert(tree.root, entry);
    tree.packed = undefined;
    const { names, segments } = entry.variant;
    if (names.length === 0) {
      const path = `/${segments.map(({ texts }) => texts[0]).join("/")}`;
      (tree.statics[path.length] ??= new Map()).set(path, leaf.entries[0]!);
    }
  }
}
