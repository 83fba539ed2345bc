// Served by the version of @hono/node-server that the test bundles as "node-server".
import { serve } from "node-server";
import { etag } from "hono/etag";
import process from "node:process";
import { cors, HTTPException, Router } from "../../../mod.ts";

const port = Number(process.argv[2]);
const upstream = () => fetch(`http://127.0.0.1:${port}/upstream`);
const EARLY = new Request("http://h.test/upstream");

const routes = new Router()
  .get("/handler", upstream)
  .get("/middleware", upstream, (c) => c.text("no"))
  .get("/assigned", async (c) => void (c.res = await upstream()))
  .get("/model", async (c) => c.json({ a: 1 }, await upstream()))
  .get("/rebuilt", () => upstream().then((response) => new Response(response.body, response)))
  .get("/thrown", async () => Promise.reject(new HTTPException(201, { res: await upstream() })))
  .get("/error", () => Promise.reject(new Error()))
  .get("/requested", () => app.request(EARLY))
  .get("/helper", (c) => c.json({ a: 1 }, 201, { "x-up": "1" }))
  .get("/changed", () => {
    const response = Response.json({ a: 1 }, { status: 201 });
    response.headers.set("x-up", "1");
    return response;
  })
  .get("/typed", (c) => {
    c.header("content-type", "application/json");
    c.header("x-up", "1");
    return new Response('{"a":1}', { status: 201 });
  })
  .get("/tagged", etag(), (c) => c.json({ a: 1 }, 201, { "x-up": "1" }))
  .hook("/hook", "beforeServe", upstream)
  .mount("/mounted", upstream)
  .controller("/controller", { init() {}, get: upstream })
  .onError((error) => error instanceof HTTPException ? error.getResponse() : upstream());

const app = new Router().route("/bare", routes).route("/cors", routes).use("/cors/*", cors());
app.get("/upstream", () => Response.json({ a: 1 }, { status: 201, headers: { "x-up": "1" } }));

serve({ fetch: app.fetch, hostname: "127.0.0.1", port });
