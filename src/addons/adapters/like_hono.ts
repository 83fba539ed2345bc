/**
 * Options that make a router answer as Hono does when no route matches, or when a path has a
 * malformed escape.
 *
 * @example
 * ```ts
 * import { likeHono, Router } from "wayfork";
 *
 * const app = new Router(likeHono).get("/tags/:tag", (c) => c.text(c.req.param("tag")));
 *
 * await (await app.request("/tags/50%")).text(); // => "50%"
 * (await app.request("/tags/a/")).status; // => 404
 * (await app.request("/tags/a", { method: "POST" })).status; // => 404
 * ```
 */
export const likeHono: {
  readonly trailingSlash: "strict";
  readonly wrongMethod: 404;
  readonly strayPercent: "literal";
} = /* @__PURE__ */ Object.freeze({
  trailingSlash: "strict",
  wrongMethod: 404,
  strayPercent: "literal",
});
