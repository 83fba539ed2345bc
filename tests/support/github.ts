// @ts-nocheck: tests have no annotations
import { legacyRestEndpointMethods } from "@octokit/plugin-rest-endpoint-methods";

/** GitHub's REST routes as Octokit writes them, without their `{?query}` suffixes. */
export function githubRoutes(): { method: string; pattern: string }[] {
  // The package keeps its table private, but hands each entry to `request.defaults()`.
  const lines = new Set<string>();
  const defaults = ({ method, url }) => {
    lines.add(`${method} ${url.replace(/\{\?.*\}$/, "")}`);
    return () => {};
  };
  for (const scope of Object.values(legacyRestEndpointMethods({ request: { defaults } }).rest)) {
    Object.values(scope);
  }
  return [...lines].map((line) => ({ method: line.split(" ")[0], pattern: line.split(" ")[1] }));
}

/** A path for `pattern`, and the params that matching it should return. */
export function fill(pattern: string, salt: number) {
  const params = {};
  const path = pattern.replace(/\{(.*?)\}/g, (_, name) => params[name] = `${name}_${salt}`);
  return { path, params };
}
