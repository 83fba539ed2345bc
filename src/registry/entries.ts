import type { ParamSource } from "../context/param_source.ts";
import type { PlanInfo } from "../context/plan_info.ts";
import type { Pattern } from "../pattern/pattern.ts";
import { variantsOf } from "../pattern/variant.ts";
import { shapeKey } from "../tree/duplicates.ts";
import type { Entry } from "../tree/entry.ts";
import { type Registration, type ScopeNode, variantsFor } from "./registration.ts";

/** What a table holds: one method, host and variant of a registration or a scope. */
export interface RegistryEntry<Owner = Registration> extends Entry, ParamSource {
  readonly owner: Owner;
  /** Its `shapeKey`, which is equal for duplicates. */
  readonly key: string;
  /** The next route with the same key, which continues this route's chain. */
  continuation: RegistryEntry | undefined;
  /** The plan of every request to a route, if the patterns prove that there is just one. */
  fixedPlan: PlanInfo | undefined;
  /**
   * The latest plan with this entry as its target, even for a miss. A later request may reuse it.
   */
  lastPlan: PlanInfo | undefined;
}

/** Pushes an entry for each host, method and variant. */
export function pushEntries<Owner extends Registration | ScopeNode>(
  entries: RegistryEntry<Owner>[],
  owner: Owner,
  methods: readonly string[],
  pattern: Pattern,
): RegistryEntry<Owner>[] {
  const variants = "kind" in owner ? variantsFor(owner, pattern) : variantsOf(pattern);
  for (let i = 0; i < (owner.hosts?.length ?? 1); i++) {
    const host = owner.hosts?.[i];
    for (let j = 0; j < methods.length; j++) {
      for (let k = 0; k < variants.length; k++) {
        const variant = variants[k]!;
        entries.push({
          variant,
          host,
          path: undefined,
          owner,
          key: shapeKey({ method: methods[j]!, variant, host }),
          method: methods[j]!,
          order: 0,
          continuation: undefined,
          fixedPlan: undefined,
          lastPlan: undefined,
        });
      }
    }
  }
  return entries;
}
