import { assignOverGetter } from "../runtime/assign_over_getter.ts";
import { authorityOf, hostOf } from "../url/host.ts";
import { parseQuery, type Query, searchOf } from "../url/query.ts";
import { Body } from "./body/body.ts";
import { isForm } from "./body/content_type.ts";
import { formFields } from "./body/form_fields.ts";
import { BOOL, convert, FLOAT, INT, UINT } from "./convert.ts";
import type { Exchange, State } from "./exchange.ts";
import { firstValue, firstValues, type Pair } from "./pairs.ts";
import { allCaptures, allDefaults, paramOf, paramsOf, repeatedParamOf } from "./params.ts";
import type { PlanInfo, StepInfo } from "./plan_info.ts";
import type { ContextRequest, RouterRoute, Untyped } from "./types.ts";

/** As on `c`: a key that cannot collide with an app's. */
export const EXCHANGE: unique symbol = /* @__PURE__ */ Symbol("exchange");

/**
 * `c.req`, documented as {@linkcode ContextRequest}. It must not have a `headers` property, because
 * Hono uses that property to tell a raw `Request` from a `HonoRequest`.
 */
export class RequestReader implements ContextRequest {
  // Declared and then assigned, for the same reason as in `Exchange`.
  declare readonly [EXCHANGE]: Exchange;
  /** A field and not an accessor, so that Hono's `proxy(url, { ...c.req })` gets it. */
  declare raw: Request;

  constructor(exchange: Exchange) {
    this[EXCHANGE] = exchange;
    this.raw = exchange.request;
  }

  get url(): string {
    return this.raw.url;
  }

  get method(): string {
    const { request, method } = this[EXCHANGE];
    return this.raw === request ? method : this.raw.method;
  }

  get path(): string {
    return this[EXCHANGE].path;
  }

  get host(): string {
    const { host, request, plan } = this[EXCHANGE];
    if (host) return host;
    // A router without domains has not read the host yet. Use the original request, as routing
    // does.
    return hostOf(authorityOf(request, plan.app.settings.trustProxy)) ?? "";
  }

  set host(value: string) {
    assignOverGetter(this, "host", value);
  }

  get routePath(): string {
    const { plan, step } = this[EXCHANGE];
    // Outside the chain, as in a hook or the answer to a miss, no function has called `next()`.
    const inChain = step !== undefined && matchedSteps(plan).includes(step);
    return (inChain ? plan.steps[this.routeIndex]! : step ?? plan).routePath;
  }

  get matchedRoutes(): RouterRoute[] {
    return matchedSteps(this[EXCHANGE].plan).map(({ prefix, routePath, method, handler }) => ({
      basePath: prefix.source || "/",
      path: routePath,
      method,
      handler,
    }));
  }

  /** The index in `matchedRoutes` of the furthest function that has run. `hono/route` reads it. */
  get routeIndex(): number {
    const { plan, reached } = this[EXCHANGE];
    return Math.min(reached, matchedSteps(plan).length - 1);
  }

  /**
   * Ignores writes. `hono/combine` sets the index while it runs its chain, and then restores it.
   */
  set routeIndex(_index: number) {}

  param(name: string): string;
  param(): Record<string, string>;
  param(name?: string): string | undefined | Record<string, string> {
    return name === undefined ? paramsOf(this[EXCHANGE]) : paramOf(this[EXCHANGE], name);
  }

  params(name: string): string[] {
    return repeatedParamOf(this[EXCHANGE], name);
  }

  query(name: string): string | undefined;
  query(): Record<string, string>;
  query(name?: string): string | undefined | Record<string, string> {
    return name === undefined ? firstValues(queryPairs(this)) : queryOf(this).get(name)?.[0];
  }

  queries(name: string): string[] | undefined;
  queries(): Record<string, string[]>;
  queries(name?: string): string[] | undefined | Record<string, string[]> {
    return name === undefined ? firstValues(queryOf(this)) : queryOf(this).get(name);
  }

  setQuery(name: string, value: string): void {
    const query = queryOf(this);
    query.set(name, [String(value)]);
    query.flags?.delete(name);
  }

  value(name: string): string | undefined {
    const exchange = this[EXCHANGE];
    return firstValue(allCaptures(exchange), name) ?? this.query(name) ??
      firstValue(allDefaults(exchange), name);
  }

  values(): Record<string, string> {
    const exchange = this[EXCHANGE];
    return firstValues([...allCaptures(exchange), ...queryPairs(this), ...allDefaults(exchange)]);
  }

  // The overloads of `TypedGetter` say when these return `undefined`.
  int(name: string, fallback?: number): number {
    return convert(INT, name, filledValue(this, name)) ?? fallback!;
  }

  uint(name: string, fallback?: number): number {
    return convert(UINT, name, filledValue(this, name)) ?? fallback!;
  }

  float(name: string, fallback?: number): number {
    return convert(FLOAT, name, filledValue(this, name)) ?? fallback!;
  }

  bool(name: string, fallback?: boolean): boolean {
    return convert(BOOL, name, filledValue(this, name, "true")) ?? fallback!;
  }

  header(name: string): string | undefined;
  header(): Record<string, string>;
  header(name?: string): string | undefined | Record<string, string> {
    const { headers } = this.raw;
    return name === undefined ? firstValues(headers) : headers.get(name) ?? undefined;
  }

  get bodyCache(): Body {
    const { plan, request } = this[EXCHANGE];
    return freshState(this).body ??= new Body(this.raw, plan.maxBodySize, this.raw !== request);
  }

  arrayBuffer(): Promise<ArrayBuffer> {
    return this.bodyCache.read();
  }

  async bytes(): Promise<Uint8Array<ArrayBuffer>> {
    return new Uint8Array(await this.arrayBuffer());
  }

  text(): Promise<string> {
    return this.bodyCache.text();
  }

  json<T>(): Promise<T> {
    return this.bodyCache.json() as Promise<T>;
  }

  async blob(): Promise<Blob> {
    return new Blob([await this.arrayBuffer()], { type: this.header("content-type") });
  }

  async formData(): Promise<FormData> {
    return await this.bodyCache.formData;
  }

  async parseBody<T>(options: { all?: boolean; dot?: boolean } = {}): Promise<T> {
    const form = isForm(this.header("content-type")) ? await this.formData() : undefined;
    return formFields(form, options.all, options.dot) as T;
  }

  valid(target: PropertyKey): Untyped {
    return this[EXCHANGE].state.validated?.get(target);
  }

  addValidatedData(target: string, data: object): void {
    const { state } = this[EXCHANGE];
    state.validated ??= new Map();
    state.validated.set(target, data);
  }
}

/** The steps that the app registered, which excludes the step that answers a miss. */
function matchedSteps({ steps, route }: PlanInfo): readonly StepInfo[] {
  return route ? steps : steps.slice(0, -1);
}

/**
 * Returns the state, after dropping any cached query or body that is stale because middleware has
 * replaced `raw`.
 */
function freshState(req: RequestReader): State {
  const { raw, [EXCHANGE]: { request, state } } = req;
  const earlier = state.replacement ?? request;
  if (raw === earlier) return state;
  state.replacement = raw;
  if (searchOf(raw.url) !== searchOf(earlier.url)) state.query = undefined;
  // If the new request has no unread body, keep the body that was already read.
  const bringsBody = raw.body && !raw.bodyUsed;
  if (bringsBody || !state.body?.arrayBuffer) state.body = undefined;
  return state;
}

function queryOf(req: RequestReader): Query {
  return freshState(req).query ??= parseQuery(req.url);
}

/** Each key of the query with its first value. */
function queryPairs(req: RequestReader): Pair[] {
  return [...queryOf(req)].map(([name, values]) => [name, values[0]!]);
}

/**
 * Like `value`, but an empty query value counts as absent, and a key without `=` has the value
 * `flag`.
 */
function filledValue(req: RequestReader, name: string, flag?: string): string | undefined {
  const exchange = req[EXCHANGE];
  const captured = firstValue(allCaptures(exchange), name);
  if (captured !== undefined) return captured;
  const queried = queryOf(req).flags?.has(name) ? flag : req.query(name);
  return queried || firstValue(allDefaults(exchange), name);
}
