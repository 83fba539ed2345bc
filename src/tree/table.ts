import type { Form } from "../pattern/form.ts";
import { ALL, serves } from "../pattern/methods.ts";
import type { Entry, Precedence } from "./entry.ts";
import { insert, Node } from "./node.ts";
import { walk } from "./walk.ts";

/** Everything that serves one method. */
export interface Tree<T> {
  readonly root: Node<T>;
  /** The best entry for each fully literal path. */
  readonly statics: Map<string, Entry<T>>;
}

/**
 * The matching engine: one radix tree per method. Routes, middleware, hooks, scopes and host
 * patterns all match through it, so they cannot disagree.
 *
 * A method's tree also holds the `ALL` entries, and HEAD's the GET ones, so that one walk settles
 * a lookup. Each tree is built when first asked for, and kept current from then on.
 */
export class Table<T> {
  /** In order of registration. */
  readonly entries: Entry<T>[] = [];
  /** The methods that have entries of their own. */
  readonly methods: Set<string> = new Set();
  readonly #trees = new Map<string, Tree<T>>();
  readonly #deep: boolean;

  constructor(precedence: Precedence = "exact") {
    this.#deep = precedence === "depth";
  }

  add(method: string, form: Form, value: T): void {
    const entry = { method, form, value, order: this.entries.length };
    this.entries.push(entry);
    this.methods.add(method);
    this.#trees.forEach((tree, served) => serves(method, served) && this.#plant(tree, entry));
  }

  /** The most specific entry that matches. */
  find(method: string, path: string): Entry<T> | undefined {
    const tree = this.tree(method);
    return tree.statics.get(path) ?? walk(tree.root, path, 0, this.#deep, undefined);
  }

  /** Every entry that matches, most specific first. */
  findAll(method: string, path: string): Entry<T>[] {
    const all: Entry<T>[] = [];
    if (this.entries.length > 0) walk(this.tree(method).root, path, 0, this.#deep, all);
    return all;
  }

  tree(method: string): Tree<T> {
    return this.#trees.get(method) ?? this.#grow(method);
  }

  #grow(method: string): Tree<T> {
    // Any other method shares a tree, so that requests cannot make the table grow.
    if (method !== ALL && !this.methods.has(method)) {
      return this.tree(method === "HEAD" ? "GET" : ALL);
    }
    const tree: Tree<T> = { root: new Node(), statics: new Map() };
    for (const entry of this.entries) if (serves(entry.method, method)) this.#plant(tree, entry);
    this.#trees.set(method, tree);
    return tree;
  }

  #plant(tree: Tree<T>, entry: Entry<T>): void {
    const leaf = insert(tree.root, entry);
    const { names, segments } = entry.form;
    // Under "depth" a wildcard can beat a literal route, so only a walk can tell.
    if (names.length === 0 && !this.#deep) {
      tree.statics.set(`/${segments.map(({ texts }) => texts[0]).join("/")}`, leaf.entries[0]!);
    }
  }
}
