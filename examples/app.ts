// A small multi-tenant notes service. This one file runs under `deno serve`, `bun run` and
// `wrangler dev`. Browsers and curl send every `*.localhost` name to your own machine.
import {
  clientAddress,
  type Context,
  cors,
  HTTPException,
  link,
  Router,
  type Scope,
  serveStatic,
  upgradeWebSocket,
  websocket,
} from "wayfork";

interface Tenant {
  name: string;
  token: string;
  notes: string[];
  alias?: Pick<Scope, "remove">;
}

interface App {
  Variables: { tenant: Tenant };
}

// In memory, to keep the example whole. A real app has a database, and no tokens in its source.
const tenants = new Map<string, Tenant>([
  ["acme", { name: "Acme", token: "acme-token", notes: ["Order more anvils"] }],
  ["globex", { name: "Globex", token: "globex-token", notes: [] }],
]);

export const app = new Router<App>();

// A hook sees every request, misses and files too, and this one does not hold up the response.
app.hook("/*", "afterOutput", function accessLog(c) {
  const path = encodeURI(c.req.path) + (c.isFileRequest ? " (file)" : "");
  console.log(`${clientAddress(c)} ${c.res.status} ${c.req.method} ${path}`);
});

// The site. A host's own routes come first, so each domain below has these files too.
app.get("/*", serveStatic({ root: "./examples/public" }));

// The public API. An exact host beats `{tenant}.localhost`.
class TenantsController {
  get(c: Context): Response {
    return c.json([...tenants.keys()].slice(0, c.req.uint("limit", 20)));
  }

  getById(c: Context<App, "/:id">): Response | Promise<Response> {
    const tenant = tenants.get(c.req.param("id"));
    return tenant ? c.json({ name: tenant.name, notes: tenant.notes.length }) : c.notFound();
  }
}

app.domain("api.localhost")
  .use(cors())
  .controller("/v1/{.struct}", TenantsController, { name: "tenants" })
  .notFound((c) => c.json({ error: "No such resource" }, 404));

// Each tenant's own subdomain.
const site = app.domain("{tenant}.localhost").use(function loadTenant(c, next) {
  const tenant = tenants.get(c.req.param("tenant"));
  if (!tenant) throw new HTTPException(404, { message: "No such tenant" });
  c.set("tenant", tenant);
  return next();
});

site.get("/", function home(c) {
  return c.text(`Welcome to ${c.var.tenant.name}`);
});

// No spelling of a URL reaches this group's routes without passing its guard.
const admin = site.group("/admin", function requireToken(c, next) {
  if (c.req.header("authorization") === `Bearer ${c.var.tenant.token}`) return next();
  return c.text("Send the tenant's token", 401, { "www-authenticate": "Bearer" });
});

admin.get("/notes/:index|min:0", function readNote(c) {
  const note = c.var.tenant.notes[c.req.int("index", 0)];
  return note === undefined ? c.notFound() : c.json({ note });
});

admin.post("/notes", async function addNote(c) {
  const note = (await c.req.json<{ note?: unknown } | null>())?.note;
  if (typeof note !== "string") throw new HTTPException(400, { message: '"note" must be text' });
  const index = c.var.tenant.notes.push(note) - 1;
  return c.json({ index }, 201, { location: link("/admin/notes/:index", { index }) });
});

// Search as you type. The guard runs before the upgrade.
admin.get(
  "/search",
  upgradeWebSocket((c) => ({
    onMessage({ data }, socket) {
      socket.send(JSON.stringify(c.var.tenant.notes.filter((note) => note.includes(`${data}`))));
    },
  })),
);

// A tenant picks a second host while the app runs, and gives up the one that it had before.
admin.put("/alias/:name{[a-z]+}", function setAlias(c) {
  const { tenant } = c.var;
  const host = `${c.req.param("name")}.${c.req.param("tenant")}.localhost`;
  tenant.alias?.remove();
  tenant.alias = app.domain(host).get("/", (c) => c.text(`Welcome to ${tenant.name}`));
  return c.json({ host });
});

export default { fetch: app.fetch, websocket };
