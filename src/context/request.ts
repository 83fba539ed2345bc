import { capture, paramsOf } from "../pattern/capture.ts";
import { parseQuery, type Query, searchOf } from "../url/query.ts";
import { Body } from "./body/body.ts";
import { isForm } from "./body/form_data.ts";
import { formFields } from "./body/form_fields.ts";
import type { RequestContext } from "./context.ts";
import { BOOL, convert, FLOAT, INT, UINT } from "./convert.ts";
import { allValues, firstValue, firstValues, type Pair } from "./pairs.ts";
import { capturesOf, type ParamSource } from "./param_source.ts";
import type { ContextRequest, Untyped } from "./types.ts";

/**
 * `c.req`, documented as {@linkcode ContextRequest}. It must not get a `headers` property: Hono
 * tells its own request from a raw one by that.
 */
export class RequestReader implements ContextRequest {
  #raw: Request;
  /** `hono/combine` saves and restores this. Nothing here reads it. */
  routeIndex = 0;
  readonly #c: RequestContext;
  /** The values of the route's captures. */
  #values: string[] | undefined;
  #query: Query | undefined;
  #body: Body | undefined;
  #valid: Map<string, object> | undefined;

  constructor(c: RequestContext) {
    this.#c = c;
    this.#raw = c.request;
  }

  get raw(): Request {
    return this.#raw;
  }

  set raw(request: Request) {
    if (searchOf(request.url) !== searchOf(this.url)) this.#query = undefined;
    // A request that brings no body to read leaves the one that was read already.
    if (!this.#body?.arrayBuffer || (request.body && !request.bodyUsed)) this.#body = undefined;
    this.#raw = request;
  }

  get url(): string {
    return this.raw.url;
  }

  get method(): string {
    return this.raw === this.#c.request ? this.#c.method : this.raw.method;
  }

  get path(): string {
    return this.#c.path;
  }

  get routePath(): string {
    return (this.#c.step ?? this.#c.plan).routePath;
  }

  param(name: string): string;
  param(): Record<string, string>;
  param(name?: string): string | undefined | Record<string, string> {
    const { plan: { paramSource }, step, path } = this.#c;
    // The common case, the route's own path alone, needs no list of pairs.
    if (!step?.paramSource) {
      const { variant, host } = paramSource;
      if (name === undefined && !host) return paramsOf(variant, paramSource.path ?? path);
      const i = name === undefined || host?.labels.includes(name)
        ? -1
        : variant.names.indexOf(name);
      if (i >= 0) return (this.#values ??= capture(variant, paramSource.path ?? path, true)!)[i];
    }
    const pairs = [...this.#captures(), ...this.#defaults()];
    return name === undefined ? { ...firstValues(pairs) } : firstValue(pairs, name);
  }

  params(name: string): string[] {
    for (const paramSource of this.#paramSources()) {
      const values = allValues(capturesOf(paramSource, this.#c.host, this.path), name);
      if (values.length > 0) return values;
    }
    return allValues(this.#defaults(), name).slice(0, 1);
  }

  /** The running middleware's or hook's pattern, laid over the route's. */
  #paramSources(): ParamSource[] {
    const { plan, step } = this.#c;
    return step?.paramSource ? [step.paramSource, plan.paramSource] : [plan.paramSource];
  }

  #captures(): Pair[] {
    return this.#paramSources().flatMap((paramSource) =>
      capturesOf(paramSource, this.#c.host, this.path)
    );
  }

  #defaults(): Pair[] {
    return this.#paramSources().flatMap((paramSource) => [...paramSource.variant.pattern.defaults]);
  }

  query(name: string): string | undefined;
  query(): Record<string, string>;
  query(name?: string): string | undefined | Record<string, string> {
    return name === undefined ? firstValues(this.#firstOfQuery()) : this.#parsed().get(name)?.[0];
  }

  queries(name: string): string[] | undefined;
  queries(): Record<string, string[]>;
  queries(name?: string): string[] | undefined | Record<string, string[]> {
    return name === undefined ? firstValues(this.#parsed()) : this.#parsed().get(name);
  }

  setQuery(name: string, value: string): void {
    this.#parsed().set(name, [String(value)]).flags?.delete(name);
  }

  #parsed(): Query {
    return this.#query ??= parseQuery(this.url);
  }

  #firstOfQuery(): Pair[] {
    return [...this.#parsed()].map(([name, values]) => [name, values[0]!]);
  }

  value(name: string): string | undefined {
    return firstValue(this.#captures(), name) ?? this.query(name) ??
      firstValue(this.#defaults(), name);
  }

  values(): Record<string, string> {
    return firstValues([...this.#captures(), ...this.#firstOfQuery(), ...this.#defaults()]);
  }

  // The overloads of `TypedGetter` say when these give `undefined`.
  int(name: string, fallback?: number): number {
    return convert(INT, name, this.#filled(name)) ?? fallback!;
  }

  uint(name: string, fallback?: number): number {
    return convert(UINT, name, this.#filled(name)) ?? fallback!;
  }

  float(name: string, fallback?: number): number {
    return convert(FLOAT, name, this.#filled(name)) ?? fallback!;
  }

  bool(name: string, fallback?: boolean): boolean {
    return convert(BOOL, name, this.#filled(name, "true")) ?? fallback!;
  }

  /** As `value`, but an empty form field counts as absent, and a key without `=` as `flag`. */
  #filled(name: string, flag?: string): string | undefined {
    return firstValue(this.#captures(), name) || this.query(name) ||
      (this.#parsed().flags?.has(name) && flag) || firstValue(this.#defaults(), name) || undefined;
  }

  header(name: string): string | undefined;
  header(): Record<string, string>;
  header(name?: string): string | undefined | Record<string, string> {
    const { headers } = this.raw;
    return name === undefined ? firstValues(headers) : headers.get(name) ?? undefined;
  }

  get bodyCache(): Body {
    const { plan, request } = this.#c;
    return this.#body ??= new Body(this.#raw, plan.maxBodySize, this.#raw !== request);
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

  valid(target: string): Untyped {
    return this.#valid?.get(target);
  }

  addValidatedData(target: string, data: object): void {
    (this.#valid ??= new Map()).set(target, data);
  }
}
