import type { Checks } from "../pattern/checks.ts";
import { type Accepted, isRecord } from "../validation/check_options.ts";
import type { Precedence } from "./entry.ts";

/** Options of a {@linkcode RouteTree}, which a router has too. */
export interface RouteTreeOptions {
  /**
   * `"exact"`, the default, ranks patterns segment by segment. Under `"depth"`, more leading literal
   * segments win, and then the deeper pattern: `/docs/*page` answers `/docs`.
   */
  precedence?: Precedence;
  /** Custom checks, which a pattern uses by name, as in `:n|even`. */
  checks?: Checks;
}

export const TREE_OPTIONS: Record<keyof RouteTreeOptions, Accepted> = {
  precedence: ["exact", "depth"],
  checks: {
    wanted: "an object of functions",
    test: (checks) =>
      isRecord(checks) && Object.values(checks).every((check) => typeof check === "function"),
  },
};
