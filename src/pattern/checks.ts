/**
 * A pure test of a captured value. In `:n|between:1,9` the check named `between` gets the decoded
 * value and `"1,9"`; without a colon, `arg` is `undefined`.
 */
export type Check = (value: string, arg: string | undefined) => boolean;

/** Checks by name, as the `checks` option takes them. */
export type Checks = Readonly<Record<string, Check>>;

/**
 * A check bound to its argument, or a regex. For a guard, `sent` is the value as Hono spells it, and
 * a regex passes if it matches either. Named checks only look at `value`.
 */
export type Test = (value: string, sent?: string) => boolean;

/** Whether `value` spells a safe integer in decimal digits. */
export function isInt(value: string): boolean {
  return /^-?\d+$/.test(value) && Number.isSafeInteger(Number(value));
}

function isUuid(value: string): boolean {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value);
}

/** Binds a built-in check to its argument. Throws if the argument is not valid for the check. */
type Bind = (name: string, arg: string | undefined) => Test;

function withoutArgument(test: Test): Bind {
  return (name, arg) => {
    if (arg !== undefined) throw new SyntaxError(`"${name}" takes no argument, write "|${name}"`);
    return test;
  };
}

function withBound(holds: (value: number, bound: number) => boolean): Bind {
  return (name, arg) => {
    if (!arg || !isInt(arg)) throw new SyntaxError(`"${name}" takes an integer, as "|${name}:1"`);
    const bound = Number(arg);
    return (value) => isInt(value) && holds(Number(value), bound);
  };
}

/** The checks that every pattern can use. The table in docs/patterns.md has a row for each. */
const BUILT_IN: Readonly<Record<string, Bind>> = {
  int: /* @__PURE__ */ withoutArgument(isInt),
  uuid: /* @__PURE__ */ withoutArgument(isUuid),
  min: /* @__PURE__ */ withBound((value, bound) => value >= bound),
  max: /* @__PURE__ */ withBound((value, bound) => value <= bound),
};

export const BUILT_IN_CHECKS: readonly string[] = /* @__PURE__ */ Object.keys(BUILT_IN);

/** Binds `name` or `name:arg`. A user's check overrides a built-in check of the same name. */
export function bindCheck(text: string, checks: Checks): Test {
  const [name = "", arg] = text.split(/:(.*)/s);
  const own = Object.hasOwn(checks, name) ? checks[name] : undefined;
  if (own) return (value) => own(value, arg);
  if (Object.hasOwn(BUILT_IN, name)) return BUILT_IN[name]!(name, arg);

  const known = `${BUILT_IN_CHECKS.slice(0, -1).join(", ")} or ${BUILT_IN_CHECKS.at(-1)}`;
  throw new SyntaxError(`unknown check "${name}", use ${known}, or add it to the "checks" option`);
}

/** Binds a regular expression, which has to match the whole value. */
export function bindExpression(source: string): Test {
  // Unicode mode rejects needless escapes such as "\_". So fall back to the other mode, unless the
  // regex uses a feature that needs Unicode.
  const needsUnicode = /\\[pPu]\{/.test(source.replaceAll("\\\\", ""));
  // With the "s" flag, an escaped line break cannot slip past a guard's ".+".
  for (const flags of needsUnicode ? ["su"] : ["su", "s"]) {
    try {
      // Compiled alone first, so that "a)|(b" cannot break out of the anchors.
      const whole = new RegExp(`^(?:${new RegExp(source, flags).source})$`, flags);
      return (value, sent) => whole.test(value) || (sent !== undefined && whole.test(sent));
    } catch {
      // Try the next set of flags.
    }
  }
  throw new SyntaxError(
    `"${source}" is not a valid regular expression${needsUnicode ? ` under the "u" flag` : ""}`,
  );
}
