import { type Form, shapeOf } from "../pattern/form.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";

/** Remembers the routes so far, to refuse one that no request could tell from another. */
export class Shapes {
  readonly #taken = new Map<string, Claim>();

  /** Takes every claim, or throws and takes none. */
  claim(claims: readonly Claim[]): void {
    const keys = claims.map(({ method, form, host }) =>
      `${method} ${host?.shape} ${shapeOf(form)}`
    );
    keys.forEach((key, i) => {
      const rival = this.#taken.get(key);
      if (rival) {
        for (const taken of keys.slice(0, i)) this.#taken.delete(taken);
        throw new Error(
          `${describe(claims[i]!)} has the same shape as ${describe(rival)}, ` +
            "remove one or tell them apart with a check",
        );
      }
      this.#taken.set(key, claims[i]!);
    });
  }
}

interface Claim {
  readonly method: string;
  readonly form: Form;
  readonly host?: HostPattern | undefined;
}

function describe({ method, form, host }: Claim): string {
  return `${method} ${host?.source ?? ""}${form.pattern.source || "/"}`;
}
