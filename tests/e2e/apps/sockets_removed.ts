import { Router, upgradeWebSocket, websocket } from "wayfork";

const app = new Router();
const shop = app.domain("shop.test").get(
  "/echo",
  upgradeWebSocket(() => ({ onMessage: ({ data }, socket) => socket.send(data) })),
);
app.delete("/shop", (c) => {
  shop.remove();
  return c.body(null, 204);
});

export default { fetch: app.fetch, websocket };
