import type { Env, ErrorHandler, Hook, NotFoundHandler, Untyped } from "../context/types.ts";
import { parseHosts } from "../pattern/host_pattern.ts";
import { parseRule } from "../pattern/rule.ts";
import type { HookPhase } from "../registry/registration.ts";
import { attempt } from "../validation/attempt.ts";
import type { ControllerOptions } from "./controller.ts";
import type { FetchHandler, MountOptions } from "./mount.ts";
import type { Registrar } from "./registrar.ts";
import type { Router } from "./router.ts";
import type {
  AddRoute,
  AnyMiddleware,
  Chain,
  Controller,
  PrefixPath,
  RulePath,
  Under,
  UsePath,
} from "./signatures.ts";

/**
 * A router, a group or a domain. `Base` carries the params of the prefixes and hosts around it.
 *
 * Anything may be added at any time, also after the first request. A call that throws has changed
 * nothing.
 */
export class Scope<E extends Env = Env, Base extends string = ""> {
  readonly #registrar: Registrar;

  /** Scopes come from `new Router()`, `group()` and `domain()`. */
  protected constructor(registrar: Registrar) {
    this.#registrar = registrar;
  }

  /** Adds a GET route, which serves HEAD too. */
  declare readonly get: AddRoute<E, Base, this>;
  /** Adds a POST route. */
  declare readonly post: AddRoute<E, Base, this>;
  /** Adds a PUT route. */
  declare readonly put: AddRoute<E, Base, this>;
  /** Adds a PATCH route. */
  declare readonly patch: AddRoute<E, Base, this>;
  /** Adds a DELETE route. */
  declare readonly delete: AddRoute<E, Base, this>;
  /** Adds a HEAD route, which wins over a GET route that is no more specific. */
  declare readonly head: AddRoute<E, Base, this>;
  /** Adds an OPTIONS route, in place of the automatic answer. */
  declare readonly options: AddRoute<E, Base, this>;
  /** Adds a route for every method. */
  declare readonly all: AddRoute<E, Base, this>;

  static {
    for (const method of ["get", "post", "put", "patch", "delete", "head", "options", "all"]) {
      Object.assign(this.prototype, {
        [method](this: Scope, pattern: string, ...handlers: Chain<Env, string>): Scope {
          return this.on(method, pattern, ...handlers);
        },
      });
    }
  }

  /** Adds a route for any method tokens, such as `"QUERY"`. They are put in upper case. */
  on<Path extends string>(
    method: string | readonly string[],
    pattern: Path,
    ...handlers: Chain<E, Under<Base, Path>>
  ): this {
    const methods = Array.isArray(method) ? method : [method];
    attempt("add route", pattern, () => this.#registrar.route({ methods, pattern }, handlers));
    return this;
  }

  /** Adds a route from a rule, `[METHOD[,METHOD]:]pattern[@host[,host]]`. */
  bind<Rule extends string>(rule: Rule, ...handlers: Chain<E, Under<Base, RulePath<Rule>>>): this {
    attempt("add route", rule, () => this.#registrar.route(parseRule(rule), handlers));
    return this;
  }

  /** Adds middleware for the routes of this scope and its children, and for their misses. */
  use(...middleware: AnyMiddleware<E, Base>[]): this;
  /**
   * Adds middleware for every request that matches `[METHOD[,METHOD]:]pattern`, whoever registered
   * its route. A final `/` makes the pattern a prefix, as `/*` does.
   */
  use<Rule extends string>(
    pattern: Rule,
    ...middleware: AnyMiddleware<E, Under<Base, UsePath<Rule>>>[]
  ): this;
  use(...args: unknown[]): this {
    const rule = typeof args[0] === "string" ? args.shift() as string : undefined;
    attempt("add middleware", rule, () => this.#registrar.use(rule, args));
    return this;
  }

  /** Adds a hook that runs at `phase` of every request that matches `rule`. */
  hook<Rule extends string>(
    rule: Rule,
    phase: HookPhase,
    hook: Hook<E, Under<Base, RulePath<Rule>>>,
  ): this;
  /** Adds hooks for several phases. */
  hook<Rule extends string>(
    rule: Rule,
    hooks: Partial<Record<HookPhase, Hook<E, Under<Base, RulePath<Rule>>>>>,
  ): this;
  hook(rule: string, phase: string | object, hook?: unknown): this {
    const hooks = typeof phase === "string" ? { [phase]: hook } : phase ?? {};
    attempt("add hook", rule, () => this.#registrar.hook(rule, Object.entries(hooks)));
    return this;
  }

  /** Makes a child scope under `prefix`, which may hold captures and default parameters. */
  group<Prefix extends string>(
    prefix: Prefix,
    ...middleware: AnyMiddleware<E, Under<Base, PrefixPath<Prefix>>>[]
  ): Scope<E, Under<Base, PrefixPath<Prefix>>> {
    const child = attempt("add group", prefix, () => {
      return this.#registrar.child(prefix, undefined, middleware);
    });
    return new Scope(child);
  }

  /**
   * Makes a child scope for an array or a comma-separated list of hosts, each like `example.com`,
   * `{tenant}.example.com` or `*.example.com`.
   */
  domain<Host extends string>(hosts: Host | readonly Host[]): Scope<E, Under<Base, Host>> {
    const child = attempt("add domain", hosts, () => {
      return this.#registrar.child("", parseHosts(hosts), []);
    });
    return new Scope(child);
  }

  /**
   * Copies another router here as a group: its routes, middleware, hooks and its answers to misses
   * and errors. It keeps its checks; other options are this router's. It can change no more.
   */
  route(prefix: string, router: Router<Untyped, Untyped>): this {
    const source = router instanceof Scope ? router.#registrar : undefined;
    attempt("add router", prefix, () => this.#registrar.copyRouter(prefix, source));
    return this;
  }

  /** Hands every request under `prefix` to `fetch`, with the prefix removed from its URL unless `replaceRequest` is `false`. */
  mount(prefix: string, fetch: FetchHandler, options: MountOptions = {}): this {
    attempt("mount", prefix, () => this.#registrar.mount(prefix, fetch, options));
    return this;
  }

  /**
   * Adds a route for each method of an object or a class whose name starts with a verb: `get`,
   * `getById`, `postItems`. In `rule`, `{.struct}` stands for the class's name in kebab case. A
   * class is instantiated for each request, with no arguments; its fields are not looked at.
   */
  controller(rule: string, controller: Controller<E>, options: ControllerOptions = {}): this {
    attempt("add controller", rule, () => this.#registrar.controller(rule, controller, options));
    return this;
  }

  /** Sets the answer to a 404 in this scope and those of its children that have none. */
  notFound(handler: NotFoundHandler<E>): this {
    return this.#answer("notFound", handler);
  }

  /** Sets the answer to a 405. The `Allow` header is set already. */
  methodNotAllowed(handler: NotFoundHandler<E>): this {
    return this.#answer("methodNotAllowed", handler);
  }

  /** Sets the answer to a thrown value. If it throws in turn, the enclosing scope's is next. */
  onError(handler: ErrorHandler<E>): this {
    return this.#answer("onError", handler);
  }

  #answer(kind: "notFound" | "methodNotAllowed" | "onError", handler: unknown): this {
    attempt(`set ${kind}`, undefined, () => this.#registrar.answer(kind, handler));
    return this;
  }
}
