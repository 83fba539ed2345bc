// A Hono app keeps its types through asRouter.
import { Hono } from "hono";
import { hc } from "hono/client";
import * as main from "wayfork";
import { type AsHono, asRouter, Router } from "wayfork/hono";
import { exact } from "../exact.ts";

const plain = new Hono().get("/", (c) => c.json({ n: 1 }))
  .route("/sub", new Hono().all("/:n{[0-9]+}", (c) => c.json({ ok: "yes" })))
  .basePath("/base").post("/", (c) => c.text("made", 201));

const app = new Router().get("/own", (c) => c.text("own")).domain("{tenant}.example.com")
  .route("/orgs/:org", asRouter(plain));
const client = hc<AsHono<typeof app>>("/");

// @ts-expect-error: the route is under its prefix
client.sub;
client.own.$get();

const org = client.orgs[":org"];
exact<{ n: number }>()(await (await org.$get({ param: { org: "a" } })).json());
exact<{ ok: string }>()(await (await org.sub[":n"].$post({ param: { org: "a", n: "1" } })).json());
exact<201>()((await org.base.$post({ param: { org: "a" } })).status);
// @ts-expect-error: the prefix has a param
org.$get();

new main.Router().route("/a", main.asRouter(plain)).route("/b", asRouter(plain));
// @ts-expect-error: a Router is no Hono app
main.asRouter(new main.Router());
// @ts-expect-error: a Router is no Hono app
asRouter(new Router());
