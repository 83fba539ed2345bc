// `npm test -- docs`: serves each program of recipes.md on the runtimes that the page names for it.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { ELSEWHERE, hmac, recipesOf, request } from "../support/recipes.ts";
import { until } from "../support/servers.ts";
import { dial, open, printed } from "../support/socket_client.ts";

const SECRETS = { WEBHOOK_SECRET: "for-webhooks" };
const { serveRecipe, testRecipe, untested } = recipesOf("docs/recipes.md", SECRETS);

const UPLOAD = "Accept a file upload";
const EVENTS = "Send server-sent events";
const CHAT = "Build a chat room";
const LIMIT = "Limit each client's requests";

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

testRecipe(UPLOAD, "the limit holds with and without a length", async (server) => {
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

testRecipe(EVENTS, "it cleans up when the client leaves", async (server) => {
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

testRecipe(EVENTS, "it cleans up after a HEAD request", async (server) => {
  assertEquals((await server.send("HEAD /clock")).status, 200);
  await printed(server, "The client left");
});

testRecipe(CHAT, "clients hear their own room, and no other", async (server) => {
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

testRecipe(LANGUAGES, "the site's 404 answers only under a language", async (server) => {
  assertEquals([await get(server, "/fr/x"), await get(server, "/x")], ["404 fr", "404 app"]);
}, {
  runtimes: ["bun"],
  edits: {
    "const app = new Router()": `site.notFound((c) => c.text(c.req.param("lang"), 404));
      const app = new Router().notFound((c) => c.text("app", 404))`,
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

testRecipe(LIMIT, "without a proxy, forged headers do not count", async (server) => {
  await exhaust(server, (i) => ({
    "X-Forwarded-For": `198.51.100.${i}`,
    "CF-Connecting-IP": `198.51.100.${i}`,
  }));
});

// The outer proxy adds the client to what the client sent, and the inner one adds the outer.
for (const [proxies, inner] of [[1, ""], [2, ", 203.0.113.1"]]) {
  testRecipe(LIMIT, `behind ${proxies}, each client has its own limit`, async (server) => {
    for (const client of ["192.0.2.1", "192.0.2.2"]) {
      await exhaust(server, (i) => ({
        "X-Forwarded-For": `${i ? `198.51.100.${i}, ` : ""}${client}${inner}`,
      }));
    }
  }, { edits: { "PROXIES = 0": `PROXIES = ${proxies}` } });
}

Deno.test("workerd: the rate limit's default store stops a Worker at start-up", async () => {
  const outcome = await serveRecipe(LIMIT, "workerd").then(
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

testRecipe(`${LIMIT} on Workers`, "each client has its own limit", async (server) => {
  // Wrangler's counts start again with each minute of the clock.
  await until("the minute has time left", () => new Date().getSeconds() < 50);
  for (const client of ["192.0.2.1", "192.0.2.2"]) {
    await exhaust(server, (i) => ({
      "CF-Connecting-IP": client,
      "X-Forwarded-For": `198.51.100.${i}`,
    }));
  }
});

const WEBHOOKS = "Check a webhook's signature";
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
