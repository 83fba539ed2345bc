import { cache } from "hono/cache";
import { cors, Router } from "../../../mod.ts";

const cacheName = crypto.randomUUID();
let runs = 0;

export default new Router()
  .use(cors({ origin: ["https://a.test", "https://b.test"] }), cache({ cacheName, wait: true }))
  .get("/", (c) => c.text(`run ${++runs}`))
  .delete("/", async (c) => c.json(await caches.delete(cacheName)));
