// example.com
import { html } from "hono/html";
import { Router } from "wayfork/hono";
import { adminUrl, apiUrl, shopUrl } from "../hosts.ts";
import { files, page } from "../pages.ts";
import { listShops } from "../shops.ts";

export const home = new Router()
  .get("/", async (c) => {
    const shops = await listShops(c);
    const items = shops.map(({ subdomain, name }) =>
      html`<li><a href="${shopUrl(c, subdomain)}">${name}</a></li>`
    );
    const body = html`
      <p>Every shop gets a subdomain, and can bring a domain of its own.</p>
      ${items.length > 0 ? html`<ul>${items}</ul>` : html`<p>There are no shops yet.</p>`}
      <nav><a href="${apiUrl(c)}">API</a> <a href="${adminUrl(c)}">Staff</a></nav>
    `;
    return c.html(page("Market", body));
  })
  .get("/assets/*", files("home"))
  .notFound((c) => c.html(page("Page not found", html`<a href="/">See all shops</a>`), 404));
