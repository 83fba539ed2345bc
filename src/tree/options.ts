import type { Checks } from "../pattern/checks.ts";
import type { Precedence } from "./entry.ts";

/** Options of a {@linkcode RouteTree}, which a router has too. */
export interface RouteTreeOptions {
  /**
   * Whether `/docs` (`"exact"`, the default) or `/docs/*page` (`"depth"`) answers the path `/docs`.
   */
  precedence?: Precedence;
  /** Checks of your own, for use in patterns as `:n|even`. */
  checks?: Checks;
}

/** What an option takes: its possible values, or a test and what that asks for. */
export type Accepted = readonly unknown[] | { wanted: string; test(value: unknown): boolean };

export const TREE_OPTIONS: Record<keyof RouteTreeOptions, Accepted> = {
  precedence: ["exact", "depth"],
  checks: {
    wanted: "an object of functions",
    test: (checks) =>
      isRecord(checks) && Object.values(checks).every((check) => typeof check === "function"),
  },
};

/** Throws for an unknown option or value. `undefined` stands for the default. */
export function checkOptions(options: unknown, known: Record<string, Accepted>): void {
  if (!isRecord(options)) throw new TypeError("the options must be an object");
  for (const [name, value] of Object.entries(options)) {
    const accepted = Object.hasOwn(known, name) && known[name];
    if (!accepted) {
      throw new TypeError(`unknown option "${name}", use ${Object.keys(known).join(", ")}`);
    }
    const tested = "test" in accepted;
    if (value === undefined || (tested ? accepted.test(value) : accepted.includes(value))) continue;
    const wanted = tested ? accepted.wanted : accepted.map(show).join(" or ");
    throw new TypeError(`the option "${name}" must be ${wanted}, not ${show(value)}`);
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function show(value: unknown): string {
  return typeof value === "string" || isRecord(value) ? JSON.stringify(value) : String(value);
}
