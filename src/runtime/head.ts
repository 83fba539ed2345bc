/** `response` as the answer to a HEAD request. `env` is the second argument of `fetch`. */
export function forHead(response: Response, env: unknown): Response {
  // Deno's and Bun's servers drop the body and cancel its stream themselves, and need it to say the
  // truth: without it Deno sends "Content-Length: 0", and Bun no Content-Type for a string.
  if (typeof env === "object" && env && ("remoteAddr" in env || "requestIP" in env)) {
    return response;
  }

  const { body } = response;
  if (!body) return response;
  const head = new Response(null, response);
  body.cancel().catch(() => {});
  return head;
}
