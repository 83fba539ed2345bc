// Installs a copy of examples/tenants, and takes its README's tour on *.localhost.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { copyExample, EXAMPLE, SERVERS, writeSecrets } from "../apps/tenants.ts";
import { openPage } from "../support/chromium.ts";
import { linkPackages } from "../support/projects.ts";
import { run, tempDir } from "../support/servers.ts";

/** Each site's stylesheet gives its headings one of these. */
const COLORS = {
  home: "rgb(0, 128, 128)",
  admin: "rgb(75, 0, 130)",
  shop: "rgb(160, 82, 45)",
  plain: "rgb(105, 105, 105)",
};

/** As much of a built clone as the example needs. */
async function copyClone() {
  await run("node", ["scripts/build.mjs"]);
  const clone = tempDir();
  for (const path of ["dist", "package.json", "deno.json"]) {
    cpSync(path, join(clone.path, path), { recursive: true });
  }
  await copyExample(join(clone.path, EXAMPLE));
  linkPackages(clone, ["hono"]);
  return clone;
}

async function takeTour(page, port, password) {
  const urlOf = (address) => `http://${address.replace("/", `:${port}/`)}`;
  const open = (address) => page.goto(urlOf(address));
  const follow = (name) => page.getByRole("link", { name, exact: true }).click();
  async function submit(name, fields = {}) {
    for (const [label, text] of Object.entries(fields)) await page.getByLabel(label).fill(text);
    await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name }).click()]);
  }
  async function see(address, name, site) {
    const heading = page.getByRole("heading", { name, level: 1, exact: true });
    await heading.waitFor();
    await page.waitForLoadState();
    const color = await heading.evaluate((h1) => getComputedStyle(h1).color);
    assertEquals([page.url(), color], [urlOf(address), COLORS[site]]);
  }

  await open("localhost/");
  await see("localhost/", "Market", "home");
  await follow("Staff");
  await see("admin.localhost/login", "Staff login", "plain");
  await submit("Sign in", { Password: "a guess" });
  await page.getByText("That password is wrong.").waitFor();
  await submit("Sign in", { Password: password });
  await see("admin.localhost/", "Manage shops", "admin");

  await submit("Add shop", { Name: "Oak & <Sons>", Subdomain: "admin" });
  await page.getByText("The subdomain admin is reserved.").waitFor();
  await submit("Add shop", { Subdomain: "oak" });
  await follow("Oak & <Sons>");
  await see("oak.localhost/", "Oak & <Sons>", "shop");
  await follow("Cart");
  await see("oak.localhost/cart", "Your cart is empty", "shop");

  await open("www.oak.localhost/");
  await see("www.oak.localhost/", "No shop here", "plain");
  await follow("See all shops");
  await follow("Staff");
  await submit("Save", { "Customer's domain": "admin.localhost" });
  await page.getByText("admin.localhost is one of our own hosts.").waitFor();
  await submit("Save", { "Customer's domain": "www.oak.localhost" });
  await follow("Visit");
  await see("www.oak.localhost/", "Oak & <Sons>", "shop");

  await follow("More shops");
  await follow("API");
  await page.getByText('"domain":"www.oak.localhost"').waitFor();
  const missingPages = [
    ["localhost/cart", "Page not found", "home"],
    ["oak.localhost/login", "Not on our shelves", "shop"],
    ["admin.localhost/cart", "No such staff page", "admin"],
  ];
  for (const [address, heading, site] of missingPages) {
    await open(address);
    await see(address, heading, site);
  }

  await follow("Manage shops");
  await follow("Handbook");
  await page.getByText("Staff handbook").waitFor();
  await page.goBack();
  await submit("Sign out");
  await see("localhost/", "Market", "home");
  await open("admin.localhost/assets/handbook.txt");
  await see("admin.localhost/login", "Staff login", "plain");
}

async function checkCookie(page, port, password) {
  await page.goto(`http://admin.localhost:${port}/login`);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button").click();
  await page.getByRole("heading", { name: "Manage shops" }).waitFor();
  assertEquals(await page.evaluate(() => document.cookie), "");

  async function cookieSentTo(host) {
    const response = await page.goto(`http://${host}:${port}/`);
    return await response.request().headerValue("cookie");
  }
  assertStringIncludes(await cookieSentTo("admin.localhost"), "__Host-staff=");
  // The last of these would get a cookie that named its domain.
  for (const host of ["localhost", "oak.localhost", "www.oak.localhost", "a.admin.localhost"]) {
    assertEquals(await cookieSentTo(host), null, host);
  }

  // To the browser, this host and the staff's are the same site, as a tenant's is in production.
  await page.setContent(`<form method="post" action="http://admin.localhost:${port}/logout">
    <button>Send</button></form>`);
  const [response] = await Promise.all([
    page.waitForResponse(/logout/),
    page.getByRole("button").click(),
  ]);
  assertStringIncludes(await response.request().headerValue("cookie"), "__Host-staff=");
  assertEquals(response.status(), 403);
}

Deno.test("the tenants example", async (t) => {
  using clone = await copyClone();
  const cwd = join(clone.path, EXAMPLE);
  // The clone's own script would build it again.
  await run("npm", ["ci", "--ignore-scripts", "--prefer-offline"], cwd);
  await run("npm", ["run", "check"], cwd);
  const { STAFF_PASSWORD } = await writeSecrets(cwd);

  for (const [runtime, serveExample] of Object.entries(SERVERS)) {
    await t.step(`works in Chromium under ${runtime}`, async () => {
      rmSync(join(cwd, "shops.db"), { force: true });
      await using server = await serveExample(cwd);
      await using page = await openPage();
      await takeTour(page, server.port, STAFF_PASSWORD);
      await checkCookie(page, server.port, STAFF_PASSWORD);
    });
  }
});
