// What `npm start` runs: the example on loopback, with its route table and some URLs to try.
import { formatRoutes } from "wayfork";
import { app } from "./app.ts";

function onListen({ port }: { port: number }): void {
  console.log(`${formatRoutes(app)}

Try these, and stop with Ctrl+C:

  http://localhost:${port}/
  http://api.localhost:${port}/v1/tenants
  http://acme.localhost:${port}/
  curl -H "Authorization: Bearer acme-token" http://acme.localhost:${port}/admin/notes/0
`);
}

try {
  Deno.serve({ hostname: "127.0.0.1", port: Number(Deno.args[0] ?? 8000), onListen }, app.fetch);
} catch (error) {
  if (!(error instanceof Deno.errors.AddrInUse)) throw error;
  console.error("The port is taken. Choose another, as in: PORT=3000 npm start");
  Deno.exit(1);
}
