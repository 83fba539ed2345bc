import type { Env, ErrorHandler, Handler, Hook, NotFoundHandler } from "../context/types.ts";
import type { HostPattern } from "../pattern/host_pattern.ts";
import type { HostParams } from "../pattern/param_types.ts";
import { parseRule } from "../pattern/rule.ts";
import type { HookPhase } from "../registry/registration.ts";
import { attempt } from "../validation/attempt.ts";
import type { Entry, HonoNotFound, HonoOnError } from "./chain_types.ts";
import type { ControllerOptions } from "./controller.ts";
import type { FetchHandler, MountOptions } from "./mount.ts";
import type { Registrar } from "./registrar.ts";
import type { AnyRouter } from "./router.ts";
import type {
  AddRoute,
  AnyMiddleware,
  Controller,
  Extended,
  GroupPath,
  PathIn,
  RouteArgs,
  RulePath,
  Steps,
  Under,
  UsePath,
} from "./signatures.ts";

/** For each group and domain: the scope that created it, and its hosts. */
export const origins: WeakMap<
  object,
  { readonly parent: object; readonly hosts: readonly HostPattern[] | undefined }
> = new WeakMap();

/**
 * A router, a group or a domain. `Base` carries the params of the enclosing prefixes and hosts.
 *
 * Anything may be added at any time, even after the first request. A call that throws has changed
 * nothing.
 */
export class Scope<E extends Env = Env, Base extends string = ""> {
  readonly #registrar: Registrar;

  /** Scopes come from `new Router()`, `group()` and `domain()`. */
  protected constructor(registrar: Registrar) {
    this.#registrar = registrar;
  }

  /** Adds a GET route, which serves HEAD too. Without a pattern, it reuses the latest pattern. */
  declare readonly get: AddRoute<E, Base, this>;
  /** Adds a POST route. */
  declare readonly post: AddRoute<E, Base, this>;
  /** Adds a PUT route. */
  declare readonly put: AddRoute<E, Base, this>;
  /** Adds a PATCH route. */
  declare readonly patch: AddRoute<E, Base, this>;
  /** Adds a DELETE route. */
  declare readonly delete: AddRoute<E, Base, this>;
  /** Adds a HEAD route, which wins over a GET route unless that route is more specific. */
  declare readonly head: AddRoute<E, Base, this>;
  /** Adds an OPTIONS route, which replaces the automatic response. */
  declare readonly options: AddRoute<E, Base, this>;
  /** Adds a route for every method. */
  declare readonly all: AddRoute<E, Base, this>;

  static {
    // Mark `route` as already wrapped, so that Sentry leaves it alone. Sentry's wrapper reads a
    // sub-router's `routes` as if they were Hono's, which throws.
    Object.assign(this.prototype.route, { __sentry_original__: this.prototype.route });

    for (const method of ["get", "post", "put", "patch", "delete", "head", "options", "all"]) {
      Object.assign(this.prototype, {
        [method](this: Scope, ...args: [string, Handler]): Scope {
          if (typeof args[0] !== "function") return this.on(method, ...args);
          attempt(
            "add route",
            undefined,
            () => this.#registrar.route([method], undefined, undefined, args),
          );
          return this;
        },
      });
    }
  }

  /** Adds a route for any method tokens, such as `"QUERY"`, at one or more patterns. */
  on<P extends string>(...args: RouteArgs<["on", E, Base], P>[0]): this;
  on<P extends string, M1>(...args: RouteArgs<["on", E, Base], P, M1>[1]): this;
  on<P extends string, M1, M2>(...args: RouteArgs<["on", E, Base], P, M1, M2>[2]): this;
  on<P extends string, M1, M2, M3>(...args: RouteArgs<["on", E, Base], P, M1, M2, M3>[3]): this;
  on<P extends string, M1, M2, M3, M4>(
    ...args: RouteArgs<["on", E, Base], P, M1, M2, M3, M4>[4]
  ): this;
  on<P extends string, M1, M2, M3, M4, M5>(
    ...args: RouteArgs<["on", E, Base], P, M1, M2, M3, M4, M5>[5]
  ): this;
  on<P extends string, M1, M2, M3, M4, M5, M6>(
    ...args: RouteArgs<["on", E, Base], P, M1, M2, M3, M4, M5, M6>[6]
  ): this;
  on<P extends string>(...args: RouteArgs<["on", E, Base], P>["any"]): this;
  on(
    method: string | readonly string[],
    pattern: string | readonly string[],
    ...handlers: unknown[]
  ): this {
    const methods = Array.isArray(method) ? method : [method];
    const patterns = Array.isArray(pattern) ? pattern : [pattern];
    const subject = patterns === pattern ? patterns.join('", "') : pattern;
    attempt(
      "add route",
      subject,
      () => this.#registrar.route(methods, patterns, undefined, handlers),
    );
    return this;
  }

  /** Adds a route from a rule, `[METHOD[,METHOD]:]pattern[@host[,host]]`. */
  bind<P extends string>(...args: RouteArgs<["bind", E, Base], P>[0]): this;
  bind<P extends string, M1>(...args: RouteArgs<["bind", E, Base], P, M1>[1]): this;
  bind<P extends string, M1, M2>(...args: RouteArgs<["bind", E, Base], P, M1, M2>[2]): this;
  bind<P extends string, M1, M2, M3>(...args: RouteArgs<["bind", E, Base], P, M1, M2, M3>[3]): this;
  bind<P extends string, M1, M2, M3, M4>(
    ...args: RouteArgs<["bind", E, Base], P, M1, M2, M3, M4>[4]
  ): this;
  bind<P extends string, M1, M2, M3, M4, M5>(
    ...args: RouteArgs<["bind", E, Base], P, M1, M2, M3, M4, M5>[5]
  ): this;
  bind<P extends string, M1, M2, M3, M4, M5, M6>(
    ...args: RouteArgs<["bind", E, Base], P, M1, M2, M3, M4, M5, M6>[6]
  ): this;
  bind<P extends string>(...args: RouteArgs<["bind", E, Base], P>["any"]): this;
  bind(rule: string, ...handlers: unknown[]): this {
    attempt("add route", rule, () => {
      const { methods, pattern, hosts } = parseRule(rule);
      this.#registrar.route(methods, [pattern], hosts, handlers);
    });
    return this;
  }

  /**
   * Adds middleware for the routes of this scope and its children, and for their misses, such as a
   * 404 or a 405. The returned scope's type includes the variables that the middleware declares.
   */
  use<M1, M2, M3, M4, M5, M6>(
    ...middleware: Steps<[E, Base, Entry], M1, M2, M3, M4, M5, M6>
  ): Extended<this, E, Base, [M1, M2, M3, M4, M5, M6]>;
  use(...middleware: AnyMiddleware<E, Base>[]): this;
  /**
   * Adds middleware for every request that matches `[METHOD[,METHOD]:]pattern`, whichever scope its
   * route belongs to. A trailing `/` makes the pattern a prefix, as `/*` does.
   */
  use<Rule extends string, M1, M2, M3, M4, M5, M6>(
    pattern: Rule,
    ...middleware: Steps<[E, PathIn<Base, UsePath<Rule>>, Entry], M1, M2, M3, M4, M5, M6>
  ): Extended<this, E, Base, [M1, M2, M3, M4, M5, M6]>;
  use<Rule extends string>(
    pattern: Rule,
    ...middleware: AnyMiddleware<E, PathIn<Base, UsePath<Rule>>>[]
  ): this;
  use(...args: unknown[]): unknown {
    const rule = typeof args[0] === "string" ? args.shift() as string : undefined;
    attempt("add middleware", rule, () => this.#registrar.use(rule, args));
    return this;
  }

  /** Makes a child scope under `prefix`, which may hold captures and default parameters. */
  group<P extends string, M1, M2, M3, M4, M5, M6>(
    prefix: P,
    ...middleware: Steps<[E, GroupPath<Base, P>, Entry], M1, M2, M3, M4, M5, M6>
  ): Extended<Scope<E, GroupPath<Base, P>>, E, GroupPath<Base, P>, [M1, M2, M3, M4, M5, M6]>;
  group<P extends string>(
    prefix: P,
    ...middleware: AnyMiddleware<E, GroupPath<Base, P>>[]
  ): Scope<E, GroupPath<Base, P>>;
  group(prefix: string, ...middleware: unknown[]): unknown {
    const child = attempt("add group", prefix, () => {
      return this.#registrar.child(prefix, undefined, middleware);
    });
    return withOrigin(new Scope(child), this, child);
  }

  /** Adds a hook that runs at `phase` of every request that matches `rule`. */
  hook<Rule extends string>(
    rule: Rule,
    phase: HookPhase,
    hook: Hook<E, PathIn<Base, RulePath<Rule>>>,
  ): this;
  /** Adds hooks for several phases. */
  hook<Rule extends string>(
    rule: Rule,
    hooks: Partial<Record<HookPhase, Hook<E, PathIn<Base, RulePath<Rule>>>>>,
  ): this;
  hook(rule: string, phase: string | object, hook?: unknown): this {
    const hooks = typeof phase === "string" ? { [phase]: hook } : phase ?? {};
    attempt("add hook", rule, () => this.#registrar.hook(rule, Object.entries(hooks)));
    return this;
  }

  /**
   * Makes a child scope for an array or a comma-separated list of hosts, each like `example.com`,
   * `{tenant}.example.com`, `pr-{n|int}.example.com` or `*.example.com`. The host `*` takes every
   * host that no other pattern matches.
   */
  domain<Host extends string>(
    hosts: Host | readonly Host[],
  ): Scope<E, Under<Base, HostParams<Host>>> {
    const child = attempt("add domain", hosts, () => {
      return this.#registrar.domain(hosts);
    });
    return withOrigin(new Scope(child), this, child);
  }

  /**
   * Copies another router into this scope as a group: its routes, middleware and hooks, and its
   * `notFound`, `methodNotAllowed` and `onError` handlers. The copy keeps that router's checks, and
   * its `maxBodySize` if that is smaller. All other options come from this router. Nothing can be
   * added to the copied router afterwards.
   */
  route(prefix: string, router: AnyRouter): this {
    const source = router instanceof Scope && "fetch" in router ? router.#registrar : undefined;
    attempt("add router", prefix, () => this.#registrar.copyRouter(prefix, source));
    return this;
  }

  /**
   * Passes every request under `prefix` to `fetch`. The prefix is removed from the request's URL,
   * unless `replaceRequest` is `false`.
   */
  mount(prefix: string, fetch: FetchHandler, options: MountOptions = {}): this {
    attempt("mount", prefix, () => this.#registrar.mount(prefix, fetch, options));
    return this;
  }

  /**
   * Adds a route for each method of an object or class, if the method's name starts with an HTTP
   * verb, as in `get`, `getById` or `postItems`. In `rule`, `{.struct}` stands for the class's name
   * in kebab case. A class is instantiated for each request, with no arguments. Its fields never
   * become routes.
   */
  controller(rule: string, controller: Controller<E>, options: ControllerOptions = {}): this {
    attempt("add controller", rule, () => this.#registrar.controller(rule, controller, options));
    return this;
  }

  /**
   * Removes this group or domain from its router, with its children and everything that was
   * registered on them. That includes their middleware with patterns, which may also guard the
   * routes of other scopes.
   */
  remove(): void {
    attempt("remove this scope", undefined, () => this.#registrar.remove());
  }

  /** Sets the 404 handler for this scope, and for its children that do not set one. */
  notFound(handler: NotFoundHandler<E> | HonoNotFound): this {
    return this.#answer("notFound", handler);
  }

  /** Sets the 405 handler. The `Allow` header is already set when the handler runs. */
  methodNotAllowed(handler: NotFoundHandler<E> | HonoNotFound): this {
    return this.#answer("methodNotAllowed", handler);
  }

  /**
   * Sets the error handler. If the handler throws, that error goes to the enclosing scope's
   * handler.
   */
  onError(handler: ErrorHandler<E> | HonoOnError): this {
    return this.#answer("onError", handler);
  }

  #answer(kind: "notFound" | "methodNotAllowed" | "onError", handler: unknown): this {
    attempt(`set ${kind}`, undefined, () => this.#registrar.answer(kind, handler));
    return this;
  }
}

function withOrigin<T extends object>(scope: T, parent: object, { hosts }: Registrar): T {
  origins.set(scope, { parent, hosts });
  return scope;
}
