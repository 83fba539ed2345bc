/** Duplicates: two routes with the same method and shape, which no request could tell apart. */
import type { HostPattern } from "../pattern/host_pattern.ts";
import type { Variant } from "../pattern/variant.ts";

interface Route {
  readonly method: string;
  readonly variant: Variant;
  readonly host?: HostPattern | undefined;
}

/** Returns a key that is equal for duplicate routes. */
export function shapeKey({ method, variant, host }: Route): string {
  return `${method} ${host ? host.shape : ""}${variant.shape}`;
}

export function duplicateError(route: Route, earlier: Route): Error {
  return new Error(
    `${describeRoute(route)} has the same shape as ${describeRoute(earlier)}, ` +
      "remove one or tell them apart with a check",
  );
}

export function describeRoute({ method, variant, host }: Route): string {
  return `${method} ${host?.source ?? ""}${variant.source}`;
}
