// `npm test -- docs`: serves each program of recipes.md on the runtimes that the page names for it.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { createHmac } from "node:crypto";
import { join } from "node:path";
import { EXAMPLE_DATE } from "../../../scripts/workerd.mjs";
import { projectWith } from "../support/manual.ts";
import { serve, until } from "../support/servers.ts";
import { dial, HANDSHAKE, open, printed } from "../support/socket_client.ts";

const SERVERS = { Deno: "deno", Bun: "bun", Workers: "wrangler" };
const PLAIN_CONFIG = `name = "app"\nmain = "app.ts"\ncompatibility_date = "${EXAMPLE_DATE}"\n`;
const SECRETS = {
  COOKIE_SECRET: "for-cookies",
  ADA_PASSWORD: "for-ada",
  ADMIN_TOKEN: "for-admins",
  WEBHOOK_SECRET: "for-webhooks",
};

const recipes = new Map(
  Deno.readTextFileSync("docs/recipes.md").split(/^## /m).slice(1).map((section) => [
    section.split("\n")[0],
    {
      runtimes: /^Runs on (.*)\.$/m.exec(section)[1].split(/, | and /).map((name) => SERVERS[name]),
      code: /^```ts\n(.*?)^```/ms.exec(section)[1],
      config: /^```toml\n(.*?)^```/ms.exec(section)?.[1] ?? PLAIN_CONFIG,
    },
  ]),
);
const untested = new Set(recipes.keys());

/** Serves a recipe. Each of `edits` replaces a piece of its code, as a reader would. */
async function serveRecipe(title, runtime, { edits = {}, secrets = SECRETS } = {}) {
  let { code, config } = recipes.get(title);
  for (const [before, after] of Object.entries(edits)) {
    assertStringIncludes(code, before);
    code = code.replace(before, after);
  }
  await using stack = new AsyncDisposableStack();
  const { path: cwd } = stack.use(projectWith({
    "app.ts": code,
    "wrangler.toml": config,
    ".dev.vars": Object.entries(secrets).map((pair) => pair.join("=")).join("\n"),
  }));
  const entry = join(cwd, runtime === "wrangler" ? "wrangler.toml" : "app.ts");
  const server = stack.use(await serve(runtime, entry, { cwd, env: secrets }));
  const owned = stack.move();
  return Object.create(server, { [Symbol.asyncDispose]: { value: () => owned.disposeAsync() } });
}

/** Runs `check(server)` on each runtime that the recipe names, or on `options.runtimes`. */
function testRecipe(title, behaviour, check, options = {}) {
  untested.delete(title);
  for (const runtime of options.runtimes ?? recipes.get(title).runtimes) {
    Deno.test(`${runtime}: ${title}: ${behaviour}`, async () => {
      await using server = await serveRecipe(title, runtime, options);
      await check(server);
    });
  }
}

/** Sends a request as a page of the server's own site would. */
async function request(server, path, init = {}) {
  const response = await fetch(server.origin + path, {
    method: init.body === undefined ? "GET" : "POST",
    redirect: "manual",
    ...init,
    headers: { origin: server.origin, ...init.headers },
  });
  const { status, headers } = response;
  const body = await response.text();
  return { status, headers, body, summary: `${status} ${headers.get("location") ?? body}`.trim() };
}

/** The runtime's own WebSocket client. `next` gives a message, or `closed <code>`. */
async function connect(url, headers) {
  const socket = new WebSocket(url, { headers });
  const events = [];
  socket.onmessage = ({ data }) => events.push(data);
  socket.onclose = ({ code }) => events.push(`closed ${code}`);
  await until(`${url} answers`, () => socket.readyState !== WebSocket.CONNECTING);
  return Object.assign(socket, {
    async next() {
      await until("a message arrives", () => events.length > 0);
      return events.shift();
    },
    [Symbol.dispose]: () => socket.close(),
  });
}

const hmac = (secret, data, encoding) => createHmac("sha256", secret).update(data).digest(encoding);
const ELSEWHERE = { origin: "https://other.example", "sec-fetch-site": "cross-site" };

const LOGIN = "A cookie login";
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
}, { secrets: {}, runtimes: ["bun"] });

testRecipe("A file upload", "the limit holds with and without a length", async (server) => {
  async function upload(value, { chunked, headers } = {}) {
    const form = new FormData();
    form.set("file", value);
    const encoded = new Response(form);
    const type = encoded.headers.get("content-type");
    return request(server, "/files", {
      body: chunked ? encoded.body : await encoded.bytes(),
      headers: { "content-type": type, connection: "close", ...headers },
    });
  }
  const file = (size) => new File([new Uint8Array(size).fill(255)], "café.bin");

  assertStringIncludes((await request(server, "/")).body, 'enctype="multipart/form-data"');
  for (const chunked of [false, true]) {
    const { status, body } = await upload(file(999_000), { chunked });
    const { name, size } = JSON.parse(body);
    assertEquals([status, name, size], [201, "café.bin", 999_000]);
  }
  assertEquals((await upload("no file")).summary, "400 Choose a file");
  assertEquals((await upload(new File([], ""))).summary, "400 Choose a file");
  assertEquals((await upload(file(1), { headers: ELSEWHERE })).status, 403);
  for (const chunked of [false, true]) {
    assertEquals((await upload(file(1_000_001), { chunked })).summary, "413 Payload Too Large");
  }
});

testRecipe("Server-sent events", "it cleans up when the client leaves", async (server) => {
  const source = new EventSource(`${server.origin}/clock`);
  const times = [];
  source.onmessage = ({ data }) => times.push(Date.parse(data));
  try {
    await until("two events arrive", () => times.length >= 2);
    assert(times[0] < times[1]);
    assert(!server.output.includes("The client left"));
  } finally {
    source.close();
  }
  await printed(server, "The client left");
});

testRecipe("Server-sent events", "it cleans up after a HEAD request", async (server) => {
  assertEquals((await server.send("HEAD /clock")).status, 200);
  await printed(server, "The client left");
});

testRecipe("A chat room", "clients hear their own room, and no other", async (server) => {
  const origin = "https://app.example.com";
  const enter = (room) => connect(`ws://127.0.0.1:${server.port}/rooms/${room}`, { origin });
  const hear = async (clients, message) => {
    for (const client of clients) assertEquals(await client.next(), JSON.stringify(message));
  };

  using ann = await enter("help");
  await hear([ann], { online: 1 });
  using eve = await enter("sales");
  await hear([eve], { online: 1 });
  using bob = await enter("help");
  await hear([ann, bob], { online: 2 });
  bob.send("Hi, Ann");
  await hear([ann, bob], { text: "Hi, Ann" });
  ann.send("Hi, Bob");
  await hear([ann, bob], { text: "Hi, Bob" });
  eve.send("Anyone?");
  await hear([eve], { text: "Anyone?" });
  bob.close();
  await hear([ann], { online: 1 });
  eve.send("x".repeat(1001));
  assertEquals(await eve.next(), "closed 4000");

  for (
    const [room, Origin, status] of [
      ["help", ELSEWHERE.origin, 403],
      ["help", null, 403],
      ["other", origin, 404],
    ]
  ) {
    await using client = await dial(server, `GET /rooms/${room}`, { Origin });
    assertEquals(await client.status(), status);
  }
  assertEquals((await request(server, "/rooms/help", { headers: { origin } })).status, 426);
});

const TENANTS = "Tenants on subdomains and their own domains";
const administer = (server, line, body, token = SECRETS.ADMIN_TOKEN) =>
  server.send(line, {
    Host: "localhost",
    Authorization: `Bearer ${token}`,
    "Content-Type": "application/json",
  }, JSON.stringify(body));

testRecipe(TENANTS, "tenants come and go", async (server) => {
  const visit = async (Host) => (await server.send("GET /", { Host })).summary;
  const status = async (...args) => (await administer(server, ...args)).status;
  const MISSING = "404 No such site or page";
  const globex = { id: "globex", domain: "Globex.example" };
  const visitGlobex = async () => [await visit("globex.localhost"), await visit("globex.example")];

  assertEquals(await status("POST /tenants", globex, "wrong"), 401);
  assertEquals(await status("DELETE /tenants/acme", undefined, "wrong"), 401);
  for (
    const [body, expected] of [
      [{ id: "acme" }, 409],
      [{ id: "other", domain: "HELP.acme.example" }, 409],
      [{ id: "*" }, 400],
      [{ id: "other", domain: "*.example" }, 400],
      [{ id: "other", domain: "a.example,b.example" }, 400],
      [{ id: "other", domain: "globex.localhost" }, 400],
    ]
  ) {
    assertEquals(await status("POST /tenants", body), expected, JSON.stringify(body));
  }

  for (let round = 0; round < 2; round++) {
    assertEquals(await visitGlobex(), [MISSING, MISSING]);
    assertEquals(await status("POST /tenants", globex), 201);
    assertEquals(await visitGlobex(), ["200 Welcome to globex", "200 Welcome to globex"]);
    assertEquals(await status("DELETE /tenants/globex"), 204);
  }
  assertEquals(await status("DELETE /tenants/globex"), 404);
  assertEquals(await status("POST /tenants", { id: "plain" }), 201);
  assertEquals(await visit("plain.localhost"), "200 Welcome to plain");
  assertEquals(await visit("acme.localhost"), "200 Welcome to acme");
  assertEquals(await visit("help.acme.example"), "200 Welcome to acme");
});

testRecipe(TENANTS, "remove() leaves an open socket open", async (server) => {
  const Host = "acme.localhost";
  await using client = await dial(server, "GET /echo", { Host });
  assertEquals(await client.status(), 101);
  assertEquals((await administer(server, "DELETE /tenants/acme")).status, 204);
  await client.send("still here");
  assertEquals(await client.next(), "still here");
  assertEquals((await server.send("GET /echo", { Host, ...HANDSHAKE })).status, 404);
}, {
  edits: {
    "{ Router }": "{ Router, upgradeWebSocket, websocket }",
    "site.get(": `site.get("/echo", upgradeWebSocket(() => ({
      onMessage: ({ data }, socket) => socket.send(data),
    }))).get(`,
    "export default app": "export default { fetch: app.fetch, websocket }",
  },
});

const LANGUAGES = "Put the language in the path";
const ROUTED = '.route("/:lang{en|fr}", site)';
const get = async (server, path) => (await server.send(`GET ${path}`)).summary;

testRecipe(LANGUAGES, "redirects, the address and sockets work under a prefix", async (server) => {
  for (const [prefix, greeting] of [["/fr", "Bonjour"], ["/en", "Hello"], ["", "Hello"]]) {
    assertEquals(await get(server, `${prefix}/hello`), `200 ${greeting}, 127.0.0.1`);
    assertEquals(await get(server, `${prefix}/hello/?a=1`), `301 ${prefix}/hello?a=1`);
    assertEquals(await get(server, `${prefix}/hi`), `302 ${prefix || "/en"}/hello`);
    await using client = await open(server, `${prefix}/chat`);
    assertEquals(await client.next(), `${greeting}!`);
  }
  assertEquals(await get(server, "/de/hello"), "404 404 Not Found");
});

testRecipe(LANGUAGES, "only the site's guard covers every prefix", async (server) => {
  for (const prefix of ["/fr", "/en", ""]) {
    assertEquals(await get(server, `${prefix}/hi`), "401 site");
  }
  assertEquals(await get(server, "/hello"), "401 app");
  assertEquals(await get(server, "/fr/hello"), "200 Bonjour, 127.0.0.1");
}, {
  runtimes: ["bun"],
  edits: {
    "const app = new Router()": `site.use("/hi/*", (c) => c.text("site", 401));
      const app = new Router().use("/hello/*", (c) => c.text("app", 401))`,
  },
});

testRecipe(LANGUAGES, "mount keeps all three, but not the param", async (server) => {
  assertEquals(await get(server, "/fr/hello"), "200 undefined, 127.0.0.1");
  assertEquals(await get(server, "/fr/hello/"), "301 /fr/hello");
  await using client = await open(server, "/fr/chat");
  assertEquals(await client.next(), "undefined!");
}, { edits: { [ROUTED]: '.mount("/:lang{en|fr}", site.fetch)' } });

testRecipe(LANGUAGES, "a changed copy of the request loses all three", async (server) => {
  assertEquals(await get(server, "/fr/hello"), "200 Hello, undefined");
  assertEquals(await get(server, "/fr/hello/"), "301 /hello");
  await using client = await dial(server, "GET /fr/chat");
  assertEquals(await client.status(), 426);
}, {
  runtimes: ["bun"],
  edits: {
    "fetch: app.fetch": `fetch: (request, env) =>
      app.fetch(new Request(request.url.replace("/fr/", "/"), request), env)`,
  },
});

/** Expects ten answers and then a 429, though each request has the headers of `headersOf(i)`. */
async function exhaust(server, headersOf) {
  const statuses = [];
  for (let i = 0; i < 11; i++) statuses.push((await server.send("GET /", headersOf(i))).status);
  assertEquals(statuses, [...Array(10).fill(200), 429]);
}

testRecipe("A rate limit", "without a proxy, forged headers do not count", async (server) => {
  await exhaust(server, (i) => ({
    "X-Forwarded-For": `198.51.100.${i}`,
    "CF-Connecting-IP": `198.51.100.${i}`,
  }));
});

// The outer proxy adds the client to what the client sent, and the inner one adds the outer.
for (const [proxies, inner] of [[1, ""], [2, ", 203.0.113.1"]]) {
  testRecipe("A rate limit", `behind ${proxies}, each client has its own limit`, async (server) => {
    for (const client of ["192.0.2.1", "192.0.2.2"]) {
      await exhaust(server, (i) => ({
        "X-Forwarded-For": `${i ? `198.51.100.${i}, ` : ""}${client}${inner}`,
      }));
    }
  }, { edits: { "PROXIES = 0": `PROXIES = ${proxies}` } });
}

Deno.test("workerd: the rate limit's default store stops a Worker at start-up", async () => {
  const outcome = await serveRecipe("A rate limit", "workerd").then(
    // workerd may open its port before it has loaded the script.
    async (started) => {
      await using server = started;
      await until("it reports an error", () => server.output.includes("Error"));
      return server.output;
    },
    (error) => error.message,
  );
  assertStringIncludes(outcome, "Disallowed operation called within global scope");
});

testRecipe("A rate limit on Workers", "each client has its own limit", async (server) => {
  // Wrangler's counts start again with each minute of the clock.
  await until("the minute has time left", () => new Date().getSeconds() < 50);
  for (const client of ["192.0.2.1", "192.0.2.2"]) {
    await exhaust(server, (i) => ({
      "CF-Connecting-IP": client,
      "X-Forwarded-For": `198.51.100.${i}`,
    }));
  }
});

const WEBHOOKS = "Signed webhooks, and an undeclared charset";
const signatureOf = (body, secret = SECRETS.WEBHOOK_SECRET) =>
  `sha256=${hmac(secret, body, "hex")}`;

testRecipe(WEBHOOKS, "the bytes are checked, and then decoded", async (server) => {
  const deliver = async (path, type, body, signature = signatureOf(body)) => {
    const headers = { "content-type": type, "x-hub-signature-256": signature };
    return (await request(server, path, { body, headers })).summary;
  };
  const RECEIVED = '200 {"received":{"item":"café €5"}}';

  const json = '{ "item":  "café €5" }';
  const event = (...args) => deliver("/events", "application/json", ...args);
  assertEquals(await event(json), RECEIVED);
  assertEquals(await event(json, signatureOf(json, "a guess")), "403 Wrong signature");
  assertEquals(await event(`${json} `, signatureOf(json)), "403 Wrong signature");
  assertEquals(await event(json, ""), "403 No signature");
  assertEquals(await event(json, signatureOf(json).slice(0, -2)), "403 No signature");
  assertMatch(await event("{"), /^400 Malformed JSON/);

  const FORM = "application/x-www-form-urlencoded";
  const payment = (...args) => deliver("/payments", ...args);
  assertEquals(await payment(FORM, "item=caf%E9+%805"), RECEIVED);
  assertEquals(await payment(FORM, Buffer.from("item=caf\xe9+\x805", "latin1")), RECEIVED);
  assertEquals(await payment(FORM, "item=caf%C3%A9+%E2%82%AC5"), RECEIVED);
  assertEquals(await payment(`${FORM}; charset=iso-8859-15`, "item=caf%E9+%A45"), RECEIVED);
  assertEquals(await payment(FORM, "item=caf%E9", signatureOf("item=tea")), "403 Wrong signature");
});

Deno.test("every recipe has a test", () => assertEquals([...untested], []));
