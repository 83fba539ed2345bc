// One Hono app for each host, picked from a map. It neither checks nor normalizes the host.
import { Hono } from "hono";
import { findTenantBy, health, requireStaff, SITES } from "./product.mjs";

function withoutPort(host) {
  const colon = host.lastIndexOf(":");
  return colon < 0 ? host : host.slice(0, colon);
}

function tenantKeyOf(c) {
  const host = withoutPort(c.req.header("host"));
  const isSubdomain = host.endsWith(".example.com") || host.endsWith(".localhost");
  return isSubdomain ? host.slice(0, host.indexOf(".")) : host;
}

export default () => {
  const create = () => new Hono().get("/health", health);
  const home = SITES.home(create());
  const api = SITES.api(create());
  const admin = SITES.admin(create().use(requireStaff));
  const shop = SITES.shop(create().use(findTenantBy(tenantKeyOf)));
  const apps = new Map([
    ["example.com", home],
    ["localhost", home],
    ["api.example.com", api],
    ["api.localhost", api],
    ["admin.example.com", admin],
    ["admin.localhost", admin],
  ]);
  return {
    fetch(request, env, ctx) {
      const app = apps.get(withoutPort(request.headers.get("host"))) ?? shop;
      return app.fetch(request, env, ctx);
    },
  };
};
