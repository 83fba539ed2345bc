// The program has no WebSocket route until a request makes one, as after a dynamic import.
import { Router, upgradeWebSocket, websocket } from "wayfork";

const echo = () => ({ onMessage: ({ data }, socket) => socket.send(data) });

const app = new Router().use(async (c, next) => {
  await new Promise((done) => setTimeout(done));
  await next();
  if (c.req.query("refuse")) c.res = c.text("Refused", 403);
  if (c.req.query("clear")) {
    c.res = undefined;
    c.finalized = true;
  }
});
app.get("/inner", (c) => new Router().get("/*", upgradeWebSocket(echo)).fetch(c.req.raw, c.env));
app.get("/inline", (c) => upgradeWebSocket(echo)(c));

export default { fetch: app.fetch, websocket };
