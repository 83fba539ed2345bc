import { capture } from "../pattern/capture.ts";
import type { Form } from "../pattern/form.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";
import type { Pair } from "../pattern/pairs.ts";

/** A pattern that is known to match a request. It holds no values, so requests can share it. */
export interface Match {
  readonly form: Form;
  readonly host: HostPattern | undefined;
  /** The path that matched, if that is not the request's: the target of a redirect, say. */
  readonly path: string | undefined;
}

/** What `match` captures from a request's host and path, from the left. */
export function capturesOf(match: Match, host: string | undefined, path: string): Pair[] {
  const pairs: Pair[] = [];
  match.host?.labels.forEach((name, i) => name && pairs.push([name, host!.split(".")[i]!]));
  const values = capture(match.form, match.path ?? path, true)!;
  match.form.names.forEach((name, i) => pairs.push([name, values[i]!]));
  return pairs;
}
