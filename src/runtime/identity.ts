/**
 * Which runtime this is. Use these constants, and never guess from how a request behaves or from
 * what `env` holds: a Worker's bindings may have any name, and a library may add another runtime's
 * globals.
 */

export const IS_BUN: boolean = /* @__PURE__ */ Reflect.has(globalThis, "Bun");
export const IS_DENO: boolean = /* @__PURE__ */ Reflect.has(globalThis, "Deno");
/** Under `nodejs_compat`, a Worker has Node's globals too. */
export const IS_WORKER: boolean = globalThis.navigator?.userAgent === "Cloudflare-Workers";

interface BunVersion {
  readonly version: string;
  readonly semver: { order(a: string, b: string): number };
}

export function isBunBefore(version: string): boolean {
  const { Bun } = globalThis as { Bun?: BunVersion };
  return Bun !== undefined && Bun.semver.order(Bun.version, version) < 0;
}
