/** Names that help a reader find a function or a registration in the app's source. */
import { ALL } from "../../pattern/methods.ts";
import type { Registration } from "../../registry/registration.ts";
import { type Call, callsOf, isRoute } from "./comparisons.ts";

/**
 * `use("*", …)#2 under "/api"` names the second function that was passed to `use("*")` at that
 * prefix.
 */
export class CallNames {
  /** The position of each registration's first function. */
  readonly #positions = new Map<Registration, number>();
  /** How many functions each name stands for, without a position. */
  readonly #totals = new Map<string, number>();

  constructor(registrations: readonly Registration[]) {
    for (const own of registrations) {
      this.#positions.set(own, (this.#totals.get(callOf(own)) ?? 0) + 1);
      for (const name of new Set([callOf(own), labelOf(own)])) {
        this.#totals.set(name, (this.#totals.get(name) ?? 0) + own.handlers.length);
      }
    }
  }

  ofFunction({ registration, index, handler }: Call): string {
    return handler.name || callOf(registration, `#${this.#positions.get(registration)! + index}`);
  }

  ofRegistration(own: Registration): string {
    const isClear = this.#totals.get(labelOf(own)) === own.handlers.length;
    return labelOf(own, isClear ? "" : `#${this.#positions.get(own)}`);
  }
}

/**
 * The call as it was written. Functions are shown as `…`, because a function's name may differ from
 * the expression in the source.
 */
function callOf(own: Registration, position = ""): string {
  const { methods, pattern, scope: { prefix } } = own;
  const text = own.text ?? pattern?.source.slice(prefix.source.length);
  const verb = isRoute(own) ? methods.join().toLowerCase() : "use";
  const rule = isRoute(own) || methods.includes(ALL) ? text : `${methods.join()}:${text}`;
  const call = `${verb}(${rule === undefined ? "" : `${JSON.stringify(rule)}, `}…)${position}`;
  return prefix.source === "" ? call : `${call} under "${prefix.source}"`;
}

/** Identifies a route by its pattern, and middleware by its pattern and its function's name. */
function labelOf(own: Registration, position = ""): string {
  const { name } = callsOf(own)[0]!.handler;
  return callOf(own, position) + (name && !isRoute(own) ? ` (function ${name})` : "");
}
