/** Finds the route for a path, or for a similar spelling, among a request's virtual hosts. */
import { toggleSlash } from "../pattern/slash.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import { CaseFixer } from "../tree/case_fixer.ts";
import { namesHost } from "../url/location.ts";
import { firstOfItsApp } from "./hono_order.ts";
import type { Found } from "./plan.ts";
import type { Settings } from "./settings.ts";

/** The route for `path` on the most specific host that has one. */
export function findRoute(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string | undefined,
): Found | undefined {
  if (path === undefined) return undefined;
  for (let vhost = 0; vhost < vhosts.length; vhost++) {
    const { routes } = vhosts[vhost]!;
    const best = routes.find(method, path);
    if (best) return { entry: firstOfItsApp(best, routes, method, path), vhost, path };
  }
  return undefined;
}

/**
 * Returns `path` with its trailing slash toggled, or `undefined` if the options forbid trying that.
 */
export function otherSpelling(path: string, { trailingSlash }: Settings): string | undefined {
  return trailingSlash === "strict" ? undefined : toggleSlash(path);
}

/** The route that a request would reach under another spelling of `path`. */
export function findNearby(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string,
  settings: Settings,
): Found | undefined {
  const toggled = otherSpelling(path, settings);
  const canUseToggled = toggled !== undefined &&
    (settings.trailingSlash === "ignore" || !namesHost(toggled));
  const found = canUseToggled ? findRoute(vhosts, method, toggled) : undefined;
  if (found || !settings.fixPath) return found;
  return findFixed(vhosts, method, path, settings);
}

/**
 * Finds a route after fixing doubled slashes and letter case, and also the trailing slash if the
 * options allow it.
 */
function findFixed(
  vhosts: readonly VirtualHost[],
  method: string,
  path: string,
  settings: Settings,
): Found | undefined {
  const single = path.replace(/\/\/+/g, "/");
  for (const spelling of [single, otherSpelling(single, settings)]) {
    if (spelling === undefined) continue;
    let found = findRoute(vhosts, method, spelling);
    for (const vhost of vhosts) {
      vhost.caseFixer ??= new CaseFixer(vhost.routes);
      found ??= findRoute(vhosts, method, vhost.caseFixer.fix(method, spelling));
    }
    if (found) return found;
  }
  return undefined;
}
