import type { Context, MiddlewareHandler } from "../context/types.ts";
import { ALL, isToken } from "../pattern/methods.ts";
import { internalsOf } from "../plan/plan.ts";
import { named } from "../registry/traits.ts";
import { toError } from "../run/errors.ts";
import { isResponse } from "../runtime/web_classes.ts";
import { checkOptions, TEXT } from "../validation/check_options.ts";

/** Where a controller's method is bound. */
export interface ControllerRoute {
  /** An HTTP method, or `"ALL"`. */
  method: string;
  /** A pattern relative to the controller's pattern. `""` means the controller's pattern itself. */
  pattern: string;
}

/** Options of {@linkcode Scope.controller}. */
export interface ControllerOptions {
  /** What `{.struct}` stands for. Set it if a minifier may rename the class. */
  name?: string;
  /** Replaces the naming scheme. A method for which it returns `undefined` is not exposed. */
  parse?: (methodName: string) => ControllerRoute | undefined;
}

type Members = Record<string, ((c: Context) => unknown) | undefined>;

/**
 * Returns `rule` with `{.struct}` filled in, and the routes that the controller exposes below it.
 */
export function readController(
  rule: string,
  controller: object,
  options: ControllerOptions,
): { rule: string; routes: (ControllerRoute & { handler: MiddlewareHandler })[] } {
  checkOptions(options, {
    name: TEXT,
    parse: { wanted: "a function", test: (parse) => typeof parse === "function" },
  });
  const Class = typeof controller === "function" && controller as new () => Members;
  const members: Members | undefined = Class ? Class.prototype : controller;
  if (!members || typeof members !== "object") throw new TypeError("give an object or a class");

  const { constructor } = members;
  const className = constructor && constructor !== Object ? constructor.name : "";
  const routes = methodNames(members).flatMap((key) => {
    const route = (options.parse ?? parseName)(key);
    if (!route) return [];
    if (!isToken(route.method) || typeof route.pattern !== "string") {
      throw new TypeError(`parse("${key}") must return { method, pattern } or undefined`);
    }
    const handler = handlerOf(() => Class ? new Class() : members, key);
    return { ...route, handler: named(`${options.name ?? className}.${key}`, handler) };
  });
  if (routes.length === 0) {
    throw new TypeError(
      `the controller exposes no route, give it a method (not a field) like "get" or "postItems"`,
    );
  }

  const name = options.name ?? kebab(className.replace(/Controller$/, ""));
  if (!name && rule.includes("{.struct}")) {
    throw new TypeError(`there is no class name for "{.struct}", give the "name" option`);
  }
  return { rule: rule.replaceAll("{.struct}", () => name), routes };
}

/** The names of own and inherited methods. It reads property descriptors, so no getter runs. */
function methodNames(members: object): string[] {
  const isMethod = new Map([["constructor", false], ["init", false], ["shut", false]]);
  for (let at = members; at && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
      if (!isMethod.has(key)) isMethod.set(key, typeof value === "function");
    }
  }
  return [...isMethod.keys()].filter((key) => isMethod.get(key));
}

/** `putItemsByID` is `PUT /items/:id`, and `getByOrgByUserId` is `GET /:org/:userId`. */
function parseName(key: string): ControllerRoute | undefined {
  const [, verb, rest = ""] = /^(get|post|put|patch|delete|head|options|any)([A-Z].*)?$/
    .exec(key) ?? [];
  if (!verb) return undefined;
  const [path = "", ...params] = rest.split(/By(?=[A-Z])/).map(kebab);
  const names = params.map((name) => `/:${name.replace(/-(.)/g, (_, c) => c.toUpperCase())}`);
  return { method: verb === "any" ? ALL : verb, pattern: (path && `/${path}`) + names.join("") };
}

function kebab(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, "-").toLowerCase();
}

function handlerOf(instantiate: () => Members, key: string): MiddlewareHandler {
  return (c) => {
    const instance = instantiate();
    if (instance.init || instance.shut) return runBetween(instance, key, c);
    return instance[key]!(c) as ReturnType<MiddlewareHandler>;
  };
}

/** Runs `init`, the method, and then `shut`, which can read the outcome in `c.res` or `c.error`. */
async function runBetween(instance: Members, key: string, c: Context): Promise<void> {
  const { state } = internalsOf(c);
  let error: Error | undefined;
  try {
    state.isAroundAction = true;
    let result = await instance.init?.(c);
    if (!(isResponse(result) || state.exited || c.finalized)) {
      state.isAroundAction = false;
      result = await instance[key]!(c);
    }
    if (isResponse(result) && !c.finalized) c.res = result;
  } catch (thrown) {
    error = toError(thrown);
    c.error = error;
  }
  try {
    state.isAroundAction = true;
    await instance.shut?.(c);
  } catch (thrown) {
    if (!error) throw thrown;
    console.error(thrown);
  }
  if (error) throw error;
}
