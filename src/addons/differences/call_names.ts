/** Names by which a reader finds a function or a registration in the app's source. */
import type { Registration } from "../../registry/registration.ts";
import { patternOf } from "../../router/addon_api.ts";
import { type Call, callsOf, isRoute } from "./comparisons.ts";

/** `use("/*")#2` is the second of all the functions that were given to `use` for `/*`. */
export class CallNames {
  /** The position of each registration's first function. */
  readonly #positions = new Map<Registration, number>();
  /** How many registrations look alike without their positions. */
  readonly #alike = new Map<string, number>();

  constructor(registrations: readonly Registration[]) {
    const counts = new Map<string, number>();
    for (const own of registrations) {
      const before = counts.get(callOf(own)) ?? 0;
      counts.set(callOf(own), before + own.handlers.length);
      this.#positions.set(own, before + 1);
      this.#alike.set(labelOf(own), (this.#alike.get(labelOf(own)) ?? 0) + 1);
    }
  }

  ofFunction({ registration, index, handler }: Call): string {
    return handler.name || `${callOf(registration)}#${this.#positions.get(registration)! + index}`;
  }

  ofRegistration(own: Registration): string {
    const label = labelOf(own);
    const isAnonymous = !isRoute(own) && label === callOf(own);
    const isClear = !isAnonymous && this.#alike.get(label) === 1;
    return isClear ? label : `${label}#${this.#positions.get(own)}`;
  }
}

function callOf(own: Registration, more = ""): string {
  const method = isRoute(own) ? own.methods.join().toLowerCase() : "use";
  return `${method}(${JSON.stringify(patternOf(own))}${more})`;
}

/** A route is known by its pattern, and middleware also by its function. */
function labelOf(own: Registration): string {
  const { name } = callsOf(own)[0]!.handler;
  return callOf(own, name && !isRoute(own) ? `, ${name}` : "");
}
