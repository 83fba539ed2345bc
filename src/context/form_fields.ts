import type { BodyData } from "./types.ts";

/** Whether a Content-Type is one of the two that `formData()` reads. */
export function isForm(contentType = ""): boolean {
  return /^(multipart\/form-data|application\/x-www-form-urlencoded)\s*(;|$)/i.test(contentType);
}

/** A form as an object. No level has a prototype, so no field's name can reach one. */
export function formFields(form: FormData | undefined, all?: boolean, dot?: boolean): BodyData {
  const fields: BodyData = Object.create(null);
  form?.forEach((value, key) => {
    const names = dot ? key.split(".") : [key];
    const name = names.pop()!;
    let parent = fields;
    for (const step of names) {
      if (!isLevel(parent[step])) parent[step] = Object.create(null);
      parent = parent[step] as BodyData;
    }
    const earlier = parent[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else if (name.endsWith("[]")) parent[name] = [value];
    else if (!all || earlier === undefined || isLevel(earlier)) parent[name] = value;
    else parent[name] = [earlier, value];
  });
  return fields;
}

function isLevel(value: unknown): value is BodyData {
  return typeof value === "object" && Object.getPrototypeOf(value) === null;
}
