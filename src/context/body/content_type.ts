/** Parses Content-Type, and headers with the same syntax, such as Content-Disposition. */

/** A header's `; name=value` pairs, by lower-case name. If a name repeats, the first wins. */
export function parametersOf(header: string): Map<string, string> {
  const parameters = new Map<string, string>();
  const pattern = /;\s*([\w*-]+)\s*=\s*(?:"([^"]*)"|([^;]*))/g;
  for (let match = pattern.exec(header); match; match = pattern.exec(header)) {
    const [, key, quoted, bare] = match;
    const name = key!.toLowerCase();
    if (!parameters.has(name)) parameters.set(name, quoted ?? bare!.trim());
  }
  return parameters;
}

/**
 * The `charset` of a Content-Type. It ends at a comma, which joins a header that was sent twice.
 */
export function declaredLabel(type: string): string | undefined {
  return type.includes(";") ? parametersOf(type).get("charset")?.split(",", 1)[0] : undefined;
}

export function isForm(type = ""): boolean {
  return /^(multipart\/form-data|application\/x-www-form-urlencoded)\s*(;|$)/i.test(type);
}

export function isText(type: string): boolean {
  return /^(text\/|application\/[^;]*(json|xml|yaml|graphql|urlencoded)\s*(;|$))/i.test(type);
}
