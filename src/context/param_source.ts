import { capture } from "../pattern/capture.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";
import type { Variant } from "../pattern/variant.ts";
import type { Pair } from "./pairs.ts";

/** A pattern that is known to match a request. It holds no values, so requests can share it. */
export interface ParamSource {
  readonly variant: Variant;
  readonly host: HostPattern | undefined;
  /** The path that matched, if that is not the request's: the target of a redirect, say. */
  readonly path: string | undefined;
}

/** What `paramSource` captures from a request's host and path, from the left. */
export function capturesOf(
  paramSource: ParamSource,
  host: string,
  path: string,
): Pair[] {
  const pairs: Pair[] = [];
  paramSource.host?.labels.forEach((name, i) => {
    if (name) pairs.push([name, host.split(".")[i]!]);
  });
  const values = capture(paramSource.variant, paramSource.path ?? path, true)!;
  paramSource.variant.names.forEach((name, i) => pairs.push([name, values[i]!]));
  return pairs;
}
