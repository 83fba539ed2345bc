/**
 * The values that an option accepts: either a list of them, or a `test`. For the error message,
 * `wanted` describes what passes the test.
 */
export type Accepted = readonly unknown[] | { wanted: string; test(value: unknown): boolean };

export const TEXT: Accepted = {
  wanted: "a non-empty string",
  test: (value) => typeof value === "string" && value !== "",
};

export function integerFrom(least: number): Accepted {
  return {
    wanted: `an integer of ${least} or more`,
    test: (value) => Number.isSafeInteger(value) && (value as number) >= least,
  };
}

/**
 * Throws for an unknown option or an invalid value. `undefined` is valid, and means the default.
 */
export function checkOptions(options: unknown, known: Record<string, Accepted>): void {
  if (!isRecord(options)) throw new TypeError("the options must be an object");
  // The app wrote `use(cors)` for `use(cors())`, so the "options" are a request's context.
  if ("req" in options) throw new TypeError("call it where you add it, as in use(cors())");
  for (const [name, value] of Object.entries(options)) {
    const accepted = Object.hasOwn(known, name) && known[name];
    if (!accepted) {
      throw new TypeError(`unknown option "${name}", use ${Object.keys(known).join(", ")}`);
    }
    if (value === undefined) continue;
    const hasTest = "test" in accepted;
    if (hasTest ? accepted.test(value) : accepted.includes(value)) continue;
    const wanted = hasTest ? accepted.wanted : accepted.map(show).join(" or ");
    throw new TypeError(`the option "${name}" must be ${wanted}, not ${show(value)}`);
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function show(value: unknown): string {
  return typeof value === "string" ? `"${value}"` : isRecord(value) ? "this object" : String(value);
}
