import { depthOf } from "../pattern/pattern.ts";
import { patternOf, type Registration } from "../registry/registration.ts";
import { withHiddenGetter } from "../runtime/hidden_getter.ts";
import type { RouteInfo } from "./router.ts";

/** The lines of `app.routes` for one registration. */
export function linesOf(registration: Registration): RouteInfo[] {
  const { kind, methods, hosts = [undefined], pattern, scope, handlers } = registration;
  return hosts.flatMap((host) =>
    methods.map((method) => ({
      kind,
      method,
      pattern: patternOf(registration),
      host: host?.source,
      priority: pattern ? depthOf(pattern) : scope.prefix.segments.length + 1,
      handler: handlers.at(-1)!,
    }))
  );
}

/**
 * `line`, but reading its `path` throws, as only code that takes it for Hono's does that. Hono would
 * serve the handler at "/undefined", without the guards before it.
 */
export function refusingHono(line: RouteInfo): RouteInfo {
  return withHiddenGetter(line, "path", () => {
    throw new TypeError(
      "Cannot read a Router's routes as Hono's: give router.fetch to hono/mount, " +
        `pass asHono(router) to a tool, or read "pattern" and not "path"`,
    );
  });
}
