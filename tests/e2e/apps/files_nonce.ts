// Middleware that puts a new CSP nonce into each page.
import { Router, serveStatic } from "wayfork";

// Deno and Bun are told the folder; a Worker has it as its binding.
const root = globalThis.process?.env.SITE ?? "unused";
const files = serveStatic({ root, fallback: "index.html" });

async function addNonce(c, next) {
  const nonce = crypto.randomUUID();
  await next();
  c.header("Content-Security-Policy", `script-src 'nonce-${nonce}'`);
  if (c.res.headers.get("Content-Type")?.startsWith("text/html")) {
    c.res = c.html((await c.res.text()).replaceAll("NONCE", nonce));
  }
}

export default new Router()
  .use(addNonce)
  .mount("/mounted", new Router().notFound(files).fetch)
  .notFound(files);
