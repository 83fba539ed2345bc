// A built front end, served as the manual says.
import { Router, serveStatic } from "wayfork";

// Deno and Bun are told the folder; a Worker has it as its binding.
const root = globalThis.process?.env.SITE ?? "unused";

export default new Router()
  .get("/:slug", (c) => c.notFound())
  .notFound(serveStatic({ root, fallback: "index.html", precompressed: true }));
