// @ts-nocheck: tests have no annotations
/** Stands in for a Workers assets binding that holds `files`, by path. */
export function assetsBinding(files: Record<string, string>) {
  return {
    fetch(url) {
      const body = files[decodeURIComponent(new URL(url).pathname)];
      const init = body === undefined ? { status: 404 } : { headers: { etag: '"1"' } };
      return Promise.resolve(new Response(new TextEncoder().encode(body), init));
    },
  };
}
