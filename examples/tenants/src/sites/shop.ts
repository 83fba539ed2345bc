// {tenant}.example.com, the customers' own domains, and every unknown host
import { html } from "hono/html";
import { type MiddlewareHandler, Router } from "wayfork/hono";
import { homeUrl } from "../hosts.ts";
import { files, page, plainPage } from "../pages.ts";
import { type Shop, shopByDomain, shopBySubdomain } from "../shops.ts";

interface ShopEnv {
  Variables: { shop: Shop };
}

/** It also runs when no route matches, so an unknown host gets the same page at every path. */
export const findTenant: MiddlewareHandler<ShopEnv> = async (c, next) => {
  // The host "*" has no param.
  const tenant = c.req.param("tenant");
  const found = await (tenant ? shopBySubdomain(c, tenant) : shopByDomain(c, c.req.host));
  if (!found) {
    const body = html`
      <p>There is no shop at ${c.req.host}.</p>
      <a href="${homeUrl(c)}">See all shops</a>
    `;
    return c.html(plainPage("No shop here", body), 404);
  }
  c.set("shop", found);
  return next();
};

export const shop = new Router<ShopEnv>()
  .get("/", (c) => {
    const body = html`
      <p>Welcome to our shop at ${c.req.host}.</p>
      <nav><a href="/cart">Cart</a> <a href="${homeUrl(c)}">More shops</a></nav>
    `;
    return c.html(page(c.var.shop.name, body));
  })
  .get("/cart", (c) => {
    const body = html`<a href="/">Back to ${c.var.shop.name}</a>`;
    return c.html(page("Your cart is empty", body));
  })
  .get("/assets/*", files("shop"))
  .notFound((c) => {
    const body = html`<a href="/">Back to ${c.var.shop.name}</a>`;
    return c.html(page("Not on our shelves", body), 404);
  });
