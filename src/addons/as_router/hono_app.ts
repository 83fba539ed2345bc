/** Reads the routes and the settings of a Hono app, without importing Hono. */
import type { MiddlewareHandler, Untyped } from "../../context/types.ts";
import { ALL } from "../../pattern/methods.ts";
import { named } from "../../router/addon_api.ts";
import { ignoresNext } from "../differences/ignores_next.ts";

/** A Hono app, or an app that is built on Hono's class. */
export interface HonoApp {
  /** One entry for each middleware and handler, in order of registration. */
  readonly routes: readonly {
    readonly method: string;
    readonly path: string;
    readonly handler: (...args: Untyped[]) => Untyped;
  }[];
}

/** The functions that a Hono app registered together, for one method and path. */
export interface HonoCall {
  readonly method: string;
  readonly path: string;
  readonly handlers: MiddlewareHandler[];
  /** The last function as the app wrote it, without the wrappers that apply `onError`. */
  last: MiddlewareHandler;
}

/** How an app treats a final slash. */
export type FinalSlash =
  | "strict"
  /** The slash is removed from the request before matching, as with `strict: false`. */
  | "removed"
  /** The slash may follow any pattern, as with `hono/quick` in Hono 4. */
  | "optional"
  /** The slash is ignored in both the request and the pattern, as with `hono/tiny` in Hono 4. */
  | "ignored";

/** The members of an app that Hono's own code uses. */
interface Instance extends HonoApp {
  readonly getPath: unknown;
  readonly router?: HonoRouter;
  route(path: string, app: HonoApp): Instance;
}

interface HonoRouter {
  readonly name: string;
  add(method: string, path: string, value: unknown): void;
  match(method: string, path: string): [unknown[], ...unknown[]];
}

type HonoClass = new (options?: object) => Instance;

export function readHonoApp(value: HonoApp): { calls: HonoCall[]; finalSlash: FinalSlash } {
  // chanfana returns a proxy that wraps every function of the app.
  const app: Instance = (value as Untyped)?.isChanfana ? (value as Untyped).original : value;
  if (typeof app?.getPath !== "function" || !Array.isArray(app.routes)) {
    throw new TypeError("Cannot convert this value: asRouter() takes a Hono app");
  }
  // `Preset` is the class that chooses the routers, such as that of `hono` or `hono/quick`.
  const [Base, Preset] = classesOf(app);
  // The app's `onError` is private. Hono's own `route` wraps it around each function.
  const { routes } = new Base!({ router: { add() {} } }).route("/", app);
  return { calls: callsOf(routes), finalSlash: finalSlashOf(app, Base!, Preset) };
}

/** Hono's base class, and then each subclass down to the app's own. */
function classesOf(app: Instance): HonoClass[] {
  const classes: HonoClass[] = [];
  for (let own = Object.getPrototypeOf(app); own?.route; own = Object.getPrototypeOf(own)) {
    classes.unshift(own.constructor);
  }
  return classes;
}

function finalSlashOf(app: Instance, Base: HonoClass, Preset: HonoClass | undefined): FinalSlash {
  if (app.getPath === new Base({ strict: false }).getPath) return "removed";
  if (app.getPath !== new Base().getPath) {
    throw new TypeError(
      "Cannot convert this Hono app: it has its own getPath. Remove that option and put " +
        "the prefix in route() or the host in domain(), or add the app with mount()",
    );
  }
  // Ask a new router of the same kind, because a match would close the app's own to new routes.
  const { name, constructor } = app.router!;
  const router = name.startsWith("SmartRouter")
    ? Preset && new Preset().router
    : new (constructor as new () => HonoRouter)();
  router?.add("GET", "/a", null);
  if (!router?.match("GET", "/a/")[0].length) return "strict";
  return name === "PatternRouter" ? "ignored" : "optional";
}

/** Hono lists each function on its own. This puts a route's middleware and handler back together. */
function callsOf(routes: HonoApp["routes"]): HonoCall[] {
  const calls: HonoCall[] = [];
  for (const { method, path, handler } of routes) {
    // Hono routes HEAD as GET, so it never runs these.
    if (method === "HEAD") continue;
    const last = unwrapped(handler);
    const own = last === handler ? handler : disguisedAs(last, handler);
    const call = calls.at(-1);
    // `use` registers for ALL, and what it registers also covers other routes.
    if (
      method !== ALL && call?.method === method && call.path === path && !ignoresNext(call.last)
    ) {
      call.handlers.push(own);
      call.last = last;
    } else {
      calls.push({ method, path, handlers: [own], last });
    }
  }
  return calls;
}

function unwrapped(handler: MiddlewareHandler): MiddlewareHandler {
  const inner = (handler as Untyped).__COMPOSED_HANDLER;
  return inner ? unwrapped(inner) : handler;
}

/** Hono's `wrapper`, with the name and the length of the function inside it. */
function disguisedAs(inner: MiddlewareHandler, wrapper: MiddlewareHandler): MiddlewareHandler {
  // The wrapper sets `c.res`. Its result is dropped, as it is an empty 200 if `inner` gave nothing.
  const own: MiddlewareHandler = async (c, next) => void await wrapper(c, next);
  Object.defineProperty(own, "length", { value: inner.length });
  // Tools such as hono-openapi find `inner` through the wrapper's properties.
  return named(inner.name, Object.assign(own, wrapper));
}
