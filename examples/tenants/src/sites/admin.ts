// admin.example.com. main.ts puts it behind the guards of staff.ts.
import { html } from "hono/html";
import { type Context, Router, urlFor } from "wayfork/hono";
import { homeUrl, isOurDomain, parseDomain, shopUrl, subdomainProblem } from "../hosts.ts";
import { errorMessage, files, formField, type Html, page, plainPage } from "../pages.ts";
import { addShop, listShops, setDomain, type Shop, shopBySubdomain } from "../shops.ts";
import { signIn, signOut } from "../staff.ts";

export const admin = new Router({ maxBodySize: 10_000 })
  .get("/login", (c) => c.html(loginPage()))
  .post("/login", async (c) => {
    const isStaff = await signIn(c, await formField(c, "password"));
    return isStaff ? c.redirect("/", 303) : c.html(loginPage("That password is wrong."), 403);
  })
  .post("/logout", (c) => {
    signOut(c);
    return c.redirect(homeUrl(c), 303);
  })
  .get("/", (c) => c.html(shopsPage(c)))
  .post("/shops", async (c) => {
    const subdomain = await formField(c, "subdomain");
    const name = await formField(c, "name");
    const problem = name ? subdomainProblem(subdomain) : "A shop needs a name.";
    if (problem) return refuse(c, problem);
    const isAdded = await addShop(c, subdomain, name);
    return isAdded ? c.redirect("/", 303) : refuse(c, `The subdomain ${subdomain} is taken.`);
  })
  .post("/shops/:subdomain/domain", async (c) => {
    const shop = await shopBySubdomain(c, c.req.param("subdomain"));
    if (!shop) return c.notFound();
    const text = await formField(c, "domain");
    // An empty field removes the domain.
    const domain = text === "" ? null : parseDomain(text);
    if (domain === undefined) return refuse(c, `${text} is not a domain name.`);
    if (domain && isOurDomain(domain)) return refuse(c, `${domain} is one of our own hosts.`);
    const isSet = await setDomain(c, shop, domain);
    return isSet ? c.redirect("/", 303) : refuse(c, `${domain} belongs to another shop.`);
  })
  .get("/assets/*", files("admin"))
  .notFound((c) => c.html(page("No such staff page", html`<a href="/">Manage shops</a>`), 404));

async function refuse(c: Context, problem: string): Promise<Response> {
  return c.html(await shopsPage(c, problem), 400);
}

function loginPage(problem?: string): Html {
  const body = html`
    ${errorMessage(problem)}
    <form method="post" action="/login">
      <label>
        Password <input name="password" type="password" autocomplete="current-password" required>
      </label>
      <button>Sign in</button>
    </form>
  `;
  return plainPage("Staff login", body);
}

async function shopsPage(c: Context, problem?: string): Promise<Awaited<Html>> {
  const shops = await listShops(c);
  // A refused form keeps what was typed.
  const name = await formField(c, "name");
  const subdomain = await formField(c, "subdomain");
  const body = html`
    ${errorMessage(problem)}
    <form method="post" action="/shops">
      <label>Name <input name="name" value="${name}" required></label>
      <label>Subdomain <input name="subdomain" value="${subdomain}" required></label>
      <button>Add shop</button>
    </form>
    ${shops.map((shop) => shopSection(c, shop))}
    <nav>
      <a href="/assets/handbook.txt">Handbook</a>
      <form method="post" action="/logout"><button>Sign out</button></form>
    </nav>
  `;
  return page("Manage shops", body);
}

function shopSection(c: Context, { subdomain, name, domain }: Shop): Html {
  return html`
    <section aria-label="${name}">
      <h2><a href="${shopUrl(c, subdomain)}">${name}</a></h2>
      <form method="post" action="/shops/${subdomain}/domain">
        <label>Customer's domain <input name="domain" value="${domain}"></label>
        <button>Save</button>
        ${domain && html`<a href="${urlFor(c, domain)}">Visit</a>`}
      </form>
    </section>
  `;
}
