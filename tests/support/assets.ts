// @ts-nocheck: tests have no annotations
/**
 * A fake Workers assets binding that holds `files`. `headers` has extra response headers by path.
 */
export function assetsBinding(files: Record<string, string>, headers = {}) {
  return {
    fetch(url) {
      const path = decodeURIComponent(new URL(url).pathname);
      const body = files[path];
      const init = body === undefined
        ? { status: 404 }
        : { headers: { etag: '"1"', ...headers[path] } };
      return Promise.resolve(new Response(new TextEncoder().encode(body), init));
    },
  };
}
