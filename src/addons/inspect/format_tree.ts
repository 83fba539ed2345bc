import { CAPTURE, CHECKED_CAPTURE, FIELDS, LITERAL, WILDCARD } from "../../pattern/segment.ts";
import type { RegistryEntry } from "../../registry/entries.ts";
import { viewOf } from "../../router/addon_api.ts";
import type { AnyRouter } from "../../router/router.ts";
import type { Node } from "../../tree/node.ts";
import { align, nameOf } from "./text.ts";

/**
 * Draws the radix tree of each host and method. Children are in the order in which a request tries
 * them, and each node has its priority: the number of routes at and below it.
 *
 * @example
 * ```ts
 * import { formatTree, Router } from "wayfork";
 *
 * const app = new Router().get("/search", (c) => c.text("")).get("/support", (c) => c.text(""));
 *
 * formatTree(app).includes("upport"); // => true
 * ```
 */
export function formatTree(app: AnyRouter): string {
  const trees = viewOf(app).routeTables().flatMap((routes) =>
    [...routes.methods].sort().map((method) => {
      const title = `${method} ${routes.entries[0]!.host?.source ?? ""}`.trim();
      return align(rowsOf(routes.tree(method).root, title, "")).join("\n");
    })
  );
  return trees.join("\n\n") || "(no routes)";
}

function rowsOf(node: Node<RegistryEntry>, label: string, indent: string): string[][] {
  const [first = [], ...others] = node.entries.map(({ method, variant, owner }) => [
    method,
    variant.source,
    nameOf(owner.handlers.at(-1)!),
  ]);
  const children = [...node.children, ...node.captures, ...node.wildcards];
  return [
    [label, `[${node.weight}]`, ...first],
    ...others.map((entry) => [indent + (children.length > 0 ? "│" : ""), "", ...entry]),
    ...children.flatMap((child, i) => {
      const [branch, trunk] = i < children.length - 1 ? ["├─ ", "│  "] : ["└─ ", "   "];
      return rowsOf(child, indent + branch + labelOf(child), indent + trunk);
    }),
  ];
}

/**
 * Param names are stored at the leaves, so a node can only show what kind of segment it matches.
 */
function labelOf({ rank, text }: Node<RegistryEntry>): string {
  if (rank === LITERAL) return text;
  if (rank > FIELDS) return `{fields, ${rank - FIELDS} literal}`;
  if (rank === CAPTURE) return "{capture}";
  if (rank === CHECKED_CAPTURE) return "{checked capture}";
  return rank === WILDCARD ? "/{wildcard}" : "/{checked wildcard}";
}
