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
 * Returns `line` with a `path` getter that throws. Only code that mistakes the line for a Hono
 * route reads `path`, and Hono would then serve the handler at "/undefined", without its guards.
 */
export function refusingHono(line: RouteInfo): RouteInfo {
  return withHiddenGetter(line, "path", () => {
    throw new TypeError(
      "Cannot read a Router's routes as Hono's: give router.fetch to hono/mount, " +
        `pass asHono(router) to a tool, or read "pattern" and not "path"`,
    );
  });
}
