import { Router, serveStatic } from "wayfork/hono";
import { api } from "./api.ts";
import { links, removeOldLinks } from "./links.ts";

// Vite puts a hash in the name of each file in assets/, so such a file never changes.
const IMMUTABLE = { "Cache-Control": "public, max-age=31536000, immutable" };

const frontEnd = serveStatic({
  root: "./dist/client",
  fallback: "index.html",
  headers: (name) => name.startsWith("assets/") ? IMMUTABLE : undefined,
});

const app = new Router()
  .route("/api", api)
  .get("/:slug", (c) => {
    const link = links.get(c.req.param("slug"));
    return link ? c.redirect(link.url) : c.notFound();
  })
  .notFound(frontEnd);

export default {
  fetch: app.fetch,
  // Workers call this at the times in wrangler.toml. Deno and Bun do not call it.
  scheduled({ scheduledTime }: { scheduledTime: number }): void {
    removeOldLinks(scheduledTime);
  },
};
