import type { HostPattern } from "../pattern/host_pattern.ts";
import type { Variant } from "../pattern/variant.ts";

/** Remembers the routes so far, to refuse one that no request could tell from another. */
export class DuplicateCheck {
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
  readonly variant: Variant;
  readonly host?: HostPattern | undefined;
}

function keyOf({ method, variant, host }: Claim): string {
  return `${method} ${host ? host.shape : ""}${variant.shape}`;
}

function describe({ method, variant, host }: Claim): string {
  return `${method} ${host?.source ?? ""}${variant.source}`;
}
