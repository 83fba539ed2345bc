// api.example.com
import { Router } from "wayfork/hono";
import { shopUrl } from "../hosts.ts";
import { listShops, shopBySubdomain } from "../shops.ts";

export const api = new Router()
  .get("/shops", async (c) => {
    const shops = await listShops(c);
    return c.json(shops.map((shop) => ({ ...shop, url: shopUrl(c, shop.subdomain) })));
  })
  .get("/shops/:subdomain", async (c) => {
    const shop = await shopBySubdomain(c, c.req.param("subdomain"));
    return shop ? c.json({ ...shop, url: shopUrl(c, shop.subdomain) }) : c.notFound();
  })
  .notFound((c) => c.json({ error: "Not found" }, 404));
