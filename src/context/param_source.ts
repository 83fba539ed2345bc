import { capture } from "../pattern/capture.ts";
import { captureHost } from "../pattern/host_capture.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";
import type { Variant } from "../pattern/variant.ts";
import { sentPathOf } from "../url/sent_path.ts";
import type { Exchange } from "./exchange.ts";
import type { Pair } from "./pairs.ts";

/** A pattern that is known to match a request. It holds no values, so requests can share it. */
export interface ParamSource {
  readonly variant: Variant;
  readonly host: HostPattern | undefined;
  /**
   * The path that matched, if it is not the request's path. The target of a redirect is one case.
   */
  readonly path: string | undefined;
}

/** What `paramSource` captures from a request's host and path, from the left. */
export function capturesOf(
  paramSource: ParamSource,
  exchange: Exchange,
): Pair[] {
  const { host } = paramSource;
  const pairs: Pair[] = [];
  if (host) {
    captureHost(host, exchange.host)!.forEach((text, i) => pairs.push([host.names[i]!, text]));
  }
  const values = pathValuesOf(paramSource, exchange);
  paramSource.variant.names.forEach((name, i) => pairs.push([name, values[i]!]));
  return pairs;
}

/** The values of the captures in the path alone. */
export function pathValuesOf(paramSource: ParamSource, exchange: Exchange): string[] {
  const { variant, path = exchange.path } = paramSource;
  // A route always matches the decoded path. A guard may have matched only the path as it was sent.
  return capture(variant, path, true) ??
    capture(variant, path, true, sentPathOf(exchange.request.url))!;
}
