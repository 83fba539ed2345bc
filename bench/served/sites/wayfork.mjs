import { Router } from "wayfork";
import { findTenantBy, health, requireStaff, SITES } from "./product.mjs";

export default () => {
  const [home, api, admin, shop] = Object.values(SITES).map((fill) => fill(new Router()));
  const findTenant = findTenantBy((c) => c.req.param("tenant") ?? c.req.host);

  const app = new Router({ domainFallback: false }).get("/health", health);
  app.domain("example.com, localhost").route("/", home);
  app.domain("api.example.com, api.localhost").route("/", api);
  app.domain("admin.example.com, admin.localhost").use(requireStaff).route("/", admin);
  app.domain("{tenant}.example.com, {tenant}.localhost, *").use(findTenant).route("/", shop);
  return app;
};
