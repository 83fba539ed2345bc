/** `path` with a final slash added or removed. The root has no other spelling. */
export function toggleSlash(path: string): string | undefined {
  if (path === "/") return undefined;
  return path.endsWith("/") ? path.slice(0, -1) : `${path}/`;
}
