import { Router } from "wayfork/hono";
import { DOMAIN } from "./hosts.ts";
import { files } from "./pages.ts";
import { admin } from "./sites/admin.ts";
import { api } from "./sites/api.ts";
import { home } from "./sites/home.ts";
import { findTenant, shop } from "./sites/shop.ts";
import { protections, requireStaff } from "./staff.ts";

// A request belongs to one domain, and nothing of another domain applies to it.
const app = new Router({ domainFallback: false });

// These have no host, so every host answers them, without its guard.
app.get("/health", (c) => c.text("OK")).get("/base.css", files("shared"));

app.domain(`${DOMAIN}, localhost`).route("/", home);
app.domain(`api.${DOMAIN}, api.localhost`).route("/", api);
app.domain(`admin.${DOMAIN}, admin.localhost`).use(...protections, requireStaff).route("/", admin);
app.domain(`{tenant}.${DOMAIN}, {tenant}.localhost, *`).use(findTenant).route("/", shop);

export default app;
