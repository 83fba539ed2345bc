/** Finds the interceptors that apply to a request: middleware with a pattern, and hooks. */
import type { SentPath } from "../pattern/escapes.ts";
import { methodsOverlap, serves } from "../pattern/methods.ts";
import { overlap } from "../pattern/overlap.ts";
import { toggleSlash } from "../pattern/slash.ts";
import { withSlashToggled } from "../pattern/variant.ts";
import type { RegistryEntry } from "../registry/entries.ts";
import type { VirtualHost } from "../registry/virtual_host.ts";
import { compareFound, type Found, type Outcome } from "./plan.ts";
import type { Settings } from "./settings.ts";

/** The interceptors that cover any spelling of the path, best first. */
export function findInterceptors(
  vhosts: readonly VirtualHost[],
  method: string,
  requested: string,
  { alsoGuarded }: Outcome,
  { trailingSlash, precedence }: Settings,
  sent: SentPath | undefined,
): Found[] {
  const spellings = alsoGuarded ? [alsoGuarded, requested] : [requested];
  if (trailingSlash === "ignore") {
    spellings.push(...spellings.flatMap((path) => toggleSlash(path) ?? []));
  }
  const found: Found[] = [];
  for (let vhost = 0; vhost < vhosts.length; vhost++) {
    for (const path of spellings) {
      for (const entry of vhosts[vhost]!.interceptors.findAll(method, path, sent)) {
        found.push({ entry, vhost, path });
      }
    }
  }
  return spellings.length > 1 ? found.sort((a, b) => compareFound(a, b, precedence)) : found;
}

/**
 * Whether the patterns prove that every request to `route` matches the same interceptors of
 * `vhost`.
 */
export function areInterceptorsFixed(
  route: RegistryEntry,
  vhost: VirtualHost,
  settings: Settings,
): boolean {
  const toggled = settings.trailingSlash === "ignore" ? withSlashToggled(route.variant) : undefined;
  const isDecided = ({ method, variant }: RegistryEntry): boolean => {
    if (!methodsOverlap(method, route.method)) return true;
    const relation = overlap(variant, route.variant, true);
    if (relation === "never") return !toggled || overlap(variant, toggled, true) === "never";
    return relation === "always" && serves(method, route.method);
  };
  return (toggled ? [route.variant, toggled] : [route.variant])
    .flatMap(({ segments }) => vhost.interceptorIndex.near(segments))
    .every((interceptors) => interceptors.every(isDecided));
}

/**
 * Whether any of the request's virtual hosts has interceptors, apart from `routeHost` and the one
 * for any host. Such interceptors may not apply to every host that `routeHost` matches.
 */
export function otherHostsHaveMiddleware(
  vhosts: readonly VirtualHost[],
  routeHost: VirtualHost,
): boolean {
  // Skip the last virtual host, which is the one for any host.
  for (let i = 0; i < vhosts.length - 1; i++) {
    if (vhosts[i] !== routeHost && vhosts[i]!.interceptors.entries.length > 0) return true;
  }
  return false;
}
