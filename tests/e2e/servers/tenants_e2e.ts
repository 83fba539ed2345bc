// examples/tenants over a socket, on its production hosts.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { createHmac } from "node:crypto";
import { join } from "node:path";
import { copyExample, EXAMPLE, SERVERS, writeSecrets } from "../apps/tenants.ts";
import { projectWith } from "../support/manual.ts";
import { brokenLinks } from "../support/projects.ts";
import { run, tool } from "../support/servers.ts";

const ADMIN = "admin.example.com";
const TO_LOGIN = "303 /login";
const NO_SHOP = "404 No shop here";
const HANDBOOK = "/assets/handbook.txt";

async function createCopy() {
  const project = projectWith({});
  await copyExample(project.path);
  return project;
}

/** The status, and what a visitor would see first: a redirect's target, an error or a heading. */
function summarize({ status, headers, body }) {
  const shown = /role="alert">(.*?)</.exec(body) ?? /<h1>(.*?)</.exec(body);
  return `${status} ${headers.get("location") ?? shown?.[1] ?? body.split("\n")[0]}`.trim();
}

/** Sends requests such as "GET example.com/a", and forms as their own host's page would. */
function visitor(server, ownHeaders = {}) {
  async function send(request, form, headers) {
    const [, method, Host, path] = /^(\w+) ([^/]+)(.*)$/.exec(request);
    const formHeaders = form && {
      "Content-Type": "application/x-www-form-urlencoded",
      Origin: `http://${Host}`,
    };
    const all = { Host, ...formHeaders, ...ownHeaders, ...headers };
    const body = `${new URLSearchParams(form)}`;
    const response = await server.send(`${method} ${path}`, all, body);
    return { ...response, summary: summarize(response) };
  }
  async function expect(answers) {
    for (const [request, answer] of Object.entries(answers)) {
      assertEquals((await send(request)).summary, answer, request);
    }
  }
  return { send, expect };
}

const signIn = (server, password) => visitor(server).send(`POST ${ADMIN}/login`, { password });
const cookieOf = ({ headers }) => headers.get("set-cookie").split(";")[0];
const linksIn = ({ body }) => [...body.matchAll(/<a href="(http.*?)"/g)].map(([, url]) => url);

for (const [runtime, serveExample] of Object.entries(SERVERS)) {
  Deno.test(`${runtime}: the tenants example`, async (t) => {
    using project = await createCopy();
    const secrets = await writeSecrets(project.path);
    await using server = await serveExample(project.path);
    const login = await signIn(server, secrets.STAFF_PASSWORD);
    assertEquals(login.summary, "303 /");
    const guest = visitor(server);
    const staff = visitor(server, { Cookie: cookieOf(login) });
    const addShop = async (subdomain, name) =>
      (await staff.send(`POST ${ADMIN}/shops`, { subdomain, name })).summary;
    const setDomain = async (shop, domain) =>
      (await staff.send(`POST ${ADMIN}/shops/${shop}/domain`, { domain })).summary;
    const listShops = async () => (await guest.send("GET api.example.com/shops")).body;

    await t.step("a new shop answers at the next request", async () => {
      await guest.expect({ "GET oak.example.com/": NO_SHOP });
      assertEquals([await addShop("oak", "Oak"), await addShop("elm", "Elm")], ["303 /", "303 /"]);
      await guest.expect({
        "GET oak.example.com/": "200 Oak",
        "GET oak.localhost/": "200 Oak",
        "GET elm.example.com/": "200 Elm",
      });
      assertEquals(JSON.parse((await guest.send("GET api.example.com/shops/oak")).body), {
        subdomain: "oak",
        name: "Oak",
        domain: null,
        url: "http://oak.example.com/",
      });
    });

    await t.step("a shop gets no subdomain that is taken, reserved or malformed", async () => {
      const before = await listShops();
      assertEquals(await addShop("oak", "Other"), "400 The subdomain oak is taken.");
      assertEquals(await addShop("ash", " "), "400 A shop needs a name.");
      for (const name of ["admin", "api", "www"]) {
        assertEquals(await addShop(name, "Other"), `400 The subdomain ${name} is reserved.`);
      }
      for (const name of ["", "Admin", "a.b", "-a", "a-", "a b", "xn--a", "a".repeat(64)]) {
        assertMatch(await addShop(name, "Other"), /^400 A subdomain has/, name);
      }
      assertMatch(await addShop("ash", "a".repeat(10_000)), /^413/);
      assertEquals(await listShops(), before);
    });

    await t.step(
      "a customer's domain works from the next request until it is removed",
      async () => {
        const spellings = {
          " Elm.Example. ": "elm.example",
          "münchen.example": "xn--mnchen-3ya.example",
          "notexample.com": "notexample.com",
          "www.elm.localhost": "www.elm.localhost",
        };
        for (const [typed, host] of Object.entries(spellings)) {
          await guest.expect({ [`GET ${host}/`]: NO_SHOP });
          assertEquals(await setDomain("elm", typed), "303 /");
          await guest.expect({ [`GET ${host}/`]: "200 Elm", "GET elm.example.com/": "200 Elm" });
          assert(linksIn(await staff.send(`GET ${ADMIN}/`)).includes(`http://${host}/`), host);
          assertEquals(await setDomain("elm", ""), "303 /");
          await guest.expect({ [`GET ${host}/`]: NO_SHOP });
        }
      },
    );

    await t.step("a shop gets no domain that is taken, ours or malformed", async () => {
      assertEquals(await setDomain("oak", "oak.example"), "303 /");
      assertEquals(await setDomain("oak", "oak.example"), "303 /");
      const before = await listShops();
      const refusals = {
        "belongs to another shop": ["oak.example", "OAK.example."],
        "is one of our own hosts": [
          "example.com",
          "ADMIN.example.com.",
          "oak.example.com",
          "a.b.example.com",
          "admin。example。com",
          "admin.localhost",
        ],
        "is not a domain name": [
          "localhost",
          "127.0.0.1",
          "[::1]",
          "https://elm.example",
          "elm.example:8080",
          "elm.example/path",
          "me@elm.example",
          "*.elm.example",
          "{a}.example",
          "a.example,b.example",
          "elm..example",
          "-elm.example",
          `${"a".repeat(64)}.example`,
          `${"a.".repeat(124)}example`,
        ],
      };
      for (const [reason, domains] of Object.entries(refusals)) {
        for (const domain of domains) {
          assertMatch(await setDomain("elm", domain), new RegExp(`^400 .* ${reason}`), domain);
        }
      }
      assertEquals(await setDomain("nobody", "elm.example"), "404 No such staff page");
      assertEquals(await listShops(), before);
    });

    await t.step("each site has its own routes and 404", async () => {
      await staff.expect({
        "GET oak.example.com/cart": "200 Your cart is empty",
        "GET oak.example/cart": "200 Your cart is empty",
        "GET example.com/cart": "404 Page not found",
        "GET api.example.com/cart": '404 {"error":"Not found"}',
        "GET api.example.com/shops/nobody": '404 {"error":"Not found"}',
        [`GET ${ADMIN}/cart`]: "404 No such staff page",
        "GET oak.example.com/login": "404 Not on our shelves",
        "GET oak.example/shops": "404 Not on our shelves",
      });
    });

    await t.step("each site has its own files", async () => {
      const folders = { "example.com": "home", [ADMIN]: "admin", "oak.example": "shop" };
      for (const [host, folder] of Object.entries(folders)) {
        const file = Deno.readTextFileSync(join(EXAMPLE, "public", folder, "site.css"));
        assertEquals((await staff.send(`GET ${host}/assets/site.css`)).body, file, host);
      }
      await staff.expect({
        [`GET ${ADMIN}${HANDBOOK}`]: "200 Staff handbook",
        [`GET ${ADMIN}/assets/missing.txt`]: "404 No such staff page",
        [`GET example.com${HANDBOOK}`]: "404 Page not found",
        "GET example.com/admin/handbook.txt": "404 Page not found",
        "GET oak.example/assets/../admin/handbook.txt": "404 Not on our shelves",
        "GET oak.example/assets/..%2Fadmin%2Fhandbook.txt": "404 Not on our shelves",
      });
    });

    await t.step("an unknown host gets one page, and the routes that have no host", async () => {
      for (const host of ["nobody.example.com", "a.oak.example.com", "other.test", "127.0.0.1"]) {
        await guest.expect({
          [`GET ${host}/`]: NO_SHOP,
          [`GET ${host}/cart/`]: NO_SHOP,
          [`DELETE ${host}/cart`]: NO_SHOP,
          [`GET ${host}/missing`]: NO_SHOP,
          [`GET ${host}/assets/site.css`]: NO_SHOP,
          [`GET ${host}/health`]: "200 OK",
          [`HEAD ${host}/base.css`]: "200",
        });
      }
    });

    await t.step("links lead to production's hosts, or stay on localhost", async () => {
      const linksAt = async (host) => linksIn(await guest.send(`GET ${host}/`));
      for (const base of ["example.com", "localhost:1234"]) {
        assertEquals(await linksAt(base), [
          `http://elm.${base}/`,
          `http://oak.${base}/`,
          `http://api.${base}/shops`,
          `http://admin.${base}/`,
        ]);
      }
      assertEquals(await linksAt("oak.example"), ["http://example.com/"]);
      assertEquals(await linksAt("127.0.0.1:1234"), ["http://localhost:1234/"]);
    });

    await t.step("all of the staff site but its login needs a session", async () => {
      await guest.expect({
        [`GET ${ADMIN}/login`]: "200 Staff login",
        [`HEAD ${ADMIN}/login`]: "200",
        [`GET ${ADMIN}/`]: TO_LOGIN,
        [`GET ${ADMIN}/missing`]: TO_LOGIN,
        [`GET ${ADMIN}${HANDBOOK}`]: TO_LOGIN,
        [`HEAD ${ADMIN}${HANDBOOK}`]: TO_LOGIN,
        [`GET ADMIN.example.com.${HANDBOOK}`]: TO_LOGIN,
        [`GET admin.localhost${HANDBOOK}`]: TO_LOGIN,
      });
      const form = { subdomain: "ash", name: "Ash" };
      assertEquals((await guest.send(`POST ${ADMIN}/shops`, form)).summary, TO_LOGIN);
      for (const password of ["", "wrong", secrets.COOKIE_SECRET]) {
        const { summary, headers } = await signIn(server, password);
        assertEquals([summary, headers.get("set-cookie")], ["403 That password is wrong.", null]);
      }
    });

    await t.step("the cookie is for one host, is signed, and expires", async () => {
      const [cookie, ...attributes] = login.headers.get("set-cookie").split("; ");
      assertMatch(cookie, /^__Host-staff=/);
      assertEquals(attributes, ["Max-Age=28800", "Path=/", "HttpOnly", "Secure", "SameSite=Lax"]);

      const answerTo = async (value) => {
        const Cookie = `__Host-staff=${encodeURIComponent(value)}`;
        return (await visitor(server, { Cookie }).send(`GET ${ADMIN}/`)).summary;
      };
      const signed = (time, key = `${secrets.COOKIE_SECRET}:${secrets.STAFF_PASSWORD}`) =>
        `${time}.${createHmac("sha256", key).update(`${time}`).digest("base64")}`;
      const [past, future] = [Date.now() - 1, Date.now() + 3_600_000];
      assertEquals(await answerTo(signed(future)), "200 Manage shops");
      for (const value of [signed(past), signed(future, "another key"), future]) {
        assertEquals(await answerTo(value), TO_LOGIN, value);
      }
    });

    await t.step("a form on a shop's page cannot use the session", async () => {
      const sources = [
        { Origin: "http://oak.example.com", "Sec-Fetch-Site": "same-site" },
        { Origin: "null" },
        { Origin: null },
      ];
      const form = { subdomain: "ash", name: "Ash", password: secrets.STAFF_PASSWORD };
      for (const path of ["/shops", "/shops/oak/domain", "/logout", "/login"]) {
        for (const headers of sources) {
          const { summary } = await staff.send(`POST ${ADMIN}${path}`, form, headers);
          assertEquals(summary, "403 Forbidden", path);
        }
      }
      await guest.expect({ "GET ash.example.com/": NO_SHOP, "GET oak.example/": "200 Oak" });
    });

    await t.step("staff pages and files stay out of caches and frames", async () => {
      for (const path of ["/", HANDBOOK, "/missing"]) {
        const { headers } = await staff.send(`GET ${ADMIN}${path}`);
        const values = [headers.get("cache-control"), headers.get("x-frame-options")];
        assertEquals(values, ["no-store", "SAMEORIGIN"], path);
      }
    });

    await t.step("every page escapes what was typed", async () => {
      const [typed, escaped] = [`"><i>'&`, "&quot;&gt;&lt;i&gt;&#39;&amp;"];
      assertEquals(await addShop("odd", typed), "303 /");
      assertStringIncludes(await setDomain("odd", typed), escaped);
      const refused = await staff.send(`POST ${ADMIN}/shops`, { name: typed, subdomain: typed });
      assertStringIncludes(refused.body, `name="subdomain" value="${escaped}"`);
      assert(!refused.body.includes("<i>"));
      const shopPages = ["/", "/cart", "/missing"].map((path) => `odd.example.com${path}`);
      for (const page of ["example.com/", `${ADMIN}/`, ...shopPages]) {
        const { body } = await staff.send(`GET ${page}`);
        assertStringIncludes(body, escaped);
        assert(!body.includes("<i>"), page);
      }
    });
  });

  Deno.test(`${runtime}: the tenants outlive a restart, and the secrets have no default`, async () => {
    using project = await createCopy();
    const { STAFF_PASSWORD, COOKIE_SECRET } = await writeSecrets(project.path);
    let Cookie;
    {
      await using server = await serveExample(project.path);
      Cookie = cookieOf(await signIn(server, STAFF_PASSWORD));
      const form = { subdomain: "oak", name: "Oak" };
      await visitor(server, { Cookie }).send(`POST ${ADMIN}/shops`, form);
    }

    const closed = (name) => `503 To open the staff site, set ${name} to 16 characters or more.`;
    const restarts = [
      ["", "", closed("COOKIE_SECRET"), closed("STAFF_PASSWORD")],
      [COOKIE_SECRET, "short", closed("STAFF_PASSWORD"), closed("STAFF_PASSWORD")],
      [COOKIE_SECRET, "another-long-password", TO_LOGIN, "303 /"],
    ];
    for (const [secret, password, withOldCookie, atLogin] of restarts) {
      const text = secret && `COOKIE_SECRET=${secret}\nSTAFF_PASSWORD=${password}\n`;
      Deno.writeTextFileSync(join(project.path, ".env"), text);
      await using server = await serveExample(project.path);
      await visitor(server, { Cookie }).expect({
        "GET oak.example.com/": "200 Oak",
        [`GET ${ADMIN}/`]: withOldCookie,
      });
      assertEquals((await signIn(server, password)).summary, atLogin);
    }
  });
}

Deno.test("the tenants example has its database and files in production", async () => {
  using project = await createCopy();
  const deploy = ["deploy", "--env", "production", "--dry-run"];
  const printed = await run(tool("wrangler"), deploy, project.path);
  assertMatch(printed, /env\.DB \(tenants\)/);
  assertStringIncludes(printed, "env.ASSETS");
});

Deno.test("every link in the tenants example's README leads somewhere", () => {
  assertEquals(brokenLinks(join(EXAMPLE, "README.md")), []);
});
