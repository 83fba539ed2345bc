/**
 * Which runtime this is. Ask here, and never guess from how a request behaves or from what `env`
 * holds: a Worker's bindings may have any name, and a library may add another runtime's globals.
 */

export const IS_BUN: boolean = /* @__PURE__ */ Reflect.has(globalThis, "Bun");
export const IS_DENO: boolean = /* @__PURE__ */ Reflect.has(globalThis, "Deno");
