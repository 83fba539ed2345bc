import type { Env, Untyped } from "../context/types.ts";
import { PatternParser } from "../pattern/pattern.ts";
import type { HookPhase } from "../registry/registration.ts";
import { Dispatcher } from "../run/dispatcher.ts";
import type { ExecutionContext } from "../runtime/request_lifetime.ts";
import { isRequest } from "../runtime/web_classes.ts";
import { resolveOptions, type RouterOptions } from "./options.ts";
import { Registrar } from "./registrar.ts";
import { linesOf, refusingHono } from "./route_info.ts";
import { Scope } from "./scope.ts";
import type { GroupPath } from "./signatures.ts";

/** One line of {@linkcode Router.routes}. */
export interface RouteInfo {
  /** What was registered: a route, middleware, or a hook for this phase. */
  readonly kind: "route" | "middleware" | HookPhase;
  /** A method, or `"ALL"`. */
  readonly method: string;
  /** The whole pattern. For middleware without one, its scope's prefix and `/*`. */
  readonly pattern: string;
  /** The host pattern, or `undefined` for any host. */
  readonly host: string | undefined;
  /** The pattern's depth in segments. */
  readonly priority: number;
  /** The function. For a route with several, this is the last one. */
  readonly handler: (...args: never[]) => unknown;
}

/** The dispatcher of each router, for the add-ons that look inside. */
export const dispatchers: WeakMap<object, Dispatcher> = new WeakMap();

/**
 * A Web-standard `(Request) => Response` dispatcher, and the outermost {@linkcode Scope}. To have
 * the params of its future prefix typed, a sub-router can name that prefix as `Base`.
 *
 * @example
 * ```ts
 * import { Router } from "wayfork";
 *
 * const app = new Router();
 * app.get("/users/:id|int", (c) => c.json({ id: c.req.param("id") }));
 *
 * const response = await app.request("/users/7");
 * await response.json(); // => { id: "7" }
 * ```
 */
export class Router<E extends Env = Env, Base extends string = ""> extends Scope<E, Base> {
  /**
   * Answers a request. It is already bound, and never throws or rejects. It returns a promise only
   * if a handler does.
   */
  readonly fetch: (
    request: Request,
    env?: unknown,
    executionCtx?: ExecutionContext,
  ) => Response | Promise<Response>;

  /** Makes an empty router. An unknown option or value throws. */
  constructor(options: RouterOptions = {}) {
    const dispatcher = new Dispatcher(resolveOptions(options));
    const { registry } = dispatcher;
    registry.root.maxBodySize = options.maxBodySize;
    super(new Registrar(registry, new PatternParser(options.checks), registry.root));
    dispatchers.set(this, dispatcher);
    this.fetch = (request, env, executionCtx) => dispatcher.dispatch(request, env, executionCtx);
    // Still a method, so that a subclass can override it.
    this.request = this.request.bind(this);
  }

  /**
   * Makes a group at `prefix` that can also be used as the whole router, as in Hono. It has `fetch`
   * and `request`, and you can pass it to `route`.
   */
  basePath<Prefix extends string>(prefix: Prefix): Router<E, GroupPath<Base, Prefix>> {
    const view = Object.setPrototypeOf(this.group(prefix), Router.prototype);
    dispatchers.set(view, dispatchers.get(this)!);
    return Object.assign(view, { fetch: this.fetch, request: view.request.bind(view) });
  }

  /**
   * Answers a path, a URL or a request without a server, as in a test. It is already bound. `env`
   * can be any object, so a fake needs only the members that the test uses.
   */
  request(
    input: string | URL | Request,
    init?: RequestInit,
    env: Partial<E["Bindings"]> | Record<string, Untyped> = {},
    executionCtx?: ExecutionContext,
  ): Response | Promise<Response> {
    if (!isRequest(input)) return this.fetch(new Request(toUrl(input), init), env, executionCtx);
    return this.fetch(init ? new Request(input, init) : input, env, executionCtx);
  }

  /** What is registered, in order: one line for each host and method. */
  get routes(): readonly RouteInfo[] {
    const { registrations } = dispatchers.get(this)!.registry;
    return Object.freeze([...registrations].flatMap(linesOf).map(refusingHono));
  }
}

/**
 * The type of a parameter that takes a router from either entry. It rejects a group, which has no
 * `fetch`, and a Hono app, which has no `remove`. With `Router` as the type, TypeScript would
 * compare every overload of every method. That takes a million instantiations for a router from
 * `wayfork/hono`.
 */
export interface AnyRouter extends Pick<Router, "fetch" | "remove" | "routes"> {}

/**
 * Turns a path into a URL on `localhost`. It joins strings, because a relative URL would read `//a`
 * as a host.
 */
export function toUrl(input: string | URL): string {
  const text = String(input);
  return /^https?:\/\//i.test(text) ? text : `http://localhost/${text.replace(/^\//, "")}`;
}
