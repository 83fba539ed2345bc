import type { Form } from "../pattern/form.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";

/** Remembers the routes so far, to refuse one that no request could tell from another. */
export class Shapes {
  readonly #taken = new Map<string, Claim>();

  /** Takes every claim, or throws and takes none. */
  claim(claims: readonly Claim[]): void {
    for (let i = 0; i < claims.length; i++) {
      const claim = claims[i]!;
      const key = keyOf(claim);
      const rival = this.#taken.get(key);
      if (rival) {
        for (const taken of claims.slice(0, i)) this.#taken.delete(keyOf(taken));
        throw new Error(
          `${describe(claim)} has the same shape as ${describe(rival)}, ` +
            "remove one or tell them apart with a check",
        );
      }
      this.#taken.set(key, claim);
    }
  }
}

interface Claim {
  readonly method: string;
  readonly form: Form;
  readonly host?: HostPattern | undefined;
}

function keyOf({ method, form, host }: Claim): string {
  return `${method} ${host ? host.shape : ""}${form.shape}`;
}

function describe({ method, form, host }: Claim): string {
  return `${method} ${host?.source ?? ""}${form.source}`;
}
