import { Router } from "wayfork";

const app = new Router();
const events = [];
const released = new Set();
const bytes = (text) => new TextEncoder().encode(text);

/** Waits for a request to `/release/:name`, so that order is shown without measuring time. */
async function gate(name) {
  for (let i = 0; i < 3000 && !released.has(name); i++) {
    await new Promise((done) => setTimeout(done, 10));
  }
}

app.use(async (c, next) => {
  c.header("x-before", "1");
  await next();
  c.header("x-after", "1");
  c.res.headers.set("x-direct", "1");
});
app.get("/release/:name", (c) => c.json(released.add(c.req.param("name")).size));
app.get("/events", (c) => c.json(events));
app.get("/fetched", (c) => fetch(new URL("/events", c.req.url)));

app.get("/sse", () => {
  const stream = new ReadableStream({
    async start(controller) {
      controller.enqueue(bytes("data: first\n\n"));
      await gate("sse");
      controller.enqueue(bytes("data: second\n\n"));
      controller.close();
    },
  });
  return new Response(stream, { headers: { "content-type": "text/event-stream" } });
});

function upgrade(c) {
  if ("Bun" in globalThis) {
    c.env.upgrade(c.req.raw);
    return new Response(null, { status: 101 });
  }
  const echo = (socket) =>
    socket.addEventListener("message", ({ data }) => socket.send(`echo ${data}`));
  if ("Deno" in globalThis) {
    const { socket, response } = Deno.upgradeWebSocket(c.req.raw);
    echo(socket);
    return response;
  }
  const [client, server] = Object.values(new WebSocketPair());
  server.accept();
  server.addEventListener("close", () => server.close());
  echo(server);
  const init = { status: 101, webSocket: client };
  return c.req.path === "/socket" ? new Response(null, init) : c.body(null, init);
}
app.get("/socket", upgrade);
app.mount("/mounted", new Router().get("/mounted/socket", upgrade).fetch, {
  replaceRequest: false,
});

app.get("/hooked", (c) => c.text("sent"));
app.hook("/hooked", "afterOutput", () => JSON.parse("throws"));
app.hook("/hooked", "afterOutput", () => Promise.reject("rejects"));
app.hook("/hooked", "afterOutput", async (c) => {
  await gate("hook");
  events.push(`finished after ${c.res.status} to ${c.req.header("x-client")}`);
});
app.hook("/socket", { beforeOutput() {}, afterOutput() {} });

export default {
  fetch: app.fetch,
  websocket: { message: (socket, data) => socket.send(`echo ${data}`) },
};
