import type { HostPattern } from "../pattern/host_pattern.ts";
import { ALL } from "../pattern/methods.ts";
import { PatternParser } from "../pattern/pattern.ts";
import { variantsOf } from "../pattern/variant.ts";
import type { Entry } from "./entry.ts";
import { Table } from "./table.ts";

/**
 * Values by host pattern. Exact hosts are a hash lookup. The others are matched as paths of
 * reversed labels, `*.example.com` as `/com/example/:_/*`, which puts the longer suffix first.
 */
export class HostTable<T extends object> {
  readonly #byShape = new Map<string, T>();
  readonly #labels = new Table<Entry & { readonly value: T }>();
  readonly #wildcards = new Table<Entry & { readonly value: T }>();
  readonly #parser = new PatternParser();

  get size(): number {
    return this.#byShape.size;
  }

  /** The value for `host`, made by `create` the first time that its shape is seen. */
  obtain({ shape }: HostPattern, create: () => T): T {
    let value = this.#byShape.get(shape);
    if (value) return value;
    this.#byShape.set(shape, value = create());

    const table = shape[0] === "*" ? this.#wildcards : shape.includes("{") && this.#labels;
    if (table) {
      const path = asPath(shape).replace("*", ":_/*").replaceAll("{}", ":_");
      table.add({
        method: ALL,
        variant: variantsOf(this.#parser.parse(path))[0]!,
        order: 0,
        value,
      });
    }
    return value;
  }

  /** The values whose pattern matches a normalized host, most specific first. */
  match(host: string): T[] {
    const exact = this.#byShape.get(host);
    const values: T[] = exact ? [exact] : [];
    if (host[0] !== "[" && this.#labels.entries.length + this.#wildcards.entries.length > 0) {
      const path = asPath(host);
      for (const { value } of this.#labels.findAll(ALL, path)) values.push(value);
      for (const { value } of this.#wildcards.findAll(ALL, path)) values.push(value);
    }
    return values;
  }

  values(): Iterable<T> {
    return this.#byShape.values();
  }
}

function asPath(host: string): string {
  let path = "";
  for (let start = 0, end; start < host.length; start = end + 1) {
    end = host.indexOf(".", start);
    if (end < 0) end = host.length;
    path = `/${host.slice(start, end)}${path}`;
  }
  return path;
}
