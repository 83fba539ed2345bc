// The tenants. Nothing is cached, so every process and Worker sees a change at its next request.
import type { Context } from "wayfork/hono";
import { query } from "./database.ts";

export interface Shop {
  subdomain: string;
  name: string;
  /** The customer's own domain. */
  domain: string | null;
}

export function listShops(c: Context): Promise<Shop[]> {
  return query(c, "SELECT * FROM shops ORDER BY subdomain");
}

export async function shopBySubdomain(c: Context, subdomain: string): Promise<Shop | undefined> {
  const [shop] = await query<Shop>(c, "SELECT * FROM shops WHERE subdomain = ?", subdomain);
  return shop;
}

export async function shopByDomain(c: Context, domain: string): Promise<Shop | undefined> {
  const [shop] = await query<Shop>(c, "SELECT * FROM shops WHERE domain = ?", domain);
  return shop;
}

/** Returns `false` if the subdomain is taken. */
export async function addShop(c: Context, subdomain: string, name: string): Promise<boolean> {
  const sql = "INSERT OR IGNORE INTO shops (subdomain, name) VALUES (?, ?) RETURNING *";
  const added = await query(c, sql, subdomain, name);
  return added.length > 0;
}

/** Returns `false` if another shop has the domain. */
export async function setDomain(c: Context, shop: Shop, domain: string | null): Promise<boolean> {
  const sql = "UPDATE OR IGNORE shops SET domain = ? WHERE subdomain = ? RETURNING *";
  const changed = await query(c, sql, domain, shop.subdomain);
  return changed.length > 0;
}
