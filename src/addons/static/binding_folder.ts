/**
 * Finds a `root` inside a Workers assets binding. A Worker cannot see the name of its assets
 * folder. Unless `directory` gives that name, it is taken to be the outermost `root` of any
 * `serveStatic` call. Every call counts, since a handler may be reached through a mount or a
 * wrapper.
 */

/** The segments of a path, with `.` and `..` resolved. */
function namesOf(path: string): string[] {
  const names: string[] = [];
  for (const name of path.split(/[/\\]/)) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name && name !== ".") names.push(name);
  }
  return names;
}

/** The segments from `directory` down to `root`, or `undefined` if `root` is not inside it. */
export function pathInside(directory: string, root: string): string[] | undefined {
  const [outer, inner] = [namesOf(directory), namesOf(root)];
  const inside = outer.every((name, i) => inner[i] === name) && inner[outer.length] !== "..";
  return inside ? inner.slice(outer.length) : undefined;
}

/** The roots that use one binding. It takes constant memory, however many there are. */
export class BindingFolders {
  /** The deepest folder that contains all the roots. */
  #common: string | undefined;
  /** If `#common` is not itself a root: two roots of which neither contains the other. */
  #apart: [string, string] | undefined;

  add(folder: string): void {
    const common = this.#common;
    if (common === undefined || pathInside(folder, common)) {
      this.#common = folder;
      this.#apart = undefined;
    } else if (!pathInside(common, folder)) {
      const [names, others] = [namesOf(common), namesOf(folder)];
      this.#common = names.slice(0, names.findIndex((name, i) => name !== others[i])).join("/");
      this.#apart = [this.#apart?.[0] ?? common, folder];
    }
  }

  /** The segments from the outermost root down to `root`. */
  pathTo(root: string): string[] {
    const path = this.#apart ? undefined : pathInside(this.#common!, root);
    if (path) return path;
    const folders = this.#apart?.join('" and "') ?? root;
    throw new Error(
      `Cannot serve files: one assets binding cannot be "${folders}", ` +
        `give its folder as the option "directory"`,
    );
  }
}

const byBinding = new Map<string, BindingFolders>();

/** The roots that this Worker uses with `binding`. */
export function foldersOf(binding: string): BindingFolders {
  if (!byBinding.has(binding)) byBinding.set(binding, new BindingFolders());
  return byBinding.get(binding)!;
}
