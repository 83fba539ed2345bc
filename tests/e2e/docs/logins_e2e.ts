// `npm test -- docs`: serves each program of logins.md on each runtime, with the real better-auth.
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { examplesIn, projectWith, TSC } from "../support/manual.ts";
import { ELSEWHERE, hmac, recipesOf, request } from "../support/recipes.ts";
import { run, tool } from "../support/servers.ts";
import { printed } from "../support/socket_client.ts";

const PAGE = "docs/logins.md";
const SECRETS = { COOKIE_SECRET: "for-cookies", ADA_PASSWORD: "for-ada" };
const { testRecipe, untested } = recipesOf(PAGE, SECRETS);

Deno.test("the logins type-check", async () => {
  const files = Object.fromEntries(examplesIn(PAGE).map((code, i) => [`login_${i}.ts`, code]));
  using project = projectWith(files);
  await run(tool("tsc"), [...TSC, ...Object.keys(files)], project.path);
});

const ADA = { name: "Ada", email: "ada@example.com", password: "a long password" };
const envFor = (host) => ({
  BETTER_AUTH_SECRET: "8f1d3c5b7a9e0246fdb97531eca86420",
  BETTER_AUTH_URL: `https://${host}`,
});

/** Calls better-auth as a page on `Host` would. */
function callAuth(server, Host, action, body, headers) {
  return server.send(`POST /api/auth/${action}`, {
    Host,
    Origin: `https://${Host}`,
    "Content-Type": "application/json",
    ...headers,
  }, JSON.stringify(body));
}

function cookieOf(response) {
  const [Cookie, ...attributes] = response.headers.getSetCookie()[0].split("; ");
  return { Cookie, attributes: attributes.sort() };
}

const ATTRIBUTES = ["HttpOnly", "Max-Age=604800", "Path=/", "SameSite=Lax", "Secure"];
const REFUSED = '401 {"error":"Sign in first"}';
const ONE_HOST = "Add a login with better-auth";
const STAFF = "staff.example.com";

testRecipe(ONE_HOST, "a user signs up, in and out, on one host", async (server) => {
  const me = (Cookie) => server.send("GET /me", { Host: STAFF, Cookie });
  assertEquals((await me(null)).summary, REFUSED);
  assertEquals((await callAuth(server, STAFF, "sign-up/email", ADA)).status, 200);
  const wrong = await callAuth(server, STAFF, "sign-in/email", { ...ADA, password: "not hers" });
  assertEquals([wrong.status, wrong.headers.get("set-cookie")], [401, null]);

  const { Cookie, attributes } = cookieOf(await callAuth(server, STAFF, "sign-in/email", ADA));
  assertEquals(attributes, ATTRIBUTES);
  const page = await me(Cookie);
  assertEquals([page.body, page.headers.get("cache-control")], ['{"name":"Ada"}', "no-store"]);
  assertEquals((await me(Cookie.replace("=", "=x"))).summary, REFUSED);

  const Host = "oak.example.com";
  assertEquals((await server.send("GET /", { Host })).summary, "200 Welcome to oak");
  assertEquals((await server.send("GET /", { Host: STAFF })).status, 404);
  assertEquals((await callAuth(server, Host, "sign-in/email", ADA)).status, 404);
  const fromTenant = { Cookie, Origin: `https://${Host}` };
  assertEquals((await callAuth(server, STAFF, "sign-out", {}, fromTenant)).status, 403);

  assertEquals((await callAuth(server, STAFF, "sign-out", {}, { Cookie })).status, 200);
  assertEquals((await me(Cookie)).summary, REFUSED);
}, { env: envFor(STAFF) });

testRecipe(ONE_HOST, "it keeps its users in D1", async (server) => {
  assertEquals((await server.send("POST /migrate")).status, 204);
  const { Cookie } = cookieOf(await callAuth(server, STAFF, "sign-up/email", ADA));
  assertEquals((await server.send("GET /me", { Host: STAFF, Cookie })).body, '{"name":"Ada"}');
  assertEquals((await server.send("GET /users")).body, '[{"name":"Ada"}]');
}, {
  env: envFor(STAFF),
  runtimes: ["wrangler"],
  config: 'd1_databases = [{ binding = "DB", database_name = "users", database_id = "users" }]',
  edits: {
    "memoryAdapter({ user: [], session: [], account: [], verification: [] })": "env.DB",
    "export default app;": `
      import { getMigrations } from "better-auth/db/migration";
      import { env } from "cloudflare:workers";
      app.post("/migrate", async (c) => {
        await (await getMigrations(auth.options)).runMigrations();
        return c.body(null, 204);
      });
      app.get("/users", async (c) => {
        return c.json((await env.DB.prepare("SELECT name FROM user").all()).results);
      });
      export default app;`,
  },
});

/** Options that serve the first program on Bun, with one piece replaced. */
const changed = (before, after) => ({
  env: envFor(STAFF),
  runtimes: ["bun"],
  edits: { [before]: after },
});

testRecipe(ONE_HOST, "an extended session sends its new cookie", async (server) => {
  const { Cookie } = cookieOf(await callAuth(server, STAFF, "sign-up/email", ADA));
  const page = await server.send("GET /me", { Host: STAFF, Cookie });
  assertEquals(cookieOf(page), { Cookie, attributes: ATTRIBUTES });
}, changed("emailAndPassword:", "session: { updateAge: 0 }, emailAndPassword:"));

testRecipe(ONE_HOST, "disableSignUp refuses a new user", async (server) => {
  assertEquals((await callAuth(server, STAFF, "sign-up/email", ADA)).status, 400);
}, changed("{ enabled: true }", "{ enabled: true, disableSignUp: true }"));

testRecipe(
  ONE_HOST,
  "behind mount, better-auth does not find its routes",
  async (server) => {
    assertEquals((await callAuth(server, STAFF, "sign-up/email", ADA)).status, 404);
  },
  changed(
    'on(["GET", "POST"], "/api/auth/*", (c) => auth.handler(c.req.raw))',
    'mount("/api/auth", auth.handler)',
  ),
);

testRecipe("Share a login between subdomains", "one session serves every host", async (server) => {
  const me = async (Host, Cookie) => (await server.send("GET /me", { Host, Cookie })).summary;
  const [home, oak, elm] = ["example.com", "oak.example.com", "elm.example.com"];
  const { Cookie, attributes } = cookieOf(await callAuth(server, home, "sign-up/email", ADA));
  assertEquals(attributes, ["Domain=example.com", ...ATTRIBUTES]);
  assertEquals(await me(oak, null), REFUSED);
  assertEquals(await me(oak, Cookie), '200 {"name":"Ada","team":"oak"}');
  assertEquals(await me(elm, Cookie), '200 {"name":"Ada","team":"elm"}');

  for (const Origin of [ELSEWHERE.origin, "https://oak.notexample.com"]) {
    assertEquals((await callAuth(server, oak, "sign-out", {}, { Cookie, Origin })).status, 403);
  }
  assertEquals((await callAuth(server, oak, "sign-out", {}, { Cookie })).status, 200);
  assertEquals(await me(elm, Cookie), REFUSED);
}, { env: envFor("example.com") });

const LOGIN = "Write a small login yourself";
const signIn = (server, fields, headers) =>
  request(server, "/login", { body: new URLSearchParams(fields), headers });

testRecipe(LOGIN, "only the right password and a true cookie get in", async (server) => {
  const ada = { name: "ada", password: SECRETS.ADA_PASSWORD };
  const home = (cookie) => request(server, "/", { headers: { cookie } });
  assertEquals((await home("")).summary, "303 /login");
  assertStringIncludes((await request(server, "/login")).body, '<form method="post"');

  for (
    const [fields, status, headers] of [
      [{ ...ada, password: "wrong" }, 403],
      [{ ...ada, password: "" }, 403],
      [{ ...ada, name: "bob" }, 403],
      [{ name: "ada" }, 400],
      [ada, 403, ELSEWHERE],
    ]
  ) {
    const response = await signIn(server, fields, headers);
    assertEquals([response.status, response.headers.get("set-cookie")], [status, null]);
  }
  const echo = await signIn(server, { name: '"><b>', password: "" });
  assertStringIncludes(echo.body, 'value="&quot;&gt;&lt;b&gt;"');

  const accepted = await signIn(server, ada);
  assertEquals(accepted.summary, "303 /");
  const [cookie, ...attributes] = accepted.headers.get("set-cookie").split("; ");
  assertEquals(attributes.sort(), ["HttpOnly", "Max-Age=3600", "Path=/", "SameSite=Lax", "Secure"]);
  const page = await home(cookie);
  assertStringIncludes(page.body, "Hello, ada");
  assertEquals(page.headers.get("cache-control"), "no-store");

  const signed = (name, ends, secret = SECRETS.COOKIE_SECRET) => {
    const value = JSON.stringify({ name, ends });
    return `__Host-session=${encodeURIComponent(`${value}.${hmac(secret, value, "base64")}`)}`;
  };
  const later = Date.now() + 600_000;
  assertStringIncludes((await home(signed("<b>", later))).body, "Hello, &lt;b&gt;");
  for (
    const forged of [
      cookie.replace("ada", "bob"),
      cookie.split(".")[0],
      signed("ada", later, "a guess"),
      signed("ada", Date.now() - 1),
    ]
  ) {
    assertEquals((await home(forged)).summary, "303 /login", forged);
  }

  const signOut = (headers) => request(server, "/logout", { method: "POST", headers });
  assertEquals((await signOut({ cookie, ...ELSEWHERE })).status, 403);
  assertMatch((await signOut({ cookie })).headers.get("set-cookie"), /^__Host-session=; Max-Age=0/);
});

testRecipe(LOGIN, "without its secrets, nobody gets in", async (server) => {
  assertEquals((await signIn(server, { name: "ada", password: "" })).status, 500);
  await printed(server, "Set ADA_PASSWORD");
}, { env: {}, runtimes: ["bun"] });

Deno.test("every login has a test", () => assertEquals([...untested], []));
