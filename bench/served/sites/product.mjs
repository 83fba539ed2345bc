// A product with four sites, whose routes are the same program in Wayfork and in Hono.

export const TENANT_COUNT = 2000;

/** The tenants, keyed by subdomain and by custom domain. */
const TENANTS = new Map();
for (let i = 0; i < TENANT_COUNT; i++) {
  const tenant = { name: `shop${i}` };
  TENANTS.set(tenant.name, tenant).set(`www.${tenant.name}.test`, tenant);
}

export const health = (c) => c.text("ok");

export async function requireStaff(c, next) {
  if (c.req.header("authorization") !== "Bearer staff") return c.text("Sign in", 401);
  await next();
}

/** `keyOf(c)` returns the tenant's subdomain, or else the whole host. */
export const findTenantBy = (keyOf) => async (c, next) => {
  const tenant = TENANTS.get(keyOf(c));
  if (!tenant) return c.text("No such shop", 404);
  c.set("tenant", tenant);
  await next();
};

/** Each site, as a function that adds its routes to a router and returns that router. */
export const SITES = {
  home: (app) => app.get("/", (c) => c.text("Home")).get("/pricing", (c) => c.text("Pricing")),
  api: (app) => app.get("/v1/orders/:id", (c) => c.json({ id: c.req.param("id") })),
  admin: (app) => app.get("/tenants/:name", (c) => c.text(`Manage ${c.req.param("name")}`)),
  shop: (app) =>
    app
      .get("/cart", (c) => c.text(`Cart of ${c.get("tenant").name}`))
      .get("/p/:id", (c) => c.json({ shop: c.get("tenant").name, id: c.req.param("id") })),
};
