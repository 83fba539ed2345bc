import type { MiddlewareHandler } from "../context/types.ts";
import { type HostPattern, parseHosts } from "../pattern/host_pattern.ts";
import { ALL, checkMethod } from "../pattern/methods.ts";
import {
  asPrefix,
  below,
  hasWildcard,
  join,
  type Pattern,
  type PatternParser,
} from "../pattern/pattern.ts";
import { parseMethodRule, parseRule } from "../pattern/rule.ts";
import {
  createScope,
  type HookPhase,
  PHASES,
  type Registration,
  type ScopeNode,
  takesNext,
} from "../registry/registration.ts";
import type { Registry } from "../registry/registry.ts";
import { handlerTraits } from "../registry/traits.ts";
import { checkOptions } from "../validation/check_options.ts";
import { type ControllerOptions, readController } from "./controller.ts";
import { type FetchHandler, mountCopy, type MountOptions, mountOriginal } from "./mount.ts";
import { copyRouter, hostsWithin } from "./sub_router.ts";

type Hosts = readonly HostPattern[] | undefined;

/**
 * Turns the arguments of a scope's methods into registrations. It checks every argument, because
 * the caller may not use TypeScript. Each method adds to the registry in one call, so it either
 * succeeds or changes nothing.
 */
export class Registrar {
  readonly #registry: Registry;
  readonly #parser: PatternParser;
  readonly #scope: ScopeNode;
  /** The pattern of the latest route or `use`. As in Hono, a route without a pattern reuses it. */
  #latest = "/";
  #latestHosts: Hosts;

  constructor(registry: Registry, parser: PatternParser, scope: ScopeNode) {
    this.#registry = registry;
    this.#parser = parser;
    this.#scope = scope;
  }

  get hosts(): Hosts {
    return this.#scope.hosts;
  }

  /** Adds a route for each of `patterns`. Without any, it reuses the latest pattern and hosts. */
  route(
    methods: readonly string[],
    patterns: readonly string[] | undefined,
    hosts: Hosts,
    handlers: readonly unknown[],
  ): void {
    if (patterns?.length === 0) throw new TypeError(`give a pattern, such as "/"`);
    if (!patterns) hosts = this.#latestHosts;
    const routes = (patterns ?? [this.#latest]).map((text) => {
      const written = this.#parse(text);
      const route = this.#create(
        "route",
        methods,
        join(this.#scope.prefix, written),
        hosts,
        handlers,
        written,
        text,
      );
      if (
        takesNext(route) && hasWildcard(route.pattern!) &&
        route.methods.some((method) => method !== "GET")
      ) {
        throw new TypeError(
          `a wildcard route whose last handler takes "next" would guard nothing, add a guard with use(), or a fallback with get() after all routes`,
        );
      }
      return route;
    });
    this.#registry.add(this.#scope, routes);
    if (patterns) this.#latest = patterns[patterns.length - 1]!;
    this.#latestHosts = hosts;
  }

  use(text: string | undefined, middleware: readonly unknown[]): void {
    const rule = text === undefined ? undefined : parseMethodRule(text);
    const written = rule && this.#parse(rule.pattern);
    const pattern = written &&
      join(this.#scope.prefix, written.source.endsWith("/") ? below(asPrefix(written)) : written);
    const methods = rule?.methods ?? [ALL];
    this.#registry.add(
      this.#scope,
      checkFunctions(middleware).map((handler) =>
        this.#create("middleware", methods, pattern, undefined, [handler], written, rule?.pattern)
      ),
    );
    this.#latest = rule?.pattern ?? "/*";
    this.#latestHosts = undefined;
  }

  hook(rule: string, hooks: readonly (readonly [phase: string, hook: unknown])[]): void {
    const { methods, pattern, hosts } = parseRule(rule);
    if (hooks.length === 0) throw new TypeError("give a phase and a function");
    this.#registry.add(
      this.#scope,
      hooks.map(([phase, hook]) => {
        if (!PHASES.includes(phase as HookPhase)) {
          const fix = /close$/i.test(phase) ? "afterOutput" : PHASES.join(", ");
          throw new TypeError(`there is no phase "${phase}", use ${fix}`);
        }
        return this.#create(phase as HookPhase, methods, this.#pattern(pattern), hosts, [hook]);
      }),
    );
  }

  child(prefix: string, hosts: Hosts, middleware: readonly unknown[]): Registrar {
    const scope = createScope(
      this.#scope,
      this.#parser.parse(prefix, true),
      hostsWithin(this.#scope, hosts),
    );
    const child = new Registrar(this.#registry, this.#parser, scope);
    const registrations = middleware.map((handler) =>
      child.#create("middleware", [ALL], undefined, undefined, [handler])
    );
    this.#registry.add(this.#scope, registrations, [scope]);
    return child;
  }

  domain(hosts: string | readonly string[]): Registrar {
    return this.child("", parseHosts(hosts, this.#parser.checks), []);
  }

  copyRouter(prefix: string, source: Registrar | undefined): void {
    if (!source) {
      throw new TypeError("give a Router, or asRouter(app) for a Hono app, or use mount()");
    }
    copyRouter(this.#registry, this.#scope, this.#parser.parse(prefix, true), source.#registry);
  }

  mount(text: string, fetch: FetchHandler, options: MountOptions): void {
    if (typeof fetch !== "function") throw new TypeError("give a fetch function, or use route()");
    const prefix = this.#prefix(text);
    checkOptions(options, { replaceRequest: [false] });
    const handler = options.replaceRequest === false
      ? mountOriginal(fetch)
      : mountCopy(fetch, prefix.segments.length);
    this.#registry.add(this.#scope, [
      this.#create("route", [ALL], below(prefix), undefined, [handler]),
    ]);
  }

  controller(text: string, controller: object, options: ControllerOptions): void {
    const { rule, routes } = readController(String(text), controller, options);
    const { methods: allowed, pattern, hosts } = parseRule(rule);
    const prefix = this.#prefix(pattern);
    const limit = normalizeMethods(allowed);
    const registrations = routes.flatMap(({ method, pattern, handler }) => {
      const [verb] = normalizeMethods([method]);
      const whole = join(prefix, this.#parser.parse(pattern, true));
      if (verb === ALL) return this.#create("route", limit, whole, hosts, [handler]);
      const isAllowed = limit.includes(ALL) || limit.includes(verb!);
      return isAllowed ? this.#create("route", [verb!], whole, hosts, [handler]) : [];
    });
    if (registrations.length === 0) {
      throw new TypeError(`the controller exposes no ${limit.join(" or ")} route`);
    }
    this.#registry.add(this.#scope, registrations);
  }

  remove(): void {
    if (!this.#scope.parent) throw new TypeError("only a group or a domain can be removed");
    this.#registry.remove(this.#scope);
  }

  answer(kind: "notFound" | "methodNotAllowed" | "onError", handler: unknown): void {
    checkFunctions([handler]);
    this.#registry.checkOpen(this.#scope);
    this.#registry.noteChange(this.#scope.hosts);
    Object.assign(this.#scope, { [kind]: handler });
  }

  #create(
    kind: Registration["kind"],
    methods: readonly string[],
    pattern: Pattern | undefined,
    hosts: Hosts,
    handlers: readonly unknown[],
    written?: Pattern,
    text?: string,
  ): Registration {
    const registration = {
      kind,
      scope: this.#scope,
      methods: normalizeMethods(methods),
      pattern,
      written,
      text,
      hosts: hostsWithin(this.#scope, hosts),
      handlers: checkFunctions(handlers),
      order: 0,
    };
    registration.handlers.forEach((handler, i) => {
      handlerTraits.get(handler)?.checkPlacement?.(registration, i);
    });
    return registration;
  }

  #parse(text: string): Pattern {
    return this.#parser.parse(text, this.#scope.parent !== undefined);
  }

  #pattern(text: string): Pattern {
    return join(this.#scope.prefix, this.#parse(text));
  }

  #prefix(text: string): Pattern {
    return join(this.#scope.prefix, asPrefix(this.#parser.parse(text, true)));
  }
}

function normalizeMethods(methods: readonly string[]): string[] {
  if (methods.length === 0) throw new TypeError(`give a method, such as "GET"`);
  return methods.map((method) => checkMethod(method).toUpperCase());
}

function checkFunctions(handlers: readonly unknown[]): readonly MiddlewareHandler[] {
  const i = handlers.findIndex((handler) => typeof handler !== "function");
  if (i < 0 && handlers.length > 0) return handlers as readonly MiddlewareHandler[];
  throw new TypeError(`a handler must be a function, not ${typeof handlers[i]}`);
}
