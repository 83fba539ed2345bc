import { badRequest } from "../http_exception.ts";
import type { BodyData } from "../types.ts";
import { checkLimit } from "./form_parts.ts";

/** Without these two limits, a few megabytes of `a.a.a…` would fill the heap. */
const MAX_LEVELS = 32;
const MAX_OBJECTS = 10_000;

/**
 * Converts a form to the object that `parseBody` returns. Neither that object nor a nested one has
 * a prototype, so a field named `__proto__` cannot pollute one.
 */
export function formFields(form: FormData | undefined, all?: boolean, dot?: boolean): BodyData {
  const fields: BodyData = Object.create(null);
  let objects = 0;
  form?.forEach((value, key) => {
    const names = dot ? key.split(".", MAX_LEVELS + 1) : [key];
    if (names.length > MAX_LEVELS) {
      throw badRequest(`A field of the form is nested more than ${MAX_LEVELS} levels deep`);
    }
    const name = names.pop()!;
    let parent = fields;
    for (const step of names) {
      if (!isNestedObject(parent[step])) {
        objects++;
        checkLimit(objects, MAX_OBJECTS, "nested objects");
        parent[step] = Object.create(null);
      }
      parent = parent[step] as BodyData;
    }
    const earlier = parent[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else if (name.endsWith("[]")) parent[name] = [value];
    else if (!all || earlier === undefined || isNestedObject(earlier)) parent[name] = value;
    else parent[name] = [earlier, value];
  });
  return fields;
}

function isNestedObject(value: unknown): value is BodyData {
  return typeof value === "object" && Object.getPrototypeOf(value) === null;
}
