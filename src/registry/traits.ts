import type { Registration } from "./registration.ts";

/** What a function asks of the router, beyond being called. */
export interface HandlerTraits {
  /**
   * Makes `c.isFileRequest` true when this function is a route's last handler, or the nearest
   * `notFound` handler.
   */
  readonly servesFiles?: boolean;
  /**
   * For `explain`: the paths of all the files that `path` may refer to. The guards of each one run.
   */
  pathsOfFiles?(path: string): readonly string[];
  /**
   * Runs before the function is registered at `index` of `handlers`. Throws to refuse the
   * placement.
   */
  checkPlacement?(registration: Registration, index: number): void;
}

export const handlerTraits: WeakMap<object, HandlerTraits> = /* @__PURE__ */ new WeakMap();

export function servesFiles(handler: object): boolean {
  return handlerTraits.get(handler)?.servesFiles ?? false;
}

/** Gives `handler` a name for reports and errors, which no build or minifier can change. */
export function named<T extends object>(name: string, handler: T): T {
  return Object.defineProperty(handler, "name", { value: name });
}
