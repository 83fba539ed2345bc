import { clientAddress, cors, HTTPException, Router, upgradeWebSocket, websocket } from "wayfork";

const log = {};
const note = (c, line) => (log[c.req.query("id")] ??= []).push(line);

const talk = (c) => {
  if (c.req.query("refuse")) throw new HTTPException(409);
  if (c.req.query("choose")) c.header("Sec-WebSocket-Protocol", c.req.query("choose"));
  return {
    onOpen: (_event, socket) => socket.send(`open ${socket.protocol}`),
    async onMessage({ data }, socket) {
      if (data instanceof ArrayBuffer) {
        return socket.send(new Uint8Array(data).reverse().subarray(1));
      }
      if (data === "throw") throw new Error("thrown in a callback");
      if (data === "bye") return socket.close(4001, "as asked"), socket.send("too late");
      await new Promise((done) => setTimeout(done));
      socket.send(
        [
          data,
          c.req.param("room"),
          c.req.path,
          c.req.header("sec-websocket-version"),
          clientAddress(c),
        ].join(),
      );
    },
    onError: () => note(c, "error"),
    onClose: ({ code, reason }, socket) => note(c, `close ${code} ${reason} ${socket.readyState}`),
  };
};

const inner = new Router().get("/address", (c) => c.text(`${clientAddress(c)}`)).get(
  "/:room",
  upgradeWebSocket(talk),
);

const app = new Router().use(cors());
app.use("/:kind/late", async (c, next) => {
  await next();
  if (c.req.query("throw")) throw new HTTPException(418);
  c.res = c.text("too late", 403);
});
app.mount("/whole", new Router().get("/whole/:room", upgradeWebSocket(talk)).fetch, {
  replaceRequest: false,
});
app.use("/rooms/secret", (c) => c.text("guarded", 403));
app.get("/rooms/:room", upgradeWebSocket(talk));
app.get("/versions/:room", upgradeWebSocket(talk, { protocol: ["v2", "v1"] }));
app.mount("/mounted", inner.fetch);
app.get("/log/:id", (c) => c.json(log[c.req.param("id")] ?? []));
app.get("/address", (c) => c.text(`${clientAddress(c)}`));
app.get("/quiet", (c) => c.text("")).hook(
  "/quiet",
  "afterOutput",
  (c) => note(c, clientAddress(c)),
);

export default { fetch: app.fetch, websocket };
