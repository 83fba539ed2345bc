import { Elysia } from "elysia";
import { CloudflareAdapter } from "elysia/adapter/cloudflare-worker";

/** A Worker may only generate code during start-up, so Elysia's adapter generates it then. */
export function newElysia(runtime) {
  return new Elysia(runtime === "workerd" ? { adapter: CloudflareAdapter } : {});
}

/** On Bun, `listen` hands the routes to the server's own router. */
export function serveElysia(app, runtime) {
  return runtime === "bun" ? { listen: (options) => app.listen(options) } : app.compile();
}
