import { Hono } from "hono";
import { Router, serveStatic } from "wayfork";

// Deno and Bun are told the folder; a Worker has it as its binding.
const root = globalThis.process?.env.SITE ?? "unused";

export default new Router()
  .mount("/hono", new Hono().get("/*", serveStatic({ root })).fetch)
  .get("/later/*", serveStatic({ root: `${root}/later` }))
  .get("/spa/*", serveStatic({ root: `${root}/spa`, fallback: "index.html" }))
  .notFound(serveStatic({ root }));
