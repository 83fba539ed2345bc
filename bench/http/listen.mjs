import process from "node:process";

/** A server ends by itself, even if the run that started it was killed. */
const LIFETIME_MS = 15 * 60_000;

/** Serves `app` on loopback, inside Deno or Bun. */
export function listen(app, port) {
  const address = { hostname: "127.0.0.1", port };
  const { fetch } = app;
  if (app.listen) app.listen({ ...address, development: false });
  else if (globalThis.Bun) Bun.serve({ ...address, development: false, fetch });
  else Deno.serve({ ...address, onListen() {} }, fetch);
  setTimeout(() => process.exit(), LIFETIME_MS);
}
